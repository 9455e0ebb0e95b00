using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>
/// Reads the current row's cells as values, and throws a <see cref="BadRowException"/> for a cell that is wrong. The
/// methods named Find give null for a cell without a value. A column that the file does not have is passed as null,
/// and counts as such a cell.
/// </summary>
internal sealed class Cursor
{
    private const string VendorsWordsRemedy = "A mapping can list the vendor's own words under 'translate'.";
    private const string TranslateRemedy = "Correct it, or list the vendor's words under 'translate' in a mapping.";
    private const char LastControlCharacter = '\u001F';

    private readonly Rows rows;
    private readonly string file;
    private readonly NumberReader numbers;
    private readonly DateReader dates;
    private readonly MoneyFormats formats;
    private readonly Column? currencyColumn;

    /// <summary>The identifiers seen so far. Each is checked once, and all its rows share one string.</summary>
    private readonly HashSet<string> ids = [];

    public Cursor(Rows rows, Layout layout, Mapping mapping, string file)
    {
        this.rows = rows;
        this.file = file;
        currencyColumn = layout["currency"];
        var scout = new NotationScout(layout, mapping);
        numbers = new NumberReader(rows, mapping, scout);
        dates = new DateReader(rows, scout);
        formats = new MoneyFormats(rows, layout);
    }

    public Origin Origin => new(file, rows.Line);

    /// <summary>Where the values are noted as they are read; null for a row that no report will show.</summary>
    public List<CellValue>? Noted { get; set; }

    /// <summary>The cell's text, or our word for it if the mapping translates it.</summary>
    public ReadOnlySpan<char> Cell(Column? column)
    {
        if (column is null)
        {
            return [];
        }

        var cell = column.IsInFile ? rows[column.Index] : column.Source;
        if (column.Translate is { } words && words.TryGetValue(cell.ToString(), out var ours))
        {
            return Note(column, ours);
        }

        if (Marks.IsError(cell))
        {
            throw SpreadsheetError(column, cell);
        }

        return cell;
    }

    /// <summary>The text of any cell, whether or not its column is one of ours.</summary>
    public string AsWritten(int index) => rows[index].ToString();

    /// <summary>The cell's text, or null if it has no value.</summary>
    public string? Text(Column? column)
    {
        var cell = Cell(column);
        return Marks.IsNoValue(cell) ? null : cell.ToString();
    }

    /// <summary>Reads an identifier. It is text, so NA, 0005 and 1E5 stay as they are.</summary>
    public string Id(Column? column) => Note(column, Id(Cell(column), column));

    /// <summary>Takes a given text as an identifier, such as a header in a wide file.</summary>
    public string Id(ReadOnlySpan<char> cell, Column? column)
    {
        if (ids.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var known))
        {
            return known;
        }

        var id = cell.ToString();
        CheckId(id, column);
        ids.Add(id);
        if (ids.Count > Limits.Securities)
        {
            throw new BadFileException(
                $"it names more than the limit of {Limits.Securities} securities. "
                    + "Check that the right column is the id.",
                rows.Line,
                column?.Source
            );
        }

        return id;
    }

    /// <summary>Reads an optional identifier. NA counts as one, and the other marks for "no value" do not.</summary>
    public string? FindId(Column? column) => Cell(column) is "NA" || Text(column) is not null ? Id(column) : null;

    public string? FindCurrency(Column? column)
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        return Currencies.Parse(text)
            ?? throw BadRowException.In(
                column,
                $"'{text}' is not a currency code. Write three letters such as EUR, or GBX for pence. "
                    + VendorsWordsRemedy
            );
    }

    /// <summary>Reads the currency of a close or an event, which may be given by a sign such as $.</summary>
    public string? FindCurrencyOrSign(Column? column)
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        return Currencies.Parse(text) ?? MoneyText.CurrencyOf(text) ?? FindCurrency(column);
    }

    /// <summary>Reads a two-letter country code. NA is Namibia here, and UK is taken for GB.</summary>
    public string? FindCountry(Column? column)
    {
        if (FindId(column)?.ToUpperInvariant() is not { } code)
        {
            return null;
        }

        if (code is not [>= 'A' and <= 'Z', >= 'A' and <= 'Z'])
        {
            throw BadRowException.In(
                column,
                $"'{Cell(column)}' is not a two-letter country code such as FR. {TranslateRemedy}"
            );
        }

        return Note(column, code == "UK" ? "GB" : code);
    }

    public bool? FindFlag(Column? column)
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        var isYes = Marks.YesOrNo(text)
            ?? throw BadRowException.In(column, $"'{text}' is neither yes nor no. {TranslateRemedy}");
        Note(column, isYes ? "yes" : "no");
        return isYes;
    }

    /// <summary>Reads the name of one of an enum's values.</summary>
    public T Choice<T>(Column? column)
        where T : struct, Enum
    {
        var text = Text(column) ?? throw NoValue(column);
        if (Names.Parse<T>(text) is { } choice)
        {
            Note(column, choice.Name());
            return choice;
        }

        var suggestion = Words.Suggestion(text, Names.All<T>());
        var types = string.Join(", ", Names.All<T>());
        throw BadRowException.In(
            column,
            $"'{text}' is not a known type.{suggestion} The types are {types}. {VendorsWordsRemedy}"
        );
    }

    public bool HoldsNumber(Column column) => numbers.IsNumber(Cell(column));

    public double Number(Column? column, NumberRange range) => FindNumber(column, range) ?? throw NoValue(column);

    public double? FindNumber(Column? column, NumberRange range)
    {
        var cell = Cell(column);
        if (column is null || Marks.IsNoValue(cell))
        {
            return null;
        }

        formats.CheckIsNoMoney(column);
        return Note(column, numbers.Read(column, cell, range));
    }

    /// <summary>Reads a close or a term of an event, which may have its currency beside it.</summary>
    /// <param name="currency">
    /// The currency that the row states so far, or null. The cell must not contradict it, and may supply it.
    /// </param>
    public double? FindMoney(Column? column, ref string? currency)
    {
        var cell = Cell(column);
        if (column is null || Marks.IsNoValue(cell))
        {
            return null;
        }

        var amount = numbers.ReadMoney(column, cell, NumberRange.Any, out var written);
        written ??= formats.CurrencyOf(column, stated: Text(currencyColumn) is null ? null : currency);
        Noted?.Add(new CellValue(column.Name, column.Index, $"{amount.Plain()} {written}".TrimEnd()));
        if (written is null)
        {
            return amount;
        }

        // A scale often turns pounds into pence, and then the sign no longer says what the number is in.
        if (column.Scale != 1)
        {
            throw BadRowException.In(
                column,
                $"'{cell}' gives its own currency, and the mapping would scale it. Remove the 'scale'."
            );
        }

        if (currency is null || CurrencySigns.Fits(currency, written))
        {
            currency = written;
        }

        CheckFits(column, written, currency);
        return amount;
    }

    /// <summary>Reads a number that must be in a certain currency, whose sign it may have.</summary>
    public double? FindNumberIn(string currency, Column? column, NumberRange range)
    {
        var cell = Cell(column);
        if (column is null || Marks.IsNoValue(cell))
        {
            return null;
        }

        var amount = numbers.ReadMoney(column, cell, range, out var written);
        if (written is not null)
        {
            CheckFits(column, written, currency);
        }

        formats.CheckIsIn(currency, column);
        return Note(column, amount);
    }

    public DateOnly Date(Column? column) => FindDate(column) ?? throw NoValue(column);

    public DateOnly? FindDate(Column? column)
    {
        var cell = Cell(column);
        return column is null || Marks.IsNoValue(cell) ? null : Note(column, dates.Read(column, cell));
    }

    private string Note(Column? column, string text)
    {
        if (column is not null)
        {
            Noted?.Add(new CellValue(column.Name, column.Index, text));
        }

        return text;
    }

    private double Note(Column column, double number)
    {
        Noted?.Add(new CellValue(column.Name, column.Index, number.Plain()));
        return number;
    }

    private DateOnly Note(Column column, DateOnly date)
    {
        Noted?.Add(new CellValue(column.Name, column.Index, date.Iso()) { Date = date });
        return date;
    }

    /// <summary>Refuses a cell whose written currency cannot be the one that it must be in.</summary>
    private void CheckFits(Column column, string written, string currency)
    {
        if (!CurrencySigns.Fits(written, currency))
        {
            throw BadRowException.In(
                column,
                $"'{Cell(column)}' is in {written}, where {currency} is expected. "
                    + "Convert the amount, or correct the currency that is wrong."
            );
        }
    }

    private static void CheckId(string id, Column? column)
    {
        // NA, NAN and NULL can be tickers; #N/A and a dash cannot.
        if (id.Length == 0 || (Marks.IsNoValue(id) && !id.All(char.IsAsciiLetter)))
        {
            throw NoValue(column);
        }

        if (id.Length > Limits.IdCharacters || id.AsSpan().ContainsAnyInRange('\0', LastControlCharacter))
        {
            throw BadRowException.In(
                column,
                $"an identifier has at most {Limits.IdCharacters} characters and no line break or tab."
            );
        }
    }

    private static BadRowException NoValue(Column? column) =>
        BadRowException.In(column, "it has no value, and one is needed. Fill it in, or remove the row.");

    private static BadRowException SpreadsheetError(Column column, ReadOnlySpan<char> cell) =>
        BadRowException.In(
            column,
            cell is Marks.NotCalculated
                ? "its formula was never calculated. Open the workbook in a spreadsheet, recalculate and save."
                : $"'{cell}' is a spreadsheet's error, not a value. "
                    + "Correct the formula, recalculate and save, or leave the cell empty."
        );
}
