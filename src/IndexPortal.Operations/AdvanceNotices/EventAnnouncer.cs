using IndexPortal.Engine;
using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.AdvanceNotices;

/// <summary>
/// Brings an index's notices of events into line with what is known: it compares the changes that were applied
/// since it last ran, and those to come, with the notices that stand. So running it twice announces once.
/// </summary>
internal sealed class EventAnnouncer(Store store, Markets markets, Calculations calculations, Clock clock)
{
    /// <summary>
    /// Back-filled events older than this are not announced: thousands of notices that nobody could use.
    /// </summary>
    private const int BackFilledDays = 90;

    public void Announce(IndexRecord index, int version)
    {
        var rules = calculations.Rules(index);
        var closed = index.ClosedThrough.GetValueOrDefault();
        var settled = store.Read(db => SettledThrough(db, index));
        var doubts = store.Read(db => new Doubts(db));
        var embargo = new EventEmbargo(rules, clock.Today, doubts.Cover);

        var source = new KnownChanges(store, markets, calculations, index);
        var applied = source.AppliedAfter(settled);
        var forecast = source.Forecast(version, embargo, closed.AddDays(EventNotice.MostDaysAhead));
        var coming = (forecast?.Changes ?? [])
            .Where(change => !embargo.Withholds(change) && !doubts.Cover(change))
            .Select(change => new KnownChange(change, IsApplied: false, IsBackTested: false))
            .ToList();

        calculations.Commit(index, (db, current) =>
        {
            // A job that began before the last delivery must not take back what a later one has said.
            if (Markets.LatestVersion(db) != version)
            {
                throw new ConflictException();
            }

            var standing = EventNotice.Standing(db, index.Id, settled);
            var writer = new EventNoticeWriter(db, clock, rules);
            var untold = applied.Where(known => !WasToldByFirstRelease(db, index, known.Change));
            foreach (var (known, earlier) in Pair([.. untold, .. coming], standing))
            {
                writer.Tell(known, earlier);
            }

            foreach (var notice in standing.Where(IsOff))
            {
                writer.Withdraw(notice, markets.At(version));
            }

            // Notices change nothing that other work depends on, and lift no hold.
            current.Revision = index.Revision;
            current.Hold = index.Hold;
        });

        // A notice stands while its event is in doubt, or cannot be looked for.
        bool IsOff(EventNotice notice)
        {
            if (notice.Day <= closed || forecast is null)
            {
                return true;
            }

            var isLookedFor =
                forecast.Covers(notice.SecurityId, notice.Day)
                || notice.Events.Any(noticed => Names.Parse<ActionType>(noticed.Type) is not null);
            return isLookedFor && !doubts.Cover(notice);
        }
    }

    /// <summary>The last day whose events need no look: all that was applied by then has been told.</summary>
    private static DateOnly SettledThrough(PortalDb db, IndexRecord index)
    {
        var oldest = index.BackFillThrough.AddDays(-BackFilledDays);
        if (index.FilesThrough is not { } settled)
        {
            return oldest;
        }

        // A correction can bring an event into days that were told.
        var corrections = db
            .Runs.Where(run => run.IndexId == index.Id && !run.IsSuperseded && run.Through >= settled)
            .Select(run => run.CorrectionId);
        var unchanged = db
            .Corrections.Where(correction => corrections.Contains(correction.Id))
            .AsEnumerable()
            .Select(correction => correction.Effect.From.AddDays(-1))
            .Append(settled)
            .Min();
        return unchanged > oldest ? unchanged : oldest;
    }

    /// <summary>
    /// That release gave one notice for each day, after its close, with a paragraph for each company.
    /// </summary>
    private static bool WasToldByFirstRelease(PortalDb db, IndexRecord index, EventChange change)
    {
        var key = $"events {index.Id} {change.Day.Iso()}";
        var body = db.Announcements.Where(notice => notice.Key == key).Select(notice => notice.Body).SingleOrDefault();
        var start = $"{change.Security.NameOn(change.Day)}: ";
        return body is not null && body.Split('\n').Any(line => line.StartsWith(start, StringComparison.Ordinal));
    }

    /// <summary>
    /// Gives each change the notice that stands for it, if any: the security's for that day or,
    /// for an event that has moved, its nearest about the same kind of event.
    /// </summary>
    /// <param name="standing">Those that are paired are taken out of it.</param>
    private static List<(KnownChange Known, EventNotice? Earlier)> Pair(
        List<KnownChange> changes,
        List<EventNotice> standing
    )
    {
        var onTheDay = changes.ConvertAll(known => Take(known.Change, notice => notice.Day == known.Change.Day));
        return [.. changes.Zip(onTheDay, (known, notice) => (known, notice ?? TakeMoved(known.Change)))];

        EventNotice? TakeMoved(EventChange change) =>
            Take(change, notice =>
                notice.Events.Any(noticed => change.Causes.Any(cause => cause.Type == noticed.Type))
            );

        EventNotice? Take(EventChange change, Func<EventNotice, bool> fits)
        {
            var nearest = standing
                .Where(notice => notice.SecurityId == change.Security.Id && fits(notice))
                .MinBy(notice => Math.Abs(notice.Day.DayNumber - change.Day.DayNumber));
            standing.RemoveAll(notice => notice.Number == nearest?.Number);
            return nearest;
        }
    }
}
