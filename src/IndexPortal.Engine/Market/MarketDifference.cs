using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market;

/// <summary>
/// Finds the first day for which two markets have different data. The file and line that a row came from make no
/// difference. Throughout, null means that there is no such day.
/// </summary>
internal static class MarketDifference
{
    public static DateOnly? First(MarketData now, MarketData earlier) =>
        Earliest(
            now.Securities.Min(security => InSecurity(security, earlier)),
            UnderAnyKey(now.Rates, earlier.Rates, InRates),
            UnderAnyKey(now.Withholding, earlier.Withholding, InTimelines),
            UnderAnyKey(now.Interest.ByName, earlier.Interest.ByName, InTimelines),
            UnderAnyKey(now.Covariances, earlier.Covariances, InCovariances),
            InLevels(now, earlier),
            UnderAnyKey(now.Members, earlier.Members, InMemberships),
            now.Exchanges.DaysThatDifferFrom(earlier.Exchanges).Min(day => (DateOnly?)day.Date)
        );

    /// <summary>The earliest of the dates that are not null.</summary>
    private static DateOnly? Earliest(params DateOnly?[] dates) => dates.Min();

    /// <summary>
    /// Delivered levels play no part in any close, so a change to them counts from the first day without prices. No
    /// closed day is then calculated again for a parent's sake.
    /// </summary>
    private static DateOnly? InLevels(MarketData now, MarketData earlier)
    {
        var first = UnderAnyKey(now.Levels, earlier.Levels, InTimelines);
        return first is null ? null : now.LastPriceDate?.AddDays(1) ?? first;
    }

    private static DateOnly? InSecurity(Security now, MarketData earlier)
    {
        if (earlier.Find(now.Id) is not { } was)
        {
            // A new security without dated rows differs from the first day that the earlier market had no prices for.
            return FirstDatedRow(now) ?? earlier.LastPriceDate?.AddDays(1) ?? DateOnly.MinValue;
        }

        return Earliest(
            InPrices(now.Prices, was.Prices),
            UnderAnyKey(now.Attributes, was.Attributes, InTimelines),
            UnderAnyKey(now.Research, was.Research, InTimelines),
            InTimelines(now.Shares, was.Shares, (a, b) => a.Shares == b.Shares && a.FreeFloat == b.FreeFloat),
            InTimelines(now.Actions, was.Actions, (a, b) => BareTerms(a) == BareTerms(b)),
            InTimelines(now.Holdings, was.Holdings, (a, b) =>
                a.Select(BareHolding).SequenceEqual(b.Select(BareHolding))
            )
        );
    }

    private static DateOnly? FirstDatedRow(Security security) =>
        Earliest(
            security.Prices.Count > 0 ? security.Prices.Date(0) : null,
            FirstDate(security.Shares),
            FirstDate(security.Actions),
            FirstDate(security.Holdings),
            security.Research.Values.Min(FirstDate)
        );

    private static DateOnly? FirstDate<T>(Timeline<T> timeline) =>
        timeline.Entries.Count > 0 ? timeline.Entries[0].Date : null;

    /// <summary>An event's terms, without the vendor's names for the securities and without the row's origin.</summary>
    private static ActionRow BareTerms(CorporateAction action) =>
        action.Terms with
        {
            Id = "",
            OtherId = action.Other?.Id,
            Origin = default,
        };

    private static HoldingRow BareHolding(HoldingRow row) => row with { Id = "", Origin = default };

    /// <summary>Compares two dictionaries key by key. A key that one of them lacks is compared with null.</summary>
    private static DateOnly? UnderAnyKey<TKey, T>(
        IReadOnlyDictionary<TKey, T> a,
        IReadOnlyDictionary<TKey, T> b,
        Func<T?, T?, DateOnly?> firstDifference
    )
        where T : class =>
        a.Keys.Union(b.Keys).Min(key => firstDifference(a.GetValueOrDefault(key), b.GetValueOrDefault(key)));

    private static DateOnly? InCovariances(FactorCovariances? a, FactorCovariances? b) =>
        UnderAnyKey((a ?? FactorCovariances.None).ByPair, (b ?? FactorCovariances.None).ByPair, InTimelines);

    private static DateOnly? InRates(CurrencyRates? a, CurrencyRates? b) =>
        Earliest(
            InTimelines(a?.Spot, b?.Spot),
            InTimelines(a?.Forward, b?.Forward),
            InTimelines(a?.Reference, b?.Reference)
        );

    private static DateOnly? InTimelines<T>(Timeline<T>? a, Timeline<T>? b) =>
        InTimelines(a, b, EqualityComparer<T>.Default.Equals);

    private static DateOnly? InTimelines<T>(Timeline<T>? a, Timeline<T>? b, Func<T, T, bool> areSame)
    {
        var rowsA = a?.Entries ?? [];
        var rowsB = b?.Entries ?? [];
        return InRows(
            new DatedRows(rowsA.Count, row => rowsA[row].Date),
            new DatedRows(rowsB.Count, row => rowsB[row].Date),
            row => areSame(rowsA[row].Value, rowsB[row].Value)
        );
    }

    private static DateOnly? InPrices(PriceHistory a, PriceHistory b) =>
        InRows(new DatedRows(a.Count, a.Date), new DatedRows(b.Count, b.Date), row =>
            a.Close(row) == b.Close(row) && a.Volume(row) == b.Volume(row)
        );

    private static DateOnly? InRows(DatedRows a, DatedRows b, Func<int, bool> hasSameValue)
    {
        var row = 0;
        while (row < a.Count && row < b.Count && a.Date(row) == b.Date(row) && hasSameValue(row))
        {
            row++;
        }

        var dateInA = row < a.Count ? a.Date(row) : (DateOnly?)null;
        var dateInB = row < b.Count ? b.Date(row) : (DateOnly?)null;
        return Earliest(dateInA, dateInB);
    }

    /// <summary>
    /// A membership that only one market has differs from its first day. One whose end changed differs from the day
    /// after the earlier of the two ends.
    /// </summary>
    private static DateOnly? InMemberships(Membership? a, Membership? b)
    {
        var endsA = Ends(a);
        var endsB = Ends(b);
        return endsA.Keys.Union(endsB.Keys).Min(InSpell);

        DateOnly? InSpell((string Id, DateOnly From) spell)
        {
            if (!endsA.TryGetValue(spell, out var endA) || !endsB.TryGetValue(spell, out var endB))
            {
                return spell.From;
            }

            return endA == endB ? null : Earliest(endA, endB)?.AddDays(1);
        }
    }

    private static Dictionary<(string Id, DateOnly From), DateOnly?> Ends(Membership? members) =>
        members?.Spells.ToDictionary(spell => (spell.Security.Id, spell.From), spell => spell.To) ?? [];

    /// <summary>Rows in date order, seen only by their number and their dates.</summary>
    private readonly record struct DatedRows(int Count, Func<int, DateOnly> Date);
}
