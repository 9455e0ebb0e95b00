using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Market;

/// <summary>
/// Lists every value that two markets have differently, so that people see what a delivery does.
/// The list is made as it is read, since the first delivery of a market changes millions of values.
/// </summary>
public static class DataChanges
{
    /// <summary>By table, then by subject and date. Volumes are not compared.</summary>
    public static IEnumerable<DataChange> Between(MarketData earlier, MarketData later) =>
        Enum.GetValues<ChangedTable>().SelectMany(table => Between(earlier, later, table));

    public static IEnumerable<DataChange> Between(MarketData earlier, MarketData later, ChangedTable table) =>
        table switch
        {
            ChangedTable.Fx => Rates(earlier, later),
            ChangedTable.Members => Members(earlier, later),
            ChangedTable.Holidays => Holidays(earlier.Exchanges, later.Exchanges),
            ChangedTable.Withholding => Keys(earlier.Withholding, later.Withholding)
                .SelectMany(country =>
                    Compare(
                        new DataKey(table, country, null, "rate"),
                        earlier.Withholding.GetValueOrDefault(country),
                        later.Withholding.GetValueOrDefault(country),
                        Words.Plain
                    )
                ),
            _ => later.Securities.SelectMany(security => OfSecurity(earlier.Find(security.Id), security, table)),
        };

    private static IEnumerable<DataChange> OfSecurity(Security? was, Security now, ChangedTable table)
    {
        var key = new DataKey(table, now.Id, null, table.Name());
        return table switch
        {
            ChangedTable.Prices => Closes(key with { Field = "close" }, was?.Prices ?? PriceHistory.Empty, now.Prices),
            ChangedTable.Actions => Events(key, was, now),
            ChangedTable.Shares => Compare(key, was?.Shares, now.Shares, row =>
                row.Shares.Plain() + (row.FreeFloat is { } part ? $" with a free float of {part.Plain()}" : "")
            ),
            ChangedTable.Holdings => Compare(key, was?.Holdings, now.Holdings, rows =>
                string.Join("; ", rows.Select(row => $"{row.Holder} ({row.Type.Name()}) {row.Percent.Plain()}%"))
            ),
            ChangedTable.Research => Fields(key, was?.Research, now.Research, value =>
                value.IsMissing ? "NA" : value.ToString()
            ),
            _ => Fields(key, was?.Attributes, now.Attributes, text => text),
        };
    }

    private static IEnumerable<DataChange> Closes(DataKey key, PriceHistory was, PriceHistory now)
    {
        // Nearly always, all but the last few rows are the same.
        var same = Math.Min(
            was.Dates.DayNumbers().CommonPrefixLength(now.Dates.DayNumbers()),
            was.Closes.Span.CommonPrefixLength(now.Closes.Span)
        );
        return Merge(key, Rest(was), Rest(now), Words.Plain);

        List<Dated<double>> Rest(PriceHistory prices) =>
            [
                .. Enumerable
                    .Range(same, prices.Count - same)
                    .Select(row => new Dated<double>(prices.Date(row), prices.Close(row))),
            ];
    }

    private static IEnumerable<DataChange> Events(DataKey key, Security? was, Security now)
    {
        var before = (was?.Actions.Entries ?? []).ToLookup(
            entry => (entry.Date, entry.Value.Type),
            entry => entry.Value
        );
        var after = now.Actions.Entries.ToLookup(entry => (entry.Date, entry.Value.Type), entry => entry.Value);
        return from day in before.Concat(after).Select(events => events.Key).Distinct().Order()
            let old = Describe(before[day])
            let fresh = Describe(after[day])
            where old != fresh
            select new DataChange(key with { Date = day.Date, Field = day.Type.Name() }, old, fresh);

        static string? Describe(IEnumerable<CorporateAction> events) =>
            events.Any()
                ? string.Join(
                    "; ",
                    events.Select(action => action.DescribeTerms() is [_, ..] terms ? terms : "no terms")
                )
                : null;
    }

    private static IEnumerable<DataChange> Rates(MarketData earlier, MarketData later) =>
        from currency in Keys(earlier.Rates, later.Rates)
        let was = earlier.Rates.GetValueOrDefault(currency)
        let now = later.Rates.GetValueOrDefault(currency)
        let key = new DataKey(ChangedTable.Fx, currency, null, "rate")
        from change in Compare(key, was?.Spot, now?.Spot, Words.Plain)
            .Concat(Compare(key with { Field = "forward_1m" }, was?.Forward, now?.Forward, Words.Plain))
            .Concat(Compare(key with { Field = "reference_rate" }, was?.Reference, now?.Reference, Words.Plain))
        select change;

    private static IEnumerable<DataChange> Members(MarketData earlier, MarketData later)
    {
        var was = Spells(earlier);
        var now = Spells(later);
        return from key in was.Keys.Union(now.Keys)
            where was.GetValueOrDefault(key) != now.GetValueOrDefault(key)
            select new DataChange(key, was.GetValueOrDefault(key), now.GetValueOrDefault(key));

        static Dictionary<DataKey, string> Spells(MarketData market) =>
            market
                .Members.SelectMany(index => index.Value.Spells, (index, spell) => (Index: index.Key, Spell: spell))
                .ToDictionary(
                    row => new DataKey(ChangedTable.Members, row.Spell.Security.Id, row.Spell.From, row.Index),
                    row => row.Spell.To is { } end ? $"through {end.Iso()}" : "without an end"
                );
    }

    private static IEnumerable<DataChange> Holidays(ExchangeCalendars was, ExchangeCalendars now)
    {
        return from day in now.DaysThatDifferFrom(was).Order()
            select new DataChange(
                new DataKey(ChangedTable.Holidays, day.Exchange, day.Date, "session"),
                Show(was.IsOpen(day.Exchange, day.Date)),
                Show(now.IsOpen(day.Exchange, day.Date))
            );

        static string? Show(bool? isOpen) => isOpen is { } known ? (known ? "open" : "shut") : null;
    }

    private static IEnumerable<DataChange> Fields<T>(
        DataKey key,
        IReadOnlyDictionary<string, Timeline<T>>? was,
        IReadOnlyDictionary<string, Timeline<T>> now,
        Func<T, string> show
    ) =>
        Keys(was, now)
            .SelectMany(field =>
                Compare(key with { Field = field }, was?.GetValueOrDefault(field), now.GetValueOrDefault(field), show)
            );

    private static IEnumerable<string> Keys<T>(
        IReadOnlyDictionary<string, T>? was,
        IReadOnlyDictionary<string, T> now
    ) => now.Keys.Union(was?.Keys ?? []).Order(StringComparer.Ordinal);

    private static IEnumerable<DataChange> Compare<T>(
        DataKey key,
        Timeline<T>? was,
        Timeline<T>? now,
        Func<T, string> show
    ) => Merge(key, was?.Entries ?? [], now?.Entries ?? [], show);

    /// <summary>Walks two lists in date order, each with one value a date at most.</summary>
    private static IEnumerable<DataChange> Merge<T>(
        DataKey key,
        IReadOnlyList<Dated<T>> was,
        IReadOnlyList<Dated<T>> now,
        Func<T, string> show
    )
    {
        var before = 0;
        var after = 0;
        while (before < was.Count || after < now.Count)
        {
            var hasOld = after == now.Count || (before < was.Count && was[before].Date <= now[after].Date);
            var hasNew = before == was.Count || (after < now.Count && now[after].Date <= was[before].Date);
            if (!hasOld || !hasNew || !EqualityComparer<T>.Default.Equals(was[before].Value, now[after].Value))
            {
                var date = hasOld ? was[before].Date : now[after].Date;
                var old = hasOld ? show(was[before].Value) : null;
                var fresh = hasNew ? show(now[after].Value) : null;
                if (old != fresh)
                {
                    var datedKey = key with { Date = date == DateOnly.MinValue ? null : date };
                    yield return new DataChange(datedKey, old, fresh);
                }
            }

            before += hasOld ? 1 : 0;
            after += hasNew ? 1 : 0;
        }
    }
}
