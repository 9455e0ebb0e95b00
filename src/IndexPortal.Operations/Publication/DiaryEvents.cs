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
/// <param name="indices">Those that are asked about.</param>
internal sealed class DiaryEvents(PortalDb db, MarketData market, IReadOnlyList<RuleBook> indices, DateOnly today)
{
    private readonly Doubts doubts = new(db);
    private readonly Dictionary<string, DateOnly?> ceased = db.Indices.ToDictionary(
        index => index.Id,
        index => index.CeasedOn
    );

    /// <summary>Inclusive of both dates.</summary>
    public List<DiaryEntry> Between(DateOnly from, DateOnly to, bool withDividends)
    {
        var eve = DateOnly.FromDayNumber(Math.Max(0, from.DayNumber - 1));
        var told = (
            from notice in EventNotice.Standing(db, null, eve)
            join rules in indices on notice.IndexId equals rules.Id
            from noticed in notice.Events
            select new Told(rules, notice, noticed)
        ).ToList();

        var entries = new List<DiaryEntry>();
        var days = market
            .Actions.Entries.Where(entry => entry.Date >= from && entry.Date <= to)
            .Where(entry => withDividends || entry.Value.Type != ActionType.Dividend)
            .GroupBy(entry => entry.Date, entry => entry.Value);
        foreach (var day in days)
        {
            var holders = HoldersAtOpenOf(day.Key);
            foreach (var same in day.GroupBy(action => (action.Security, action.Type)))
            {
                var notices = told.FindAll(one => one.IsAbout(same.First()));
                var actions = same.Where(action => IsPublic(action, hasNotice: notices.Count > 0)).ToList();
                var affected = holders[same.Key.Security.Id].Union(notices.Select(one => one.Index)).ToList();
                if (actions.Count > 0 && affected.Count > 0)
                {
                    var onTheDay = notices.FindAll(one => one.Notice.Day == day.Key);
                    told.RemoveAll(onTheDay.Contains);
                    entries.Add(OfActions(actions, affected, onTheDay));
                }
            }
        }

        entries.AddRange(
            told.Where(one => one.Notice.Day <= to)
                .GroupBy(one => (one.Notice.SecurityId, one.Event.Type, one.Notice.Day))
                .Select(same => OfNotices([.. same]))
        );
        return entries;
    }

    private static List<DiaryTreatment> Treatments(List<Told> told) =>
        [
            .. told.DistinctBy(one => one.Notice.Number)
                .Select(one => new DiaryTreatment(
                    one.Index,
                    one.Notice.Treatment,
                    one.Notice.Number,
                    one.Notice.IsBackTested
                )),
        ];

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

    private DiaryEntry OfNotices(List<Told> told)
    {
        var (_, notice, noticed) = told[0];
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
    /// Without an announcement date, an event shows from its notice or, if it has none, from its own date.
    /// </summary>
    private bool IsPublic(CorporateAction action, bool hasNotice)
    {
        if (action.Terms.Announced > today || (action.Date >= today && doubts.Cover(action)))
        {
            return false;
        }

        return hasNotice || action.Date <= today || action.Terms.Announced is not null;
    }

    private ILookup<string, RuleBook> HoldersAtOpenOf(DateOnly day) =>
        (
            from rules in indices
            where ceased[rules.Id] is null || ceased[rules.Id] > day
            from held in Calculations.DayOn(db, rules.Id, day.AddDays(-1))?.Constituents ?? []
            select (held.Id, Index: rules)
        ).ToLookup(holding => holding.Id, holding => holding.Index);

    private sealed record Told(RuleBook Index, EventNotice Notice, NoticedEvent Event)
    {
        public bool IsAbout(CorporateAction action) =>
            Event.Date == action.Date && Notice.SecurityId == action.Security.Id && Event.Type == action.Type.Name();
    }
}
