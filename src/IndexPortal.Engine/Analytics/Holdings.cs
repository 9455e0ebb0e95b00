using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <summary>The constituents' market capitalisations, in the index's currency.</summary>
/// <param name="FreeFloat">Null unless a free float or holdings were delivered for every one of them.</param>
public sealed record Capitalisation(
    double Total,
    double? FreeFloat,
    double Mean,
    double Median,
    double Largest,
    double Smallest
);

/// <param name="CarbonToRevenue">Tonnes of scopes 1 and 2 for each €m of revenue.</param>
/// <param name="AllScopesToRevenue">The same, with scope 3.</param>
public sealed record Sustainability(
    Covered EsgScore,
    Covered EnergyTransitionScore,
    Covered CarbonToRevenue,
    Covered AllScopesToRevenue
);

/// <summary>What a composition amounts to on one day, on the data dated up to that day.</summary>
public sealed class Holdings(RuleBook rules, MarketData market, DateOnly date, IReadOnlyList<Constituent> constituents)
{
    private readonly Quotes quotes = new(market, rules);

    /// <summary>Null unless every constituent has a share count.</summary>
    public Capitalisation? Capitalisation()
    {
        var sizes = (
            from held in constituents
            let security = market.Find(held.Id)
            let shares = security?.SharesOn(date)
            where shares is not null
            let full = shares.GetValueOrDefault() * held.Close * held.Rate
            orderby full
            select (
                Full: full,
                Free: FreeFloatRule.IsAssumed(security, date)
                    ? (double?)null
                    : full * rules.FreeFloat.Of(security, date)
            )
        ).ToList();
        return sizes.Count == 0 || sizes.Count < constituents.Count
            ? null
            : new Capitalisation(
                sizes.Sum(size => size.Full),
                sizes.TrueForAll(size => size.Free is not null) ? sizes.Sum(size => size.Free) : null,
                sizes.Average(size => size.Full),
                (sizes[(sizes.Count - 1) / 2].Full + sizes[sizes.Count / 2].Full) / 2,
                sizes[^1].Full,
                sizes[0].Full
            );
    }

    /// <summary>Ordinary cash dividends of the last twelve months over the close, weighted. Null unless the data has a year of prices, and dividends in it.</summary>
    public double? DividendYield()
    {
        if (!(market.FirstPriceDate <= date.AddYears(-1)) || !Dividends(market.Actions).Any())
        {
            return null;
        }

        try
        {
            var average = Weights.Average(
                constituents.Select(held =>
                    (
                        held.Weight,
                        market.Find(held.Id) is { } security && held.Close > 0
                            ? Paid(security, held.Currency) / held.Close
                            : (double?)null
                    )
                )
            );
            return average.Value;
        }
        catch (RefusalException)
        {
            // A dividend in a currency that has no rate.
            return null;
        }
    }

    public Sustainability Sustainability() =>
        new(
            Average(value => value("esg_score")),
            Average(value => value("energy_transition_score")),
            Average(value => value("revenue") > 0 ? (value("scope1") + value("scope2")) / value("revenue") : null),
            Average(value =>
                value("revenue") > 0 ? (value("scope1") + value("scope2") + value("scope3")) / value("revenue") : null
            )
        );

    private Covered Average(Func<Func<string, double?>, double?> figure) =>
        Weights.Average(
            constituents.Select(held =>
                (held.Weight, figure(field => market.Find(held.Id)?.ResearchOn(field, date).Number))
            )
        );

    private IEnumerable<CorporateAction> Dividends(Timeline<CorporateAction> actions) =>
        actions
            .Between(date.AddYears(-1), date)
            .ToArray()
            .Select(entry => entry.Value)
            .Where(action => action.Type == ActionType.Dividend);

    /// <summary>For each of today's shares. A split applies before a dividend of the same day, so only later ones count.</summary>
    private double Paid(Security security, string currency) =>
        Dividends(security.Actions)
            .Sum(dividend => dividend.Amount.In(currency, quotes, date) / security.SplitFactor(dividend.Date, date));
}
