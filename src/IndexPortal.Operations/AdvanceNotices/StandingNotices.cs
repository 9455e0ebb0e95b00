using IndexPortal.Engine.Forecasts;
using IndexPortal.Operations.Announcements;

namespace IndexPortal.Operations.AdvanceNotices;

/// <summary>Matches an index's standing notices with the changes that they are about. Each is matched once.</summary>
internal sealed class StandingNotices(IEnumerable<EventNotice> notices)
{
    private readonly List<EventNotice> unpaired = [.. notices];

    /// <summary>The notices that no change has been matched with.</summary>
    public IReadOnlyList<EventNotice> Unpaired => unpaired;

    /// <summary>
    /// Gives each change the notice that stands for it, if any: the security's notice for that day or, for an event
    /// that has moved, its nearest notice about the same kind of event.
    /// </summary>
    public List<(KnownChange Known, EventNotice? Earlier)> PairWith(List<KnownChange> changes)
    {
        // Every change gets its own day's notice first, so that one which has moved cannot take another's.
        var ofOwnDay = changes.ConvertAll(known => TakeOfSameDay(known.Change));
        var pairs = new List<(KnownChange Known, EventNotice? Earlier)>();
        foreach (var (known, notice) in changes.Zip(ofOwnDay))
        {
            var earlier = notice ?? TakeOfSameKind(known.Change);
            pairs.Add((known, earlier));
        }

        return pairs;
    }

    private static bool IsOfSameKind(EventNotice notice, EventChange change) =>
        notice.Events.Any(noticed => change.Causes.Any(cause => cause.Type == noticed.Type));

    private EventNotice? TakeOfSameDay(EventChange change) => TakeNearest(change, notice => notice.Day == change.Day);

    private EventNotice? TakeOfSameKind(EventChange change) =>
        TakeNearest(change, notice => IsOfSameKind(notice, change));

    private EventNotice? TakeNearest(EventChange change, Func<EventNotice, bool> fits)
    {
        var nearest = unpaired
            .Where(notice => notice.SecurityId == change.Security.Id && fits(notice))
            .MinBy(notice => Math.Abs(notice.Day.DayNumber - change.Day.DayNumber));
        if (nearest is not null)
        {
            unpaired.RemoveAll(notice => notice.Number == nearest.Number);
        }

        return nearest;
    }
}
