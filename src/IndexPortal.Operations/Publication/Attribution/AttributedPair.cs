using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Analytics.Attribution;

namespace IndexPortal.Operations.Publication.Attribution;

/// <summary>A price, net or gross series and its parent's like, as they stand now.</summary>
/// <param name="StoredParent">The parent's runs, if it is another index of the portal. Else it is ours.</param>
internal sealed record AttributedPair(
    PublishedSeries Series,
    StoredReturns Stored,
    IClosedDays Days,
    Parent Parent,
    Track ParentTrack,
    StoredReturns? StoredParent
)
{
    /// <summary>Walks through the days after one, and gives the sums of the runs that end on the others.</summary>
    public IEnumerable<AttributionSums> Sums(DateOnly after, IReadOnlyList<DateOnly> ends, Classification groups)
    {
        var through = ends[^1];
        var index = new AttributedSide(Stored.Walk(after, through), Days.ConstituentsOn);
        var parentDays = StoredParent?.Walk(after, through) ?? OurParentsDays(after, through);
        return Attributor.Sums(index, new AttributedSide(parentDays, Parent.ConstituentsOn), groups, ends);
    }

    /// <summary>Each close of either side, with its run.</summary>
    public IEnumerable<LevelInForce> Closes()
    {
        var ofParent = StoredParent?.Levels
            ?? ParentTrack.Points.Select(point => new LevelInForce(point.Date, RunId: 0, point.Value));
        return Stored.Levels.Concat(ofParent);
    }

    public PeriodLevels ParentEnds(DateOnly from, DateOnly to) =>
        StoredParent?.Ends(ParentTrack, from, to) ?? PeriodLevels.Of(ParentTrack, from, to);

    /// <summary>A parent that is ours is calculated on one version of the data, so nothing can revalue it.</summary>
    private IEnumerable<DayReturn> OurParentsDays(DateOnly after, DateOnly through)
    {
        var splitter = new DaySplitter(Parent.Code ?? "");
        foreach (var day in Parent.Walk(after, through).Select(splitter.Split))
        {
            if (day.IsRevalued)
            {
                throw new RefusalException($"On {day.Date.Iso()} the parent's level moved for no known reason.");
            }

            yield return day;
        }
    }
}
