using System.Text.RegularExpressions;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// Gives a notice where a title, or the name of a sheet or file, says that the figures are not what they are read as.
/// Such words are too loose to act on, and too telling to drop in silence.
/// </summary>
internal sealed partial class Captions(Layout layout, TableSchema schema, Mapping mapping, string file)
{
    /// <summary>Where the notices go. Blocks side by side are read in place of the whole layout.</summary>
    private List<string> Notices => layout.Blocks.FirstOrDefault(layout).Assumptions;

    public void Note(List<TopRow> top)
    {
        var titles = top.FindAll(row => row.Line < layout.HeaderLine);
        NoteUnit(titles);
        if (schema.Kind == TableKind.Prices)
        {
            NoteAdjustedCloses(titles);
        }
    }

    private static string TextOf(TopRow row) => string.Join(", ", row.Cells.Where(cell => cell.Length > 0));

    private static bool NamesUnit(string title) => Notes.NamesUnit(title) || UnitAsLabel().IsMatch(title);

    private void NoteUnit(List<TopRow> titles)
    {
        var hasFigures = schema.Kind == TableKind.Research || schema.Columns.Any(IsNumber);
        var isSettled =
            mapping.HeaderLine is not null || mapping.Scale.Count > 0 || mapping.Values.ContainsKey("currency");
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

    private void NoteAdjustedCloses(List<TopRow> titles)
    {
        var isConfirmed = mapping.Wide is not null || mapping.Columns.ContainsKey("close");
        var hasOwnAdjustedColumn = layout.Wide is null && Array.Exists(layout.Headers, Adjusted().IsMatch);
        if (isConfirmed || hasOwnAdjustedColumn)
        {
            return;
        }

        string[] captions = [layout.Grid.Sheet ?? "", file, .. titles.SelectMany(row => row.Cells)];
        if (Array.Find(captions, Adjusted().IsMatch) is { } caption)
        {
            var confirmation = layout.Wide is null ? "name their column under 'columns'" : "give 'wide: close'";
            Notices.Add(
                $"'{caption}' suggests adjusted closes, but they were read as closes as traded. "
                    + $"Deliver the unadjusted closes or, if these are, {confirmation} in a mapping."
            );
        }
    }

    /// <summary>A unit without the word "in", as in "Shares (thousands)" and "Currency: USD".</summary>
    [GeneratedRegex(
        @"\b(thousands|millions|billions|pence)\b|\('?000s?\)"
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
