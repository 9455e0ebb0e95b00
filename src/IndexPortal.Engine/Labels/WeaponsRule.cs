using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Labels;

/// <summary>The two wordings of Article 12(1)(a).</summary>
public enum WeaponsKind
{
    Controversial,

    /// <summary>Anti-personnel mines, cluster munitions, and biological and chemical weapons.</summary>
    Prohibited,
}

/// <summary>Which weapons an index must exclude on some day. Regulation 2025/1775 changed that.</summary>
/// <param name="ProhibitedFrom">The first day on which the amendment applies to this index.</param>
public sealed record WeaponsRule(WeaponsKind Tested, DateOnly ProhibitedFrom)
{
    private static readonly DateOnly InForce = new(2026, 1, 19);
    private static readonly DateOnly ForExistingBenchmarks = new(2026, 6, 30);

    /// <summary>An index exists from its first publication or, if the rule book gives none, its base date.</summary>
    internal static WeaponsRule On(DateOnly day, RuleBook rules, MarketData market)
    {
        var existsSince = rules.Series.Min(series => series.PublishedSince)
            ?? rules.BaseDate
            ?? market.PriceDates.DefaultIfEmpty(day).First();
        var from = existsSince < InForce ? ForExistingBenchmarks : InForce;
        return new WeaponsRule(day >= from ? WeaponsKind.Prohibited : WeaponsKind.Controversial, from);
    }
}
