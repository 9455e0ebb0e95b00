using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>The current row's cells as values. A column that the file does not have is null, and so is each of its values.</summary>
internal sealed class Cursor(Rows rows, Layout layout, Mapping mapping, string file)
{
    private readonly NotationScout scout = new(layout, mapping);
    private readonly HashSet<string> ids = [];

    public Origin Origin => new(file, rows.Line);

    public static ReadOnlySpan<char> WithoutSuffix(
        ReadOnlySpan<char> cell,
        Mapping mapping,
        out double factor,
        out bool percent
    )
    {
        (factor, percent) = (1, cell is [.., '%']);
        if (percent || cell.IsEmpty || char.IsAsciiDigit(cell[^1]))
        {
            return percent ? cell[..^1].TrimEnd() : cell;
        }

        foreach (var (suffix, times) in mapping.Suffixes.OrderByDescending(pair => pair.Key.Length))
        {
            if (cell.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
            {
                factor = times;
                return cell[..^suffix.Length].TrimEnd();
            }
        }

        return cell;
    }

    public static BadRowException Bad(Column? column, string cause) =>
        new(cause, column?.Index >= 0 ? column.Source : column?.Name);

    public ReadOnlySpan<char> Cell(Column? column)
    {
        var cell =
            column is null ? []
            : column.Index < 0 ? column.Source
            : rows[column.Index];
        return column?.Translate is { } words && words.TryGetValue(cell.ToString(), out var ours) ? ours
            : Marks.IsError(cell)
                ? throw Bad(
                    column,
                    $"'{cell}' is a spreadsheet's error, not a value. Correct the formula, recalculate and save, or leave the cell empty."
                )
            : cell;
    }

    public string? Text(Column? column) => Cell(column) is var cell && Marks.IsNoValue(cell) ? null : cell.ToString();

    /// <summary>An identifier is text: NA, 0005 and 1E5 stay as they are.</summary>
    public string Id(Column? column) => Id(Cell(column), column);

    public string Id(ReadOnlySpan<char> cell, Column? column)
    {
        if (ids.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var known))
        {
            return known;
        }

        // NA, NAN and NULL can be tickers; #N/A and a dash cannot.
        if (Marks.IsNoValue(cell) && !cell.ToString().All(char.IsAsciiLetter))
        {
            throw Empty(column);
        }

        if (cell.IsEmpty || cell.Length > Limits.IdCharacters || cell.ContainsAnyInRange('\0', '\u001F'))
        {
            throw cell.IsEmpty
                ? Empty(column)
                : Bad(column, $"an identifier has at most {Limits.IdCharacters} characters and no line break or tab.");
        }

        var id = cell.ToString();
        return ids.Add(id) && ids.Count <= Limits.Securities
            ? id
            : throw new BadFileException(
                $"it names more than the limit of {Limits.Securities} securities. Check that the right column is the id.",
                rows.Line,
                column?.Source
            );
    }

    public string? FindId(Column? column) => Cell(column) is "NA" || Text(column) is not null ? Id(column) : null;

    public string? FindCurrency(Column? column) =>
        Text(column) is not { } text
            ? null
            : Currencies.Parse(text)
                ?? throw Bad(
                    column,
                    $"'{text}' is not a currency code. Write three letters such as EUR, or GBX for pence."
                );

    /// <summary>NA is Namibia here, and UK is taken for GB.</summary>
    public string? FindCountry(Column? column) =>
        FindId(column)?.ToUpperInvariant() switch
        {
            null => null,
            "UK" => "GB",
            [>= 'A' and <= 'Z', >= 'A' and <= 'Z'] code => code,
            _ => throw Bad(
                column,
                $"'{Cell(column)}' is not a two-letter country code such as FR. Correct it, or list the vendor's words under 'translate' in a mapping."
            ),
        };

    public bool? FindFlag(Column? column) =>
        Text(column) is not { } text
            ? null
            : Marks.YesOrNo(text)
                ?? throw Bad(
                    column,
                    $"'{text}' is neither yes nor no. Correct it, or list the vendor's words under 'translate' in a mapping."
                );

    public T Choice<T>(Column? column)
        where T : struct, Enum
    {
        var text = Text(column) ?? throw Empty(column);
        return Names.Parse<T>(text)
            ?? throw Bad(
                column,
                $"'{text}' is not a known type.{Words.Suggestion(text, Names.All<T>())} The types are {string.Join(", ", Names.All<T>())}."
            );
    }

    public double Number(Column? column, NumberRange range) => FindNumber(column, range) ?? throw Empty(column);

    public bool HoldsNumber(Column column) =>
        NumberText.Parse(WithoutSuffix(Cell(column), mapping, out _, out _)) is not null;

    public double? FindNumber(Column? column, NumberRange range)
    {
        var cell = Cell(column);
        if (column is null || Marks.IsNoValue(cell))
        {
            return null;
        }

        if (
            NumberText.Parse(WithoutSuffix(cell, mapping, out var factor, out var percent)) is not { } number
            || (percent && range.PercentSign is null)
        )
        {
            var lettered = cell is [>= '0' and <= '9', .., 'K' or 'k' or 'M' or 'm' or 'B' or 'b' or 'n'];
            throw Bad(
                column,
                $"'{cell}' is not a number. "
                    + (
                        lettered
                            ? "Say what its letter stands for under 'suffixes' in a mapping, such as K: 1000."
                            : "Correct it, or leave the cell empty."
                    )
            );
        }

        if (percent && column.Scale != 1)
        {
            throw Bad(
                column,
                $"'{cell}' gives its own unit, and the mapping would scale it again. Remove the % sign or the 'scale'."
            );
        }

        if (column.Index < 0 && number is { Mark: DecimalMark.Comma, Grouped: not null })
        {
            throw Bad(
                column,
                $"the mapping's value '{cell}' is ambiguous. Write it with a decimal point and no separators."
            );
        }

        factor *= column.Scale * (percent ? range.PercentSign ?? 1 : 1);
        var value =
            number.Mark is null || column.Index < 0 || rows.IsNumber(column.Index)
                ? number.Value
                : UnderColumnsMark(column, number, cell, range.Most / factor);
        value =
            factor == 1 || Math.Abs(value * factor) > 1e15 || Math.Abs(value) > 1e15
                ? value * factor
                : (double)(
                    decimal.Parse(
                        value.ToString("R", CultureInfo.InvariantCulture),
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture
                    ) * (decimal)factor
                );
        return value >= range.Least && value <= range.Most
            ? value
            : throw Bad(
                column,
                $"'{cell}' must be {range.Expected}. Correct it, or give its unit under 'scale' in a mapping."
            );
    }

    public DateOnly Date(Column? column) => FindDate(column) ?? throw Empty(column);

    public DateOnly? FindDate(Column? column)
    {
        var cell = Cell(column);
        if (column is null || Marks.IsNoValue(cell))
        {
            return null;
        }

        var date = DateText.Parse(cell) ?? throw NotADate(column, cell);
        if (DateText.IsShiftedMidnight(cell))
        {
            throw Bad(
                column,
                $"'{cell}' is midnight of the next day in Europe, so its date is in doubt. Deliver plain dates, or local times."
            );
        }

        if (date.Certain is { } certain)
        {
            column.Dates.AddCertain(certain);
            return certain;
        }

        var ordered = InColumnsOrder(column, date, cell);
        column.Dates.Add(date, ordered, cell, rows.Line);
        return ordered;
    }

    private static BadRowException Empty(Column? column) =>
        Bad(column, "it has no value, and one is needed. Fill it in, or remove the row.");

    private static BadRowException NotADate(Column column, ReadOnlySpan<char> cell) =>
        Bad(column, $"'{cell}' is not a date from 1900 to 2199. Write it like 2021-03-04.");

    private DateOnly InColumnsOrder(Column column, DateText date, ReadOnlySpan<char> cell)
    {
        var notation = column.Notation;
        if (notation.Order is null && date.Proves is { } proven)
        {
            (notation.Order, notation.Grounds) = (proven, $"'{cell}' on line {rows.Line}");
        }

        if (notation.Order is null && date.DayFirst == date.MonthFirst)
        {
            return date.DayFirst
                ?? throw Bad(
                    column,
                    $"'{cell}' is a date only if its year comes first. If so, give --date-order ymd ('date_order' in a mapping)."
                );
        }

        var order = notation.Order ?? scout.Order(column, date, cell.ToString(), rows.Line);
        return date.In(order)
            ?? throw Bad(
                column,
                $"'{cell}' is no date in the order {order.Name()}, which follows from {notation.Grounds}. Write all the column's dates one way, or give the right --date-order."
            );
    }

    private double UnderColumnsMark(Column column, NumberText number, ReadOnlySpan<char> cell, double most)
    {
        var notation = column.Notation;
        if (number.Grouped is { } grouped && Math.Abs(grouped) <= most)
        {
            return (notation.Mark ?? scout.Mark(column, number, cell.ToString(), rows.Line)) == number.Mark
                ? number.Value
                : grouped;
        }

        if (notation.Mark is null)
        {
            (notation.Mark, notation.Grounds) = (number.Mark, $"'{cell}' on line {rows.Line}");
        }

        return notation.Mark == number.Mark
            ? number.Value
            : throw Bad(
                column,
                $"'{cell}' has a decimal {number.Mark?.Name()}, but the column has a decimal {notation.Mark?.Name()}, going by {notation.Grounds}. Write all its numbers one way."
            );
    }
}
