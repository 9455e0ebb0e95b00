using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Series;

/// <summary>The table of an index's rule book files, with the days from which each was back-tested and live.</summary>
internal static class VersionTable
{
    private const int HashLength = 12;

    /// <param name="versions">The files, the latest first.</param>
    public static FigureTable Of(PublishedSeries series, IReadOnlyList<RuleBookVersion> versions)
    {
        var firstLiveDay = series.Index.CalendarFor(market: null).Next(series.BackTestedThrough);
        var rows = new List<string[]>();
        DateOnly? replacedOn = null;
        foreach (var version in versions)
        {
            rows.Add(Row(version, firstLiveDay, replacedOn));
            replacedOn = version.From;
        }

        return new FigureTable("Versions", ["Version of the text", "File", "Back-tested from", "Live from"], rows)
        {
            TextColumns = 2,
            Note = Note(series),
        };
    }

    /// <param name="replacedOn">The first day of the next file. Null for the latest one.</param>
    private static string[] Row(RuleBookVersion version, DateOnly firstLiveDay, DateOnly? replacedOn)
    {
        var name = version.Version ?? "Not numbered";
        var wasBackTested = version.From < firstLiveDay;
        var liveFrom = wasBackTested ? firstLiveDay : version.From;
        var wasLive = replacedOn is null || replacedOn > liveFrom;
        return
        [
            version.IsCurrent ? $"{name} (current)" : name,
            version.Hash[..HashLength],
            wasBackTested ? Day(version.From) : Dash,
            wasLive ? Day(liveFrom) : Dash,
        ];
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
