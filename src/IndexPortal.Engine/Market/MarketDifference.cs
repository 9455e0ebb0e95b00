using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market;

/// <summary>Finds the first day on which two markets say different things. Where a row came from makes no difference.</summary>
internal static class MarketDifference
{
    public static DateOnly? First(MarketData now, MarketData earlier) =>
        new[]
        {
            now.Securities.Min(security =>
                earlier.Find(security.Id) is { } was
                    ? Of(security, was)
                    : FirstDay(security) ?? earlier.LastPriceDate?.AddDays(1) ?? DateOnly.MinValue
            ),
            Of(now.Rates, earlier.Rates, (a, b) =>
                new[] { Of(a?.Spot, b?.Spot), Of(a?.Forward, b?.Forward), Of(a?.Reference, b?.Reference) }.Min()
            ),
            Of(now.Withholding, earlier.Withholding, Of),
            Of(now.Members, earlier.Members, Of),
            now.Exchanges.DaysThatDifferFrom(earlier.Exchanges).Min(day => (DateOnly?)day.Date),
        }.Min();

    private static DateOnly? FirstDay(Security added) =>
        new[]
        {
            Of(added.Prices, PriceHistory.Empty),
            Of(added.Shares, null),
            Of(added.Actions, null),
            Of(added.Holdings, null),
            added.Research.Values.Min(field => Of(field, null)),
        }.Min();

    private static DateOnly? Of(Security a, Security b) =>
        new[]
        {
            Of(a.Prices, b.Prices),
            Of(a.Attributes, b.Attributes, Of),
            Of(a.Research, b.Research, Of),
            Of(a.Shares, b.Shares, (x, y) => (x.Shares, x.FreeFloat) == (y.Shares, y.FreeFloat)),
            Of(a.Actions, b.Actions, (x, y) => Terms(x) == Terms(y)),
            Of(a.Holdings, b.Holdings, (x, y) => x.Select(Holding).SequenceEqual(y.Select(Holding))),
        }.Min();

    private static ActionRow Terms(CorporateAction action) =>
        action.Terms with
        {
            Id = "",
            OtherId = action.Other?.Id,
            Origin = default,
        };

    private static HoldingRow Holding(HoldingRow row) => row with { Id = "", Origin = default };

    private static DateOnly? Of<T>(
        IReadOnlyDictionary<string, T> a,
        IReadOnlyDictionary<string, T> b,
        Func<T?, T?, DateOnly?> first
    )
        where T : class => a.Keys.Union(b.Keys).Min(key => first(a.GetValueOrDefault(key), b.GetValueOrDefault(key)));

    private static DateOnly? Of<T>(Timeline<T>? a, Timeline<T>? b) => Of(a, b, EqualityComparer<T>.Default.Equals);

    private static DateOnly? Of<T>(Timeline<T>? a, Timeline<T>? b, Func<T, T, bool> same)
    {
        var (x, y) = (a?.Entries ?? [], b?.Entries ?? []);
        return Of(
            x.Count,
            y.Count,
            index => x[index].Date,
            index => y[index].Date,
            index => same(x[index].Value, y[index].Value)
        );
    }

    private static DateOnly? Of(PriceHistory a, PriceHistory b) =>
        Of(a.Count, b.Count, a.Date, b.Date, row => a.Close(row) == b.Close(row) && a.Volume(row) == b.Volume(row));

    private static DateOnly? Of(
        int countA,
        int countB,
        Func<int, DateOnly> dateA,
        Func<int, DateOnly> dateB,
        Func<int, bool> same
    )
    {
        var index = 0;
        while (index < countA && index < countB && dateA(index) == dateB(index) && same(index))
        {
            index++;
        }

        return new DateOnly?[] { index < countA ? dateA(index) : null, index < countB ? dateB(index) : null }.Min();
    }

    /// <summary>A membership whose end changed differs from the day after the earlier of the two ends.</summary>
    private static DateOnly? Of(Membership? a, Membership? b)
    {
        var (x, y) = (Ends(a), Ends(b));
        return x
            .Keys.Union(y.Keys)
            .Min(key =>
                !x.TryGetValue(key, out var endA) || !y.TryGetValue(key, out var endB) ? key.From
                : endA == endB ? null
                : new[] { endA, endB }.Min()?.AddDays(1)
            );

        static Dictionary<(string Id, DateOnly From), DateOnly?> Ends(Membership? members) =>
            members?.Spells.Select(spell => ((spell.Security.Id, spell.From), spell.To)).ToDictionary() ?? [];
    }
}
