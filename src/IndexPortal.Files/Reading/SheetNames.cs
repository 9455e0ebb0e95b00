using System.Text.RegularExpressions;
using IndexPortal.Files.Reading.Headers;

namespace IndexPortal.Files.Reading;

/// <summary>Judges a sheet, file or folder whose name says that its rows are cancelled or not current.</summary>
internal sealed partial class SheetNames(Layout layout, TableKind table, Mapping mapping, string file)
{
    public const string CancelledRemedy =
        "To take these events back, give 'values: {cancelled: yes}' in a mapping, and if they are live, "
        + "'values: {cancelled: no}'. Otherwise remove it.";

    /// <summary>The sheet's name. It is empty if a mapping vouches for it, or if it is its security's id.</summary>
    private string Sheet
    {
        get
        {
            var isId = layout["id"] is { IsInFile: false } id && id.Source == layout.Grid.Sheet;
            return mapping.Sheet is null && !isId ? layout.Grid.Sheet ?? "" : "";
        }
    }

    /// <summary>Whether every event in it would apply. A mapping's filter may leave the cancelled ones out.</summary>
    public static bool LacksCancellations(Layout layout, TableKind table) =>
        table == TableKind.Actions && layout["cancelled"] is null && layout.Filters.Count == 0;

    /// <summary>Whether a name is like "Old", "prices backup" or "Copy of March", but not "Old Mutual".</summary>
    public static bool IsLeftover(string name) => Copy().IsMatch(name) || Earlier().IsMatch(name) || IsVoid(name);

    public static bool IsCancelled(string name) => Cancelled().IsMatch(name);

    public static bool IsForecast(string name) => Forecast().IsMatch(name);

    /// <summary>
    /// Whether a stale row simply adds to the right ones. In the other tables it gives a second value for its day,
    /// which the checks find.
    /// </summary>
    public static bool RowsAddUp(TableKind table) =>
        table is TableKind.Actions or TableKind.Members or TableKind.Composition;

    /// <summary>Gives the report a problem where the name leaves no doubt, and a notice where it leaves some.</summary>
    public void Judge(FileReport report)
    {
        var sheet = Sheet;
        var remedy = $"Remove it or, if its rows are current, rename it or give 'sheet: {sheet}' in a mapping.";
        string[] names = [sheet, FileNames.Stem(file), .. file.Split('/').SkipLast(1)];
        if (LacksCancellations(layout, table) && Array.Find(names, IsCancelled) is { } name)
        {
            report.Problems.Add(
                $"{file}: '{name}' is named like a list of cancelled events, and has no column 'cancelled'. "
                    + CancelledRemedy
            );
        }
        else if (IsVoid(sheet) || (RowsAddUp(table) && Earlier().IsMatch(sheet)))
        {
            report.Problems.Add($"{file}: the sheet '{sheet}' is named like a leftover. {remedy}");
        }
        else if (table == TableKind.Actions && IsForecast(sheet))
        {
            report.Problems.Add(
                $"{file}: the sheet '{sheet}' is named like a forecast, not like real events. {remedy}"
            );
        }
        else if (table == TableKind.Actions && Array.Find(names, IsForecast) is { } forecast)
        {
            report.Notices.Add($"{file}: its events were read as real ones, though '{forecast}' suggests a forecast.");
        }
        else if (IsLeftover(sheet) || (table != TableKind.Actions && IsCancelled(sheet)))
        {
            report.Notices.Add($"{file}: the sheet '{sheet}' was read, though it is named like a leftover. {remedy}");
        }
    }

    private static bool IsVoid(string name) => Void().IsMatch(name);

    /// <summary>A name that says that the rows must not be used.</summary>
    [GeneratedRegex(
        @"(?<!\p{L})((do[\W_]?not|don'?t)[\W_]?use|not for use|ne pas utiliser|nicht verwenden)(?!\p{L})"
            + @"|(^|[\W_])(stale|obsolete|outdated|superseded|deprecated|ignore|veraltet)"
            + @"([\W_0-9]*|[ _](data|version|prices|list|events|actions|dividends|members))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Void();

    /// <summary>A name for an earlier or unfinished version. Old prices can still be right, as history.</summary>
    [GeneratedRegex(
        @"(^|[\W_])(old|older|backup|bak|draft|previous|ancien|ancienne|brouillon|entwurf)"
            + @"([\W_0-9]*|[ _](data|version|prices|list|events|actions|dividends|members))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Earlier();

    /// <summary>A name for a working copy, which is often the current one if there is no other.</summary>
    [GeneratedRegex(
        @"^(copy of|kopie von|copie de) |(^|[\W_])(copy|tmp|temp|copie|kopie)([\W_0-9]*| data| version| prices| list)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Copy();

    [GeneratedRegex(
        @"(?<!\p{L}|(not|non|no|ex|excl|excluding|without)[\W_]{1,2})"
            + @"(cancell?ed|cancellations?|withdrawn|deleted|annulée?s?|storniert)(?!\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Cancelled();

    [GeneratedRegex(
        @"(?<!\p{L}|(not|non|no|ex|excl|excluding|without)[\W_]{1,2})"
            + @"(forecasts?|forecasted|projected|projections?|estimates?|estimated)(?!\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Forecast();
}
