using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>
/// The calendar's entries for events. An event is on its own date. Its treatment in each index is taken from the
/// notice that stands, and has an entry of its own if it comes on another day, as the exit after a bid does.
/// </summary>
/// <param name="indices">The indices that are asked about.</param>
internal sealed class DiaryEvents(PortalDb db, MarketData market, IReadOnlyList<RuleBook> indices, DateOnly today)
{
    private readonly Doubts doubts = new(db);
    private readonly Dictionary<string, DateOnly?> ceased = db.Indices.ToDictionary(
        index => index.Id,
        index => index.CeasedOn
    );

    /// <summary>The entries between the dates, inclusive of both.</summary>
    public List<DiaryEntry> Between(DateOnly from, DateOnly to, bool withDividends)
    {
        var notShown = ToldFrom(from);
        var entries = new List<DiaryEntry>();
        var days = market
            .Actions.Entries.Where(entry => entry.Date >= from && entry.Date <= to)
            .Where(entry => withDividends || entry.Value.Type != ActionType.Dividend)
            .GroupBy(entry => entry.Date, entry => entry.Value);
        foreach (var day in days)
        {
            entries.AddRange(OfDay(day.Key, day, notShown));
        }

        var treatments = notShown
            .Where(told => told.Notice.Day <= to)
            .GroupBy(told => (told.Notice.SecurityId, told.Event.Type, told.Notice.Day));
        entries.AddRange(treatments.Select(same => OfNotices([.. same])));
        return entries;
    }

    private static List<DiaryTreatment> Treatments(List<Told> told) =>
        told.DistinctBy(one => one.Notice.Number)
            .Select(one => new DiaryTreatment(
                one.Index,
                one.Notice.Treatment,
                one.Notice.Number,
                one.Notice.IsBackTested
            ))
            .ToList();

    private static DiaryEntry OfActions(List<CorporateAction> actions, List<RuleBook> affected, List<Told> told)
    {
        var first = actions[0];
        return new DiaryEntry(
            Diary.Id(first.Security.Id, first.Type, first.Date),
            first.Date,
            DiaryKind.CorporateAction,
            first.Security.NameOn(first.Date),
            first.Type.Name().Replace('_', ' '),
            string.Join("; ", actions.Select(action => action.DescribeTerms())),
            affected
        )
        {
            Treatments = Treatments(told),
        };
    }

    /// <summary>The events of the notices that stand for that day or a later one.</summary>
    private List<Told> ToldFrom(DateOnly first)
    {
        var eve = first == DateOnly.MinValue ? first : first.AddDays(-1);
        var told =
            from notice in EventNotice.Standing(db, indexId: null, eve)
            join rules in indices on notice.IndexId equals rules.Id
            from noticed in notice.Events
            select new Told(rules, notice, noticed);
        return [.. told];
    }

    /// <summary>One day's entries: one for each security and kind of public event that affects an index.</summary>
    /// <param name="notShown">The treatments that no entry shows yet. Those shown here are taken out of it.</param>
    private List<DiaryEntry> OfDay(DateOnly day, IEnumerable<CorporateAction> actions, List<Told> notShown)
    {
        var holders = HoldersAtOpenOf(day);
        var entries = new List<DiaryEntry>();
        foreach (var same in actions.GroupBy(action => (action.Security, action.Type)))
        {
            var notices = notShown.FindAll(told => told.IsAbout(same.First()));
            var visible = same.Where(action => IsPublic(action, hasNotice: notices.Count > 0)).ToList();
            var affected = holders[same.Key.Security.Id].Union(notices.Select(told => told.Index)).ToList();
            if (visible.Count > 0 && affected.Count > 0)
            {
                var onTheDay = notices.FindAll(told => told.Notice.Day == day);
                notShown.RemoveAll(onTheDay.Contains);
                entries.Add(OfActions(visible, affected, onTheDay));
            }
        }

        return entries;
    }

    /// <summary>The entry for a treatment that no event's own entry has shown.</summary>
    private DiaryEntry OfNotices(List<Told> told)
    {
        var notice = told[0].Notice;
        var noticed = told[0].Event;
        var kind = EventWording.Kinds([noticed]);
        var isOnItsDate = noticed.Date == notice.Day;
        return new DiaryEntry(
            Diary.Id(notice.SecurityId, noticed.Type, notice.Day, "treatment"),
            notice.Day,
            DiaryKind.CorporateAction,
            market.Find(notice.SecurityId)?.NameOn(notice.Day) ?? notice.SecurityId,
            isOnItsDate ? kind : $"{kind} takes effect",
            isOnItsDate ? "" : $"The {kind} is dated {Announcer.Day(noticed.Date)}",
            [.. told.Select(one => one.Index).Distinct()]
        )
        {
            Treatments = Treatments(told),
        };
    }

    /// <summary>
    /// Whether the calendar may show an event. It may not before the event is announced, nor while a coming one is
    /// in doubt. Without an announcement date, an event shows from its notice or else from its own date.
    /// </summary>
    private bool IsPublic(CorporateAction action, bool hasNotice)
    {
        var isAnnouncedLater = action.Terms.Announced > today;
        if (isAnnouncedLater || (action.Date >= today && doubts.Cover(action)))
        {
            return false;
        }

        return hasNotice || action.Date <= today || action.Terms.Announced is not null;
    }

    /// <summary>The indices that each security is in at a day's open, by the security's id.</summary>
    private ILookup<string, RuleBook> HoldersAtOpenOf(DateOnly day)
    {
        var holdings =
            from rules in indices
            where ceased[rules.Id] is null || ceased[rules.Id] > day
            from held in Calculations.DayOn(db, rules.Id, day.AddDays(-1))?.Constituents ?? []
            select (held.Id, Index: rules);
        return holdings.ToLookup(holding => holding.Id, holding => holding.Index);
    }

    /// <summary>One event that an index has given notice of.</summary>
    private sealed record Told(RuleBook Index, EventNotice Notice, NoticedEvent Event)
    {
        public bool IsAbout(CorporateAction action) =>
            Event.Date == action.Date && Notice.SecurityId == action.Security.Id && Event.Type == action.Type.Name();
    }
}
