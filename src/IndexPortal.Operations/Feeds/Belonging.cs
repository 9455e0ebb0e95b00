using System.Text.RegularExpressions;
using IndexPortal.Files.Reading;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// Says which files must wait for one that is set aside. The gate waits for a day's closes and rates, but it cannot
/// know that an event or a share count is missing. So while such a file is aside, nothing that lets a close out may
/// be applied.
/// </summary>
internal static partial class Belonging
{
    /// <summary>The tables that the gate waits for, and whose arrival therefore lets a close out.</summary>
    private static readonly TableKind[] Awaited = [TableKind.Prices, TableKind.Fx, TableKind.Holidays];

    /// <summary>The tables that say which security the rows of the others are about.</summary>
    private static readonly TableKind[] Naming = [TableKind.Securities, TableKind.Aliases];

    public static bool Holds(FeedFile aside, FeedFile other)
    {
        if (BearsOnNoClose(aside) || IsDocument(other))
        {
            return false;
        }

        if (aside.Tables.Any(Naming.Contains) && CameTogether(aside, other))
        {
            return true;
        }

        if (IsOnly(aside, TableKind.Prices))
        {
            return MayHold(other, TableKind.Prices) && AreOfOneSet(aside, other);
        }

        if (IsOnly(aside, TableKind.Fx) && IsOnly(other, TableKind.Fx))
        {
            return AreOfOneSet(aside, other);
        }

        return Awaited.Any(table => MayHold(other, table));
    }

    /// <summary>Whether all the feed's closes wait while the file is aside.</summary>
    public static bool HoldsEveryClose(FeedFile file) => !BearsOnNoClose(file) && !IsOnly(file, TableKind.Prices);

    /// <summary>
    /// Whether a file may change a close with something whose absence the gate cannot see. It does see that closes or
    /// rates are missing, and a list of checksums has no data.
    /// </summary>
    public static bool IsMissedByGate(FeedFile file)
    {
        var hasNoData = IsDocument(file) || MarketReader.IsChecksum(file.Name);
        return !hasNoData && (file.Tables.Count == 0 || file.Tables.Any(IsMissedByGate));
    }

    public static bool IsMissedByGate(TableKind table) =>
        table
            is not (
                TableKind.Prices
                or TableKind.Fx
                or TableKind.Research
                or TableKind.Covariances
                or TableKind.Levels
            );

    /// <summary>
    /// Whether a file is no table, and by its name is meant for people or only marks a finished upload.
    /// </summary>
    public static bool IsDocument(FeedFile file) => file.Tables.Count == 0 && IsDocumentName(file.Name);

    public static bool IsDocumentName(string name) => DocumentName().IsMatch(name);

    /// <summary>The table that a file's name says it has, if it says so and is not that of a document.</summary>
    public static List<TableKind> TablesByName(string name) =>
        !DocumentName().IsMatch(name) && TableSchema.ForFile(name) is { } table ? [table] : [];

    /// <summary>
    /// Research and covariances are read only by reviews, and whoever signs one off is told of a file that is aside.
    /// A parent's levels are only shown.
    /// </summary>
    private static bool BearsOnNoClose(FeedFile file) =>
        IsDocument(file)
        || IsOnly(file, TableKind.Research)
        || IsOnly(file, TableKind.Covariances)
        || IsOnly(file, TableKind.Levels);

    private static bool IsOnly(FeedFile file, TableKind table) => file.Tables is [var only] && only == table;

    private static bool MayHold(FeedFile file, TableKind table) =>
        file.Tables.Count == 0 || file.Tables.Contains(table);

    private static bool CameTogether(FeedFile one, FeedFile other) => one.Pulls.Any(other.Pulls.Contains);

    /// <summary>
    /// Whether two files of one table may each have a part of the same day. Dates in both names settle it. Otherwise
    /// they may if they came together, or lie in the same subfolder.
    /// </summary>
    private static bool AreOfOneSet(FeedFile one, FeedFile other)
    {
        if (DateIn(one.Name) is { } date && DateIn(other.Name) is { } otherDate)
        {
            return date == otherDate;
        }

        var folder = Path.GetDirectoryName(one.Name);
        var shareSubfolder = !string.IsNullOrEmpty(folder) && folder == Path.GetDirectoryName(other.Name);
        return shareSubfolder || CameTogether(one, other);
    }

    /// <summary>The digits of the one date in a name; null if it has none, or several.</summary>
    private static string? DateIn(string name)
    {
        var dates = Date().Matches(name).Select(date => string.Concat(date.Value.Where(char.IsDigit)));
        return dates.Distinct().ToList() is [var only] ? only : null;
    }

    /// <summary>A date such as 2024-06-05 or 20240605.</summary>
    [GeneratedRegex(@"(?<![0-9])(19|20)[0-9]{2}[-_./]?(0[1-9]|1[0-2])[-_./]?(0[1-9]|[12][0-9]|3[01])")]
    private static partial Regex Date();

    [GeneratedRegex(
        @"\.(pdf|docx?|rtf|md|png|jpe?g|log|done|ok|ready)$|(^|/)(readme|notes|disclaimer|licen[cs]e|manifest)[^/]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DocumentName();
}
