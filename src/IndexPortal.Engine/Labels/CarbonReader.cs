using IndexPortal.Engine.Analytics.Carbon;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Labels;

/// <summary>
/// Reads constituents' carbon on one day, exactly as the label monitor does. Values are in euro at that day's rates,
/// whatever the index's currency.
/// </summary>
public sealed class CarbonReader
{
    private const double EurosPerMillion = 1e6;

    private readonly ReviewScope scope;
    private readonly CompanyFacts facts;

    public CarbonReader(RuleBook rules, MarketData market, DateOnly date)
    {
        scope = new ReviewScope(new Quotes(market, rules), ReviewDates.Launch(date), Basket.Empty);
        facts = new CompanyFacts(scope);
    }

    public IReadOnlyList<CarbonHolding> Holdings(IReadOnlyList<Constituent> constituents) =>
        [.. constituents.Select(HoldingOf)];

    private CarbonHolding HoldingOf(Constituent held)
    {
        var security = scope.Market.Find(held.Id);
        var industry = security?.AttributeOn(SecurityRow.Industry, scope.Date);
        return new CarbonHolding(held.Id, industry, held.Weight, security is null ? null : FactsOf(security));
    }

    private CarbonFacts? FactsOf(Security security)
    {
        if (facts.Intensity(security) is not { } intensity || facts.EnterpriseValue(security) is not { } value)
        {
            return null;
        }

        // Emissions that have not changed must come back as the very same number, whatever the value was.
        var tonnes = Decimals.Clean(intensity * value);
        var marketCap = scope.FindNumber(BuiltInFields.MarketCap, security) / EurosPerMillion;
        return marketCap > 0 ? new CarbonFacts(tonnes, value, marketCap.Value) : null;
    }
}
