using System.Text.RegularExpressions;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading;

/// <summary>What a row under the header is.</summary>
internal enum RowKind
{
    Data,

    /// <summary>An empty row or a ruled line.</summary>
    Blank,

    /// <summary>A repeat of the header.</summary>
    Header,

    /// <summary>A row that starts with #.</summary>
    Comment,

    /// <summary>A subtitle, a note, a total or a footer.</summary>
    Prose,
}

/// <summary>
/// Tells data from what stands around it. In doubt a row is data, so that it is read or refused and never lost.
/// </summary>
internal sealed partial class Asides(Layout layout, TableSchema schema)
{
    /// <summary>The character with which some old programs end a text file.</summary>
    private const string EndOfFileMark = "\u001A";

    /// <summary>A cell with this many words is neither an id nor a date.</summary>
    private const int WordsInClause = 6;

    /// <summary>The indexes of the columns that every row must fill.</summary>
    private readonly int[] required =
    [
        .. schema.RequiredNames.Select(name => layout[name]?.Index ?? Column.NotInFile).Where(index => index >= 0),
    ];

    /// <summary>The index of the date that every row needs, or <see cref="Column.NotInFile"/>.</summary>
    private readonly int dateIndex = schema
        .Columns.Where(column => column.Required && column.Kind == CellKind.Date)
        .Select(column => layout[column.Name]?.Index ?? Column.NotInFile)
        .FirstOrDefault(Column.NotInFile);

    /// <summary>Whether a single cell is really a row of the table, with another delimiter than the rest.</summary>
    public static bool IsBrokenRow(string text)
    {
        var delimiters = Delimiter().Count(text);
        var isDelimited = delimiters > 1 || (delimiters == 1 && !Sentence().IsMatch(text));
        return isDelimited && !RunningText.FillsCell(text);
    }

    /// <summary>Whether a text starts with a word such as Note, Source or Subtotal.</summary>
    public static bool StartsLikeFooter(string text) => FooterWord().IsMatch(text);

    public RowKind KindOf(Rows rows)
    {
        // Nearly every row is known for data by its date, before any cell is copied.
        return dateIndex >= 0 && LooksLikeDate(rows[dateIndex]) ? RowKind.Data : KindByText(rows.Cells());
    }

    public RowKind KindOf(string[] cells) =>
        LooksLikeDate(cells.ElementAtOrDefault(dateIndex)) ? RowKind.Data : KindByText(cells);

    /// <summary>
    /// Whether a row that could not be read is a date and a remark in place of the day's figures, such as "Market
    /// closed". Only prices and rates have such rows, and a day that they lack is found by the checks.
    /// </summary>
    public bool IsDatedNote(string[] cells)
    {
        var hasDailyFigures = schema.Kind is TableKind.Prices or TableKind.Fx;
        if (!hasDailyFigures || !LooksLikeDate(cells.ElementAtOrDefault(dateIndex)))
        {
            return false;
        }

        var others = cells.Where((cell, index) => index != dateIndex && cell.Length > 0).ToList();
        return others is [var remark] && DailyRemark().IsMatch(remark);
    }

    private RowKind KindByText(string[] cells)
    {
        if (cells.SequenceEqual(layout.Headers))
        {
            return RowKind.Header;
        }

        if (layout.OwnColumns is var (start, end))
        {
            cells = [.. cells.Select((cell, index) => index >= start && index < end ? cell : "")];
        }

        var filled = Array.FindAll(cells, cell => cell is not ("" or EndOfFileMark));
        if (filled.All(cell => RuledLine().IsMatch(cell)))
        {
            return RowKind.Blank;
        }

        if (IsComment(cells[0], standsAlone: filled.Length == 1))
        {
            return RowKind.Comment;
        }

        return IsProse(cells, filled) ? RowKind.Prose : RowKind.Data;
    }

    private static bool LooksLikeDate(ReadOnlySpan<char> cell) =>
        (DateText.HasIsoShape(cell) && char.IsAsciiDigit(cell[0])) || DateText.Parse(cell) is not null;

    /// <summary>Whether a row's first cell opens a comment. #N/A, #REF! and an id such as #12 do not.</summary>
    private static bool IsComment(string first, bool standsAlone)
    {
        if (!first.StartsWith('#') || Marks.IsNoValue(first) || Marks.IsError(first))
        {
            return false;
        }

        return standsAlone || first.StartsWith("# ", StringComparison.Ordinal);
    }

    /// <param name="filled">The cells that are not empty. There is at least one.</param>
    private bool IsProse(string[] cells, string[] filled)
    {
        var label = filled[0];
        var labelIndex = Array.IndexOf(cells, label);
        if (FooterWord().IsMatch(label) && (labelIndex == dateIndex || IsFooter(cells, filled)))
        {
            return true;
        }

        if (filled.Length > 1)
        {
            return IsCutSentence(cells, filled);
        }

        if (Marks.IsError(label) || IsBrokenRow(label))
        {
            return false;
        }

        return Sentence().IsMatch(label) || RunningText.IsSentence(label) || !CouldBeData(label, labelIndex);
    }

    /// <summary>
    /// Whether a row is a sentence without quotes, which its own commas have cut into cells. Such cells follow one
    /// another from the first on, and none of them is a value.
    /// </summary>
    private bool IsCutSentence(string[] cells, string[] filled)
    {
        var mayBeText = cells.AsSpan().StartsWith(filled) && Array.Exists(filled, cell => cell.Contains(' '));
        if (!mayBeText || !RunningText.IsWordy(string.Join(", ", filled)) || Array.Exists(filled, RunningText.IsValue))
        {
            return false;
        }

        var runsOn = filled.Skip(1).Any(cell => char.IsLower(cell[0]));
        if (!runsOn && !RunningText.IsSentence(string.Join(", ", filled)))
        {
            return false;
        }

        var id = cells.ElementAtOrDefault(layout["id"]?.Index ?? Column.NotInFile) ?? "";
        var date = cells.ElementAtOrDefault(dateIndex) ?? "";
        if (RunningText.WordsIn(id) >= WordsInClause || RunningText.WordsIn(date) >= WordsInClause)
        {
            return true;
        }

        // In a list of names and descriptions, only a different number of cells shows that a row is none of them.
        var needsValue = dateIndex >= 0 || layout["currency"] is { IsInFile: true };
        return !RunningText.IsCode(id) && (needsValue || (runsOn && cells.Length != layout.Width));
    }

    /// <summary>
    /// Whether a row that starts with a footer's word is one. TOTAL, PAGE and SUM are also tickers, so the word alone
    /// does not make a footer where an id could stand.
    /// </summary>
    private bool IsFooter(string[] cells, string[] filled)
    {
        var label = filled[0];
        var isCaption = label.StartsWith('©') || label.EndsWith(':') || label.Contains(": ", StringComparison.Ordinal);
        if (isCaption)
        {
            return true;
        }

        var hasRequiredCells = Array.TrueForAll(required, index => index < cells.Length && cells[index].Length > 0);
        if (hasRequiredCells || IsBrokenRow(label))
        {
            return false;
        }

        var isTotal = TotalWord().IsMatch(label) && filled.Skip(1).All(NumberText.IsNumberOrPercentage);
        return isTotal || filled.Length == 1;
    }

    /// <summary>Whether the only filled cell of a row could be a value of its column.</summary>
    private bool CouldBeData(string cell, int index)
    {
        if (index == dateIndex)
        {
            return char.IsAsciiDigit(cell[0]);
        }

        var isInUsedColumn = layout.AllColumns.Any(column => column.Index == index);
        return required.Contains(index) || (isInUsedColumn && NumberText.Parse(cell) is not null);
    }

    /// <summary>
    /// Some words without a figure, or a dividend or a split as price sites list them among the closes.
    /// </summary>
    [GeneratedRegex(@"^\p{L}+( \p{L}*\p{Ll},?)+\.?$|^[0-9.,:/]+ (Dividend|Stock Splits?)$")]
    private static partial Regex DailyRemark();

    /// <summary>A line such as ----- or =====, or the fence of a block of code.</summary>
    [GeneratedRegex("^([-=_*`~+]{3,}|```[a-z]+)$")]
    private static partial Regex RuledLine();

    /// <summary>A sign of a sentence: a later word in lower case, or a colon and a space.</summary>
    [GeneratedRegex(@"\s\p{Ll}{2,}\b|:\s")]
    private static partial Regex Sentence();

    /// <summary>A delimiter. A comma is not taken for one if a space or a group of thousands follows it.</summary>
    [GeneratedRegex(@"[;|\t]|,(?![\s]|[0-9]{3}\b)")]
    private static partial Regex Delimiter();

    [GeneratedRegex(
        "^((grand |sub)?totals?|sum|summe|count|rows|records)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TotalWord();

    /// <summary>The signs and words with which a footer starts.</summary>
    [GeneratedRegex(
        @"^(©|\(c\)|\*|(sources?|quelle|notes?|(grand |sub)?totals?|sum|summe|count|disclaimer|copyright"
            + "|generated|exported|downloaded|printed|created|end|eof|page|rows?|records?"
            + @"|data (as|provided)|[0-9]+ (rows|records))\b)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FooterWord();
}
