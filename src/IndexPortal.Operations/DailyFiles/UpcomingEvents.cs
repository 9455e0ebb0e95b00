using IndexPortal.Engine;
using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Market;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Announcements;

namespace IndexPortal.Operations.DailyFiles;

/// <summary>The file of upcoming events, each with the day and the treatment that its notice gives.</summary>
/// <param name="date">The day of the close that the file follows.</param>
/// <param name="basis">Whether the file is live, back-tested or simulated.</param>
internal sealed class UpcomingEvents(MarketData market, DateOnly date, EventEmbargo embargo, string basis)
{
    private const string Header =
        "date,id,name,type,amount,currency,new,old,price,percent,other_id,basis,applies_on,treatment,notice";

    /// <summary>Events further ahead than this are left for a later file.</summary>
    private const int DaysAhead = 45;

    /// <summary>
    /// A bid is listed for this long after it became unconditional, while its target is a constituent.
    /// </summary>
    private const int DaysAfterBid = 7;

    /// <param name="ids">The ids of the constituents, with those of an announced composition.</param>
    /// <param name="notices">The notices that stand, about days after the file's.</param>
    public string ToCsv(IEnumerable<string> ids, IReadOnlyList<EventNotice> notices)
    {
        var withNotice = RowsOfNotices(notices);
        var lastDay = date.AddDays(DaysAhead);
        var rows = withNotice
            .Concat(RowsWithoutNotice(ids, withNotice))
            .Where(row => row.Date <= lastDay)
            .Where(row => row.Action is null || !embargo.Withholds(row.Action))
            .OrderBy(row => row.Date)
            .ThenBy(row => row.Security.Id, StringComparer.Ordinal)
            .ThenBy(row => row.Action?.Type);
        return CsvWriter.ToText(Header, rows.Select(Cells));
    }

    private static IEnumerable<CorporateAction> ActionsOf(Security security, NoticedEvent noticed) =>
        security
            .Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Date == noticed.Date && action.Type.Name() == noticed.Type);

    /// <summary>A row for each event that has a notice.</summary>
    private List<Row> RowsOfNotices(IReadOnlyList<EventNotice> notices)
    {
        var rows =
            from notice in notices
            let security = market.Find(notice.SecurityId)
            where security is not null
            from noticed in notice.Events
            from action in ActionsOf(security, noticed).DefaultIfEmpty()
            select new Row(noticed.Date, security, noticed.Type, action, notice);
        return [.. rows];
    }

    /// <summary>A row for each upcoming event of the securities that has no row from a notice.</summary>
    private IEnumerable<Row> RowsWithoutNotice(IEnumerable<string> ids, List<Row> withNotice) =>
        from security in ids.Distinct().Select(market.Find).OfType<Security>()
        from action in security.Actions.Entries.Select(entry => entry.Value)
        where IsUpcoming(action) && !withNotice.Exists(row => row.Action == action)
        select new Row(action.Date, security, action.Type.Name(), action, Notice: null);

    private bool IsUpcoming(CorporateAction action)
    {
        var listedAfter = action.Type == ActionType.Bid ? date.AddDays(-DaysAfterBid) : date;
        return action.Date > listedAfter;
    }

    private CsvCell[] Cells(Row row)
    {
        var terms = row.Action?.Terms;
        var currency = terms?.Currency;
        if (currency is null && terms?.Amount is not null)
        {
            currency = row.Security.CurrencyOn(row.Date);
        }

        return
        [
            row.Date,
            row.Security.Id,
            row.Security.NameOn(date),
            row.Type,
            terms?.Amount,
            currency,
            terms?.New,
            terms?.Old,
            terms?.Price,
            terms?.Percent,
            row.Action?.Other?.Id,
            basis,
            row.Notice?.Day,
            row.Notice?.Treatment,
            (double?)row.Notice?.Number,
        ];
    }

    /// <summary>One event in the file.</summary>
    /// <param name="Action">Null for a change that has no row in the actions table, such as a share update.</param>
    /// <param name="Notice">Null for an event that changes no place, shares or price.</param>
    private sealed record Row(
        DateOnly Date,
        Security Security,
        string Type,
        CorporateAction? Action,
        EventNotice? Notice
    );
}
