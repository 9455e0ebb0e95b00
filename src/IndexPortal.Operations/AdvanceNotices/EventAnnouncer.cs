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
        var coming = Announceable(forecast, embargo, doubts);

        calculations.Commit(index, (db, current) =>
        {
            // A job that began before the last delivery must not take back what a later one has said.
            if (Markets.LatestVersion(db) != version)
            {
                throw new ConflictException();
            }

            var standing = new StandingNotices(EventNotice.Standing(db, index.Id, settled));
            var writer = new EventNoticeWriter(db, clock, rules);
            var untold = applied.Where(known => !WasToldByFirstRelease(db, index, known.Change));
            foreach (var (known, earlier) in standing.PairWith([.. untold, .. coming]))
            {
                writer.Tell(known, earlier);
            }

            foreach (var notice in standing.Unpaired.Where(notice => IsOff(notice, closed, forecast, doubts)))
            {
                writer.Withdraw(notice, markets.At(version));
            }

            // Notices change nothing that other work depends on, and remove no obstacle to a close.
            current.Revision = index.Revision;
            current.Hold = index.Hold;
        });
    }

    /// <summary>The changes to come that are public, and that no serious finding puts in doubt.</summary>
    private static List<KnownChange> Announceable(EventForecast? forecast, EventEmbargo embargo, Doubts doubts)
    {
        if (forecast is null)
        {
            return [];
        }

        return forecast
            .Changes.Where(change => !embargo.Withholds(change) && !doubts.Cover(change))
            .Select(change => new KnownChange(change, IsApplied: false, IsBackTested: false))
            .ToList();
    }

    /// <summary>
    /// Whether a notice that matches no known change is to be withdrawn. It stands while its event is in doubt, or
    /// cannot be looked for.
    /// </summary>
    /// <param name="forecast">Null for an index that has ceased.</param>
    private static bool IsOff(EventNotice notice, DateOnly closed, EventForecast? forecast, Doubts doubts)
    {
        if (notice.Day <= closed || forecast is null)
        {
            return true;
        }

        var isLookedFor = forecast.Covers(notice.SecurityId, notice.Day) || notice.Events.Any(IsInActionsTable);
        return isLookedFor && !doubts.Cover(notice);
    }

    private static bool IsInActionsTable(NoticedEvent noticed) => Names.Parse<ActionType>(noticed.Type) is not null;

    /// <summary>The last day whose events need no look: all that was applied by then has been told.</summary>
    private static DateOnly SettledThrough(PortalDb db, IndexRecord index)
    {
        var oldest = index.BackFillThrough.AddDays(-BackFilledDays);
        if (index.FilesThrough is not { } settled)
        {
            return oldest;
        }

        // A correction can bring an event into days that were told.
        var correctionIds = db
            .Runs.Where(run => run.IndexId == index.Id && !run.IsSuperseded && run.Through >= settled)
            .Select(run => run.CorrectionId);
        var lastUnchanged = db
            .Corrections.Where(correction => correctionIds.Contains(correction.Id))
            .AsEnumerable()
            .Select(correction => correction.Effect.From.AddDays(-1))
            .Append(settled)
            .Min();
        return lastUnchanged > oldest ? lastUnchanged : oldest;
    }

    /// <summary>
    /// Whether the first release of the portal has announced the change. That release gave one notice for each day,
    /// after its close, with a paragraph for each company.
    /// </summary>
    private static bool WasToldByFirstRelease(PortalDb db, IndexRecord index, EventChange change)
    {
        var key = $"events {index.Id} {change.Day.Iso()}";
        var body = db.Announcements.Where(notice => notice.Key == key).Select(notice => notice.Body).SingleOrDefault();
        var start = $"{change.Security.NameOn(change.Day)}: ";
        return body is not null && body.Split('\n').Any(line => line.StartsWith(start, StringComparison.Ordinal));
    }
}
