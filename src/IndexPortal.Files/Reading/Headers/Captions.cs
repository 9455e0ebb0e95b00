using System.Text.RegularExpressions;
using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// Acts where a title, or the name of a sheet or file, says that the figures are not what they are read as. Words that
/// leave no doubt refuse the file. Looser ones get a notice, since they are too telling to drop in silence.
/// </summary>
internal sealed partial class Captions(Layout layout, TableSchema schema, Mapping mapping, string file)
{
    /// <summary>A title of more words than this is a remark, which may be about other figures.</summary>
    private const int MostWordsInLabel = 6;

    /// <summary>The layouts that are read. Blocks side by side take the place of the whole.</summary>
    private List<Layout> Parts => [.. layout.Blocks.DefaultIfEmpty(layout)];

    private List<string> Notices => Parts[0].Assumptions;

    public void Note(List<TopRow> top)
    {
        var titles = top.FindAll(row => row.Line < layout.HeaderLine);
        if (mapping.HeaderLine is null && !ActOnStatedUnits(titles))
        {
            NoteUnit(titles);
        }

        if (schema.Kind == TableKind.Prices)
        {
            JudgeAdjustedCloses(titles);
        }

        if (SheetNames.LacksCancellations(Parts[0], schema.Kind))
        {
            JudgeCancelledEvents(titles);
        }
    }

    /// <summary>Whether a caption simply says that the events under it are cancelled.</summary>
    public static bool HeadsCancelledEvents(string caption) =>
        SheetNames.IsCancelled(caption) && IsLabel(caption) && !Inclusion().IsMatch(caption);

    /// <summary>Why figures in a stated unit cannot be read as they stand, with the remedy.</summary>
    public static string Objection(StatedUnit wrong, int headerLine)
    {
        var scales = string.Join(", ", wrong.Columns.Select(column => $"{column}: {wrong.Scale}"));
        var remedy = wrong.Scale is null ? "Convert the figures." : $"Give 'scale: {{{scales}}}' in a mapping.";
        return $"'{wrong.Caption}' says that {Words.Some(wrong.Columns)} is in {wrong.Unit}, which is not its unit "
            + $"here. {remedy} If the figures are right as they are, give 'header_line: {headerLine}' instead.";
    }

    private static string TextOf(TopRow row) => string.Join(", ", row.Cells.Where(cell => cell.Length > 0));

    private static bool NamesUnit(string title) => Notes.NamesUnit(title) || UnitAsLabel().IsMatch(title);

    /// <summary>Refuses or applies the units that are stated beyond doubt. Returns false if there are none.</summary>
    private bool ActOnStatedUnits(List<TopRow> titles)
    {
        var captions = titles.Select(TextOf).Append(layout.Grid.Sheet ?? "");
        var stated = new UnitTitles(Parts[0], schema.Kind, mapping).In(captions);
        if (stated.Find(unit => unit.Unit != UnitTitles.Pence) is { } wrong)
        {
            Parts[0].Objection = Objection(wrong, layout.HeaderLine);
            return true;
        }

        if (stated.Count == 0 || Parts.Exists(part => part["currency"] is not null))
        {
            return false;
        }

        // Pence are right as they stand for a security that is quoted in them, so they are stated and not refused.
        Parts.ForEach(part => part.Columns["currency"] = new Column("currency", Column.NotInFile, Currencies.Pence));
        Notices.Add(
            $"the figures were taken to be in pence, going by '{stated[0].Caption}'. "
                + "If they are not, give their 'currency' under 'values' in a mapping."
        );
        return true;
    }

    private void NoteUnit(List<TopRow> titles)
    {
        var hasFigures = schema.Kind == TableKind.Research || schema.Columns.Any(IsNumber);
        var isSettled = mapping.Scale.Count > 0 || mapping.Values.ContainsKey("currency");
        if (hasFigures && !isSettled && titles.Find(row => NamesUnit(TextOf(row))) is { } title)
        {
            Notices.Add(
                $"line {title.Line} above the header names a unit or a currency, which was not applied: "
                    + $"'{TextOf(title)}'. In a mapping, give a unit under 'scale' or a currency under 'values'. "
                    + $"If the figures are right as they are, give 'header_line: {layout.HeaderLine}'."
            );
        }

        static bool IsNumber(ColumnSchema column) => column.Kind == CellKind.Number;
    }

    private void JudgeAdjustedCloses(List<TopRow> titles)
    {
        var isConfirmed = mapping.Wide is not null || mapping.Columns.ContainsKey("close");
        var hasOwnAdjustedColumn = layout.Wide is null && Array.Exists(layout.Headers, Adjusted().IsMatch);
        if (isConfirmed || hasOwnAdjustedColumn)
        {
            return;
        }

        string[] captions = [layout.Grid.Sheet ?? "", .. file.Split('/'), .. titles.SelectMany(row => row.Cells)];
        var telling = Array.FindAll(captions, Adjusted().IsMatch);
        var confirmation = layout.Wide is null ? $"'columns: {{close: {Parts[0]["close"]?.Source}}}'" : "'wide: close'";
        var remedy = $"Deliver the unadjusted closes or, if these are, give {confirmation} in a mapping.";
        if (Array.Find(telling, IsLabel) is { } label)
        {
            var other = label == layout.Grid.Sheet ? " If another sheet has them, name it under 'sheet'." : "";
            Parts[0].Objection ??=
                $"'{label}' says that the closes are adjusted, and they must be as traded. " + $"{remedy}{other}";
        }
        else if (telling is [var remark, ..])
        {
            Notices.Add($"'{remark}' suggests adjusted closes, but they were read as closes as traded. {remedy}");
        }
    }

    private void JudgeCancelledEvents(List<TopRow> titles)
    {
        var captions = titles.SelectMany(row => row.Cells).ToList();
        if (captions.Find(HeadsCancelledEvents) is { } label)
        {
            Parts[0].Objection ??=
                $"'{label}' heads a list of cancelled events, and it has no column 'cancelled'. "
                + SheetNames.CancelledRemedy;
        }
        else if (captions.Find(text => SheetNames.IsCancelled(text) || SheetNames.IsForecast(text)) is { } remark)
        {
            Notices.Add($"'{remark}' suggests that some events are not real ones, but all were read as such.");
        }
    }

    /// <summary>A word by which cancelled events are only some of those listed, or are not listed.</summary>
    [GeneratedRegex(
        @"\b(incl|includes?|including|excluded|removed|omitted)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Inclusion();

    /// <summary>Whether a caption simply says what the figures are, as "Adj Close" does.</summary>
    private static bool IsLabel(string caption) =>
        RunningText.WordsIn(caption) <= MostWordsInLabel && !Qualifier().IsMatch(caption);

    /// <summary>A word by which adjusted closes are left out, or are only one of several things.</summary>
    [GeneratedRegex(
        @"(?<!\p{L})(no|not|non|without|excl|excluding|and|or|vs|with|see|raw|unadjusted)(?!\p{L})|[&+]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Qualifier();

    /// <summary>A unit without the word "in", as in "Shares (thousands)" and "Currency: USD".</summary>
    [GeneratedRegex(
        @"\b(thousands|millions|billions|pence|basis points|fractions?|pips)\b|\('?000s?\)"
            + @"|(\(|\bin )bps?\b|\b(as|in) decimals?\b|\bper (USD|(US )?dollar)\b|\b(euros?|EUR) per unit\b"
            + @"|(\(|\bcurrency: ?)(?-i:USD|EUR|GB[PpX]|CHF|JPY|CAD|AUD)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnitAsLabel();

    /// <summary>"Adj Close", "adj_close" or "adjusted prices", but not "unadjusted" or "not adjusted".</summary>
    [GeneratedRegex(
        @"(?<!\p{L}|(not|non|un)[\W_])adj(usted)?[\W_]*(clos|price)|^adjusted$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Adjusted();
}
