using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Series;

/// <summary>The rule book files of an index, each with the levels that were calculated under it.</summary>
internal static class VersionTable
{
    private const int HashLength = 12;

    /// <param name="versions">The latest first.</param>
    public static FigureTable Of(PublishedSeries series, IReadOnlyList<RuleBookVersion> versions)
    {
        var firstLive = series.Index.CalendarFor(null).Next(series.BackTestedThrough);
        var rows = new List<string[]>();
        DateOnly? replacedOn = null;
        foreach (var version in versions)
        {
            var liveFrom = version.From > firstLive ? version.From : firstLive;
            var wasLive = replacedOn is null || replacedOn > liveFrom;
            rows.Add([
                (version.Version ?? "Not numbered") + (version.IsCurrent ? " (current)" : ""),
                version.Hash[..HashLength],
                Day(version.From < firstLive ? version.From : null),
                Day(wasLive ? liveFrom : null),
            ]);
            replacedOn = version.From;
        }

        return new FigureTable("Versions", ["Version of the text", "File", "Back-tested from", "Live from"], rows)
        {
            TextColumns = 2,
            Note = Note(series),
        };
    }

    private static string Note(PublishedSeries series)
    {
        var published = series.Series.PublishedSince is { } since
            ? $" Its owner has published this series since {Day(since)}."
            : "";
        return $"Levels up to {Day(series.BackTestedThrough)} were calculated after the fact. "
            + $"That does not mean that this version of the text, or the index, existed on those days.{published} "
            + "A file is named by the start of its SHA-256 hash. "
            + "Every level records the file that it was calculated under.";
    }
}
