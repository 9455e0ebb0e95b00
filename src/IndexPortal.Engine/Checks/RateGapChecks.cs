using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Looks for the spot rates that an index needs on a day and does not have. A gap is reported on its first day, and
/// again each time that it has lasted another stale period.
/// </summary>
internal sealed class RateGapChecks(Quotes quotes)
{
    private CheckLimits Limits => quotes.Rules.Checks;

    /// <param name="state">The index at the close before the day.</param>
    public void Run(IndexState state, DateOnly day, WeightsAtClose weights, List<Finding> findings)
    {
        if (!AreRatesFixedOn(day))
        {
            return;
        }

        foreach (var (currency, rates) in quotes.Market.Rates)
        {
            if (rates.Spot.On(day) is not { } last || last.Date == day)
            {
                continue;
            }

            var exposed = CurrencyExposure.To(currency, state.Live, quotes.Rules.Currency, day);
            if (exposed.Count > 0 && Gap(currency, last, day, exposed, weights) is { } finding)
            {
                findings.Add(finding);
            }
        }
    }

    /// <summary>No rates are fixed on Euronext's holidays, which are those of the euro's payment system.</summary>
    private static bool AreRatesFixedOn(DateOnly day) => EuronextCalendar.Instance.IsTradingDay(day);

    private Finding? Gap(
        string currency,
        Dated<double> last,
        DateOnly day,
        List<Position> exposed,
        WeightsAtClose weights
    )
    {
        var age = quotes.Calendar.Between(last.Date.AddDays(1), day).Count(AreRatesFixedOn);
        if (age > 0 && age % Limits.StaleTradingDays == 0)
        {
            var detail = $"there is no exchange rate for {Words.Count(age, "trading day")}. {WhatStands()}";
            return new Finding(FindingKind.StaleRate, Severity.Serious, currency, day, detail);
        }

        if (age == 1)
        {
            var severity = weights.Of(exposed) >= Limits.MissingWeight ? Severity.Serious : Severity.Warning;
            var detail = $"there is no exchange rate. {WhatStands()}";
            return new Finding(FindingKind.MissingRate, severity, currency, day, detail);
        }

        return null;

        string WhatStands() =>
            $"The rate of {last.Value.Plain()} from {last.Date.Iso()} stands for {weights.InWords(exposed)}.";
    }
}
