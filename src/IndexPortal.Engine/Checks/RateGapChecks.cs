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
            var finding =
                exposed.Count > 0 ? Gap(currency, last, day, exposed, weights) : SeriesGap(currency, last, state, day);
            if (finding is not null)
            {
                findings.Add(finding);
            }
        }
    }

    /// <summary>No rates are fixed on Euronext's holidays, which are those of the euro's payment system.</summary>
    private static bool AreRatesFixedOn(DateOnly day) => EuronextCalendar.Instance.IsTradingDay(day);

    private static string WhatStands(Dated<double> last, string users) =>
        $"The rate of {last.Value.Plain()} from {last.Date.Iso()} stands for {users}.";

    private int AgeOf(Dated<double> last, DateOnly day) =>
        quotes.Calendar.Between(last.Date.AddDays(1), day).Count(AreRatesFixedOn);

    /// <summary>The codes of the series that have started, and whose whole level depends on a currency.</summary>
    private List<string> ConvertedWith(string currency, IndexState state) =>
        [
            .. state
                .StartedSeries(quotes.Rules)
                .Where(series => series.ConvertedWith.Contains(currency))
                .Select(series => series.Code),
        ];

    private Finding? Gap(
        string currency,
        Dated<double> last,
        DateOnly day,
        List<Position> exposed,
        WeightsAtClose weights
    )
    {
        var age = AgeOf(last, day);
        if (age > 0 && age % Limits.StaleTradingDays == 0)
        {
            return Stale(currency, last, day, weights.InWords(exposed));
        }

        if (age == 1)
        {
            var severity = weights.Of(exposed) >= Limits.MissingWeight ? Severity.Serious : Severity.Warning;
            var detail = $"there is no exchange rate. {WhatStands(last, weights.InWords(exposed))}";
            return new Finding(FindingKind.MissingRate, severity, currency, day, detail);
        }

        return null;
    }

    /// <summary>
    /// A stale rate that only series need. It is reported every day, since the gate waits for it only if it came daily.
    /// </summary>
    private Finding? SeriesGap(string currency, Dated<double> last, IndexState state, DateOnly day) =>
        ConvertedWith(currency, state) is [_, ..] codes && AgeOf(last, day) >= Limits.StaleTradingDays
            ? Stale(currency, last, day, Words.Some(codes))
            : null;

    private Finding Stale(string currency, Dated<double> last, DateOnly day, string users)
    {
        var age = Words.Count(AgeOf(last, day), "trading day");
        var detail = $"there is no exchange rate for {age}. {WhatStands(last, users)}";
        return new Finding(FindingKind.StaleRate, Severity.Serious, currency, day, detail);
    }
}
