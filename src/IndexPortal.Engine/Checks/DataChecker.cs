using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Checks;

/// <summary>Checks the data before an index uses it. A finding changes no result: whoever calls decides whether to go on.</summary>
public sealed class DataChecker(IndexCalculator calculator)
{
    private readonly PriceChecks prices = new(calculator.Quotes);
    private readonly GapChecks gaps = new(calculator.Quotes);

    /// <summary>The ids and currencies that the index's next level depends on, and the index's own id.</summary>
    public IReadOnlySet<string> Subjects(IndexState state)
    {
        var held = state.Reviews.SelectMany(review => review.Pending?.Positions ?? []).Concat(state.Live.Positions).Select(position => position.Security).ToList();
        var currencies = held.Select(security => Currencies.Major(security.CurrencyOn(state.Date))).ToList();

        // Rates are units per euro, so an index in another currency depends on that one's rate too.
        currencies.AddRange(calculator.Rules.Currency == "EUR" ? [] : [calculator.Rules.Currency]);
        return held.Select(security => security.Id).Concat(currencies).Append(calculator.Rules.Id).ToHashSet();
    }

    /// <summary>What is suspect in the whole market after the first day, through the second. Any security can be selected, so all are checked.</summary>
    public IReadOnlyList<Finding> InMarket(DateOnly after, DateOnly through)
    {
        var findings = new List<Finding>();
        foreach (var security in calculator.Market.Securities)
        {
            prices.Run(security, after, through, findings);
        }

        var quoted = calculator.Market.Securities.Select(security => Currencies.Major(security.CurrencyOn(through))).Append(calculator.Rules.Currency).ToHashSet();
        foreach (var (currency, rates) in calculator.Market.Rates.Where(pair => quoted.Contains(pair.Key)))
        {
            var before = rates.Spot.On(after);
            foreach (var rate in rates.Spot.Between(after, through))
            {
                if (before is { } last && PriceChecks.IsJump(rate.Value / last.Value, calculator.Rules.Checks.RateMove))
                {
                    findings.Add(new Finding(
                        FindingKind.RateJump, Severity.Serious, currency, rate.Date, $"the rate goes from {last.Value.Plain()} on {last.Date.Iso()} to {rate.Value.Plain()}. Rates are units per euro."));
                }

                before = rate;
            }
        }

        return findings;
    }

    /// <summary>The prices and rates that the index lacks for its next close.</summary>
    public IEnumerable<Finding> BeforeClose(IndexState state)
    {
        var day = calculator.Calendar.Next(state.Date);
        return gaps.Run(state, day, calculator.Lookahead.For(state, day));
    }
}
