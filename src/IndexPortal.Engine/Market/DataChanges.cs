using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market;

/// <summary>
/// Lists every value that two markets have differently, so that people see what a delivery does.
/// The list is made as it is read, since the first delivery of a market changes millions of values.
/// </summary>
public static class DataChanges
{
    /// <summary>The changes in all tables: by table, then by subject and date. Volumes are not compared.</summary>
    public static IEnumerable<DataChange> Between(MarketData earlier, MarketData later) =>
        Enum.GetValues<ChangedTable>().SelectMany(table => Between(earlier, later, table));

    /// <summary>The changes in one table.</summary>
    public static IEnumerable<DataChange> Between(MarketData earlier, MarketData later, ChangedTable table) =>
        table switch
        {
            ChangedTable.Fx => Rates(earlier, later),
            ChangedTable.Members => Members(earlier, later),
            ChangedTable.Holidays => Holidays(earlier.Exchanges, later.Exchanges),
            ChangedTable.Withholding => Withholding(earlier, later),
            ChangedTable.Interest => Interest(earlier.Interest, later.Interest),
            ChangedTable.Levels => Levels(earlier, later),
            ChangedTable.Covariances => Covariances(earlier, later),
            _ => later.Securities.SelectMany(security => OfSecurity(earlier.Find(security.Id), security, table)),
        };

    private static IEnumerable<DataChange> OfSecurity(Security? was, Security now, ChangedTable table)
    {
        var key = new DataKey(table, now.Id, Date: null, table.Name());
        return table switch
        {
            ChangedTable.Prices => Closes(key with { Field = "close" }, was?.Prices ?? PriceHistory.Empty, now.Prices),
            ChangedTable.Actions => Events(key, was, now),
            ChangedTable.Shares => TimelineChanges.Between(key, was?.Shares, now.Shares, ShowShares),
            ChangedTable.Holdings => TimelineChanges.Between(key, was?.Holdings, now.Holdings, ShowHoldings),
            ChangedTable.Research => Fields(key, was?.Research, now.Research, value => value.AsDelivered()),
            _ => Fields(key, was?.Attributes, now.Attributes, text => text),
        };
    }

    private static IEnumerable<DataChange> Closes(DataKey key, PriceHistory was, PriceHistory now)
    {
        // Nearly always, all but the last few rows are the same.
        var sameDates = was.Dates.DayNumbers().CommonPrefixLength(now.Dates.DayNumbers());
        var sameCloses = was.Closes.Span.CommonPrefixLength(now.Closes.Span);
        var sameRows = Math.Min(sameDates, sameCloses);
        return TimelineChanges.Between(key, ClosesFrom(sameRows, was), ClosesFrom(sameRows, now), Words.Plain);
    }

    private static List<Dated<double>> ClosesFrom(int firstRow, PriceHistory prices)
    {
        var rows = Enumerable.Range(firstRow, prices.Count - firstRow);
        return [.. rows.Select(row => new Dated<double>(prices.Date(row), prices.Close(row)))];
    }

    /// <summary>Compares events. Those of one date and type count together as one value.</summary>
    private static IEnumerable<DataChange> Events(DataKey key, Security? was, Security now)
    {
        var before = ByDateAndType(was?.Actions.Entries ?? []);
        var after = ByDateAndType(now.Actions.Entries);
        var slots = before.Concat(after).Select(events => events.Key).Distinct().Order();
        return from slot in slots
            let oldTerms = ShowEvents(before[slot])
            let newTerms = ShowEvents(after[slot])
            where oldTerms != newTerms
            select new DataChange(key with { Date = slot.Date, Field = slot.Type.Name() }, oldTerms, newTerms);
    }

    private static ILookup<(DateOnly Date, ActionType Type), CorporateAction> ByDateAndType(
        IEnumerable<Dated<CorporateAction>> events
    ) => events.ToLookup(entry => (entry.Date, entry.Value.Type), entry => entry.Value);

    private static IEnumerable<DataChange> Rates(MarketData earlier, MarketData later) =>
        KeysOfEither(earlier.Rates, later.Rates)
            .SelectMany(currency =>
                RatesOf(currency, earlier.Rates.GetValueOrDefault(currency), later.Rates.GetValueOrDefault(currency))
            );

    private static IEnumerable<DataChange> RatesOf(string currency, CurrencyRates? was, CurrencyRates? now)
    {
        var spot = Column("rate", was?.Spot, now?.Spot);
        var forward = Column("forward_1m", was?.Forward, now?.Forward);
        var reference = Column("reference_rate", was?.Reference, now?.Reference);
        return spot.Concat(forward).Concat(reference);

        IEnumerable<DataChange> Column(string name, Timeline<double>? before, Timeline<double>? after)
        {
            var key = new DataKey(ChangedTable.Fx, currency, Date: null, name);
            return TimelineChanges.Between(key, before, after, Words.Plain);
        }
    }

    private static IEnumerable<DataChange> Withholding(MarketData earlier, MarketData later) =>
        KeysOfEither(earlier.Withholding, later.Withholding)
            .SelectMany(country =>
            {
                var key = new DataKey(ChangedTable.Withholding, country, Date: null, "rate");
                var was = earlier.Withholding.GetValueOrDefault(country);
                var now = later.Withholding.GetValueOrDefault(country);
                return TimelineChanges.Between(key, was, now, Words.Plain);
            });

    private static IEnumerable<DataChange> Interest(InterestRates earlier, InterestRates later) =>
        KeysOfEither(earlier.ByName, later.ByName)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .SelectMany(name =>
            {
                var key = new DataKey(ChangedTable.Interest, name, Date: null, "percent");
                var was = earlier.ByName.GetValueOrDefault(name);
                var now = later.ByName.GetValueOrDefault(name);
                return TimelineChanges.Between(key, was, now, Words.Plain);
            });

    private static IEnumerable<DataChange> Levels(MarketData earlier, MarketData later) =>
        KeysOfEither(earlier.Levels, later.Levels)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .SelectMany(name =>
            {
                var key = new DataKey(ChangedTable.Levels, name, Date: null, "level");
                var was = earlier.Levels.GetValueOrDefault(name);
                var now = later.Levels.GetValueOrDefault(name);
                return TimelineChanges.Between(key, was, now, Words.Plain);
            });

    private static IEnumerable<DataChange> Covariances(MarketData earlier, MarketData later) =>
        from model in KeysOfEither(earlier.Covariances, later.Covariances).Distinct(StringComparer.OrdinalIgnoreCase)
        let was = earlier.Covariances.GetValueOrDefault(model, FactorCovariances.None).ByPair
        let now = later.Covariances.GetValueOrDefault(model, FactorCovariances.None).ByPair
        from pair in now.Keys.Union(was.Keys).OrderBy(pair => pair.ToString(), StringComparer.Ordinal)
        let key = new DataKey(ChangedTable.Covariances, model, Date: null, pair.ToString())
        from change in TimelineChanges.Between(
            key,
            was.GetValueOrDefault(pair),
            now.GetValueOrDefault(pair),
            Words.Plain
        )
        select change;

    private static IEnumerable<DataChange> Members(MarketData earlier, MarketData later)
    {
        var was = MembershipEnds(earlier);
        var now = MembershipEnds(later);
        return from key in was.Keys.Union(now.Keys)
            where was.GetValueOrDefault(key) != now.GetValueOrDefault(key)
            select new DataChange(key, was.GetValueOrDefault(key), now.GetValueOrDefault(key));
    }

    /// <summary>The end of each membership in words, by its security, first day and index.</summary>
    private static Dictionary<DataKey, string> MembershipEnds(MarketData market)
    {
        var ends = new Dictionary<DataKey, string>();
        foreach (var (index, membership) in market.Members)
        {
            foreach (var spell in membership.Spells)
            {
                var key = new DataKey(ChangedTable.Members, spell.Security.Id, spell.From, index);
                ends.Add(key, spell.To is { } end ? $"through {end.Iso()}" : "without an end");
            }
        }

        return ends;
    }

    private static IEnumerable<DataChange> Holidays(ExchangeCalendars was, ExchangeCalendars now) =>
        from day in now.DaysThatDifferFrom(was).Order()
        select new DataChange(
            new DataKey(ChangedTable.Holidays, day.Exchange, day.Date, "session"),
            ShowSession(was.IsOpen(day.Exchange, day.Date)),
            ShowSession(now.IsOpen(day.Exchange, day.Date))
        );

    private static IEnumerable<DataChange> Fields<T>(
        DataKey key,
        IReadOnlyDictionary<string, Timeline<T>>? was,
        IReadOnlyDictionary<string, Timeline<T>> now,
        Func<T, string> show
    ) =>
        KeysOfEither(was, now)
            .SelectMany(field =>
            {
                var before = was?.GetValueOrDefault(field);
                var after = now.GetValueOrDefault(field);
                return TimelineChanges.Between(key with { Field = field }, before, after, show);
            });

    private static IEnumerable<string> KeysOfEither<T>(
        IReadOnlyDictionary<string, T>? was,
        IReadOnlyDictionary<string, T> now
    ) => now.Keys.Union(was?.Keys ?? []).Order(StringComparer.Ordinal);

    private static string ShowShares(SharesRow row) =>
        row.FreeFloat is { } part ? $"{row.Shares.Plain()} with a free float of {part.Plain()}" : row.Shares.Plain();

    private static string ShowHoldings(List<HoldingRow> rows) =>
        string.Join("; ", rows.Select(row => $"{row.Holder} ({row.Type.Name()}) {row.Percent.Plain()}%"));

    private static string? ShowEvents(IEnumerable<CorporateAction> events) =>
        events.Any() ? string.Join("; ", events.Select(ShowTerms)) : null;

    private static string ShowTerms(CorporateAction action)
    {
        var terms = action.DescribeTerms();
        return terms.Length > 0 ? terms : "no terms";
    }

    private static string? ShowSession(bool? isOpen) =>
        isOpen switch
        {
            true => "open",
            false => "shut",
            null => null,
        };
}
