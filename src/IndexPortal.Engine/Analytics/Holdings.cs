using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <summary>The constituents' market capitalisations, in the index's currency.</summary>
/// <param name="FreeFloat">
/// The total of their free floats. Null unless a free float or holdings were delivered for every one of them.
/// </param>
public sealed record Capitalisation(
    double Total,
    double? FreeFloat,
    double Mean,
    double Median,
    double Largest,
    double Smallest
);

/// <summary>The weighted averages of the constituents' research that a factsheet shows.</summary>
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

    private DateOnly YearAgo => date.AddYears(-1);

    /// <summary>The constituents' sizes. Null unless every one has a share count.</summary>
    public Capitalisation? Capitalisation()
    {
        var sizes = constituents.Select(SizeOf).OfType<Size>().OrderBy(size => size.Full).ToList();
        if (sizes.Count == 0 || sizes.Count < constituents.Count)
        {
            return null;
        }

        var hasAllFreeFloats = sizes.TrueForAll(size => size.Free is not null);
        var lowerMiddle = sizes[(sizes.Count - 1) / 2];
        var upperMiddle = sizes[sizes.Count / 2];
        return new Capitalisation(
            Total: sizes.Sum(size => size.Full),
            FreeFloat: hasAllFreeFloats ? sizes.Sum(size => size.Free) : null,
            Mean: sizes.Average(size => size.Full),
            Median: (lowerMiddle.Full + upperMiddle.Full) / 2,
            Largest: sizes[^1].Full,
            Smallest: sizes[0].Full
        );
    }

    /// <summary>
    /// The weighted average of the last twelve months' ordinary cash dividends over the close.
    /// Null unless the data has a year of prices, and dividends in that year.
    /// </summary>
    public double? DividendYield()
    {
        var hasYearOfPrices = market.FirstPriceDate is { } first && first <= YearAgo;
        if (!hasYearOfPrices || !DividendsOfYear(market.Actions).Any())
        {
            return null;
        }

        try
        {
            return Weights.Average(constituents.Select(held => (held.Weight, YieldOf(held)))).Value;
        }
        catch (RefusalException)
        {
            // A dividend is in a currency that has no rate.
            return null;
        }
    }

    public Sustainability Sustainability() =>
        new(
            EsgScore: Average(held => Research(held, "esg_score")),
            EnergyTransitionScore: Average(held => Research(held, "energy_transition_score")),
            CarbonToRevenue: Average(held => OverRevenue(ScopesOneAndTwo(held), held)),
            AllScopesToRevenue: Average(held => OverRevenue(ScopesOneAndTwo(held) + Research(held, "scope3"), held))
        );

    private Covered Average(Func<Constituent, double?> figure) =>
        Weights.Average(constituents.Select(held => (held.Weight, figure(held))));

    private double? Research(Constituent held, string field) => market.Find(held.Id)?.ResearchOn(field, date).Number;

    private double? ScopesOneAndTwo(Constituent held) => Research(held, "scope1") + Research(held, "scope2");

    private double? OverRevenue(double? emissions, Constituent held)
    {
        var revenue = Research(held, "revenue");
        return revenue > 0 ? emissions / revenue : null;
    }

    /// <summary>A constituent's market capitalisation. Null if it has no share count.</summary>
    private Size? SizeOf(Constituent held)
    {
        if (market.Find(held.Id) is not { } security || security.SharesOn(date) is not { } shares)
        {
            return null;
        }

        var full = shares * held.Close * held.Rate;
        double? free = FreeFloatRule.IsAssumed(security, date) ? null : full * rules.FreeFloat.Of(security, date);
        return new Size(full, free);
    }

    private double? YieldOf(Constituent held) =>
        market.Find(held.Id) is { } security && held.Close > 0 ? Paid(security, held.Currency) / held.Close : null;

    private IEnumerable<CorporateAction> DividendsOfYear(Timeline<CorporateAction> actions)
    {
        var entries = actions.Between(YearAgo, date).ToArray();
        return entries.Select(entry => entry.Value).Where(action => action.Type == ActionType.Dividend);
    }

    /// <summary>
    /// The year's dividends for each of today's shares. A split applies before a dividend of the same day, so only
    /// later splits divide it.
    /// </summary>
    private double Paid(Security security, string currency) =>
        DividendsOfYear(security.Actions)
            .Sum(dividend => dividend.Amount.In(currency, quotes, date) / security.SplitFactor(dividend.Date, date));

    /// <summary>A market capitalisation, and that of the free float if that is known.</summary>
    private sealed record Size(double Full, double? Free);
}
