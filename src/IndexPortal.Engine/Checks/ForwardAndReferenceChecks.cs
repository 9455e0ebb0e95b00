using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>Compares forward and reference rates with the spot rate, which both must follow.</summary>
internal sealed class ForwardAndReferenceChecks(Quotes quotes, RowFinder rowFinder)
{
    /// <summary>A rate that stands still while the spot rate moves by more than this is out of date.</summary>
    private const double MostSpotDrift = 0.01;

    private static readonly Column Forward = new(
        "forward rate",
        FindingKind.StaleForwardRate,
        row => row.Forward,
        "the outright in units per euro, not points"
    );

    private static readonly Column Reference = new(
        "reference rate",
        FindingKind.StaleReferenceRate,
        row => row.Reference,
        "it in units per euro"
    );

    private readonly bool isHedged = quotes.Rules.HasHedgedSeries;

    private CheckLimits Limits => quotes.Rules.Checks;

    public void Run(string currency, CurrencyRates rates, CheckWindow window, List<Finding> findings)
    {
        findings.AddRange(Delivered(currency, Reference, rates.Reference, rates.Spot, window));
        findings.AddRange(StoppedReferences(currency, rates, window));
        if (isHedged)
        {
            findings.AddRange(Delivered(currency, Forward, rates.Forward, rates.Spot, window));
            findings.AddRange(MissingForwards(currency, rates, window));
        }
    }

    private static bool HasDrifted(Timeline<double> spot, DateOnly since, double now) =>
        spot.TryOn(since, out var then) && !Ratios.AreClose(now, then, MostSpotDrift);

    /// <summary>Each spot rate in the window whose day has no other rate, with the last such rate before it.</summary>
    private IEnumerable<(Dated<double> Spot, Dated<double> Last)> Gaps(
        Timeline<double> other,
        Timeline<double> spot,
        CheckWindow window
    )
    {
        if (other.Entries.Count == 0)
        {
            yield break;
        }

        foreach (var today in spot.Between(window.After, window.Through).ToArray())
        {
            if (other.On(today.Date) is { } last && last.Date < today.Date && quotes.Calendar.IsTradingDay(today.Date))
            {
                yield return (today, last);
            }
        }
    }

    /// <summary>
    /// Finds the delivered rates that are far from the spot rate, or that stand still while it moves.
    /// </summary>
    private IEnumerable<Finding> Delivered(
        string currency,
        Column column,
        Timeline<double> other,
        Timeline<double> spot,
        CheckWindow window
    )
    {
        var rates = other.Entries;
        var lastChange = 0;
        foreach (var index in window.RowsInUse(other, (one, next) => one == next))
        {
            var rate = rates[index];
            if (index > 0 && rate.Value != rates[index - 1].Value)
            {
                lastChange = index;
            }

            // Of the rows before the window, only the one still in force is used.
            var isReplaced = index + 1 < rates.Count && rates[index + 1].Date <= window.FirstDay;
            if (isReplaced || !spot.TryOn(rate.Date, out var spotRate))
            {
                continue;
            }

            var since = rates[lastChange].Date;
            if (!Ratios.AreClose(rate.Value, spotRate, Limits.RateGap))
            {
                var fault = $"the {column.Name} is {rate.Value.Plain()} beside a spot rate of {spotRate.Plain()}";
                yield return Serious(FindingKind.RateFarFromSpot, rate.Date, fault, $"Deliver {column.RightForm}.");
            }
            else if (HasDrifted(spot, since, spotRate))
            {
                var fault =
                    $"the {column.Name} has stood at {rate.Value.Plain()} since {since.Iso()}, "
                    + $"while the spot rate has moved to {spotRate.Plain()}";
                yield return Serious(column.StaleKind, rate.Date, fault, "Deliver each day's own rate.");
            }
        }

        Finding Serious(FindingKind kind, DateOnly date, string fault, string remedy)
        {
            var detail = $"{fault} ({rowFinder.OfRate(currency, date, column.Cell)}). {remedy}";
            return new Finding(kind, Severity.Serious, currency, date, detail) { Evidence = fault };
        }
    }

    /// <summary>
    /// Finds the days without a forward rate. The last one stands in, and the hedge takes every move of spot for a
    /// gain.
    /// </summary>
    private IEnumerable<Finding> MissingForwards(string currency, CurrencyRates rates, CheckWindow window)
    {
        foreach (var (spot, last) in Gaps(rates.Forward, rates.Spot, window))
        {
            var age = Age(last.Date, spot.Date);
            var isStale = age % Limits.StaleTradingDays == 0 || HasDrifted(rates.Spot, last.Date, spot.Value);
            if (isStale || age == 1)
            {
                var fault =
                    $"there is no forward rate, so {last.Value.Plain()} from {last.Date.Iso()} "
                    + $"stands beside a spot rate of {spot.Value.Plain()}";
                var detail =
                    $"{fault} ({rowFinder.OfRate(currency, spot.Date, row => row.Rate)}). "
                    + "Deliver the day's 'forward_1m'.";
                var severity = isStale ? Severity.Serious : Severity.Warning;
                yield return new Finding(Forward.StaleKind, severity, currency, spot.Date, detail) { Evidence = fault };
            }
        }
    }

    /// <summary>
    /// Finds a daily reference rate that has stopped. The spot rate is then used, so it is only worth a warning.
    /// </summary>
    private IEnumerable<Finding> StoppedReferences(string currency, CurrencyRates rates, CheckWindow window)
    {
        var staleDays = Limits.StaleTradingDays;
        foreach (var (spot, last) in Gaps(rates.Reference, rates.Spot, window))
        {
            var wasDaily = rates.Reference.On(last.Date.AddDays(-1))?.Date >= quotes.Calendar.Previous(last.Date);
            if (wasDaily && spot.Date == quotes.Calendar.Add(last.Date, staleDays))
            {
                var fault = $"there has been no reference rate since {last.Date.Iso()}";
                var detail =
                    $"{fault} ({rowFinder.OfRate(currency, last.Date, Reference.Cell)}), "
                    + "so dividends are converted at the spot rate. Deliver 'reference_rate' again.";
                yield return new Finding(Reference.StaleKind, Severity.Warning, currency, spot.Date, detail)
                {
                    Evidence = fault,
                };
            }
        }
    }

    private int Age(DateOnly last, DateOnly day) => quotes.Calendar.Between(last.AddDays(1), day).Count();

    /// <summary>A column of the fx table.</summary>
    /// <param name="RightForm">What to deliver in it.</param>
    private sealed record Column(string Name, FindingKind StaleKind, Func<RateRow, double?> Cell, string RightForm);
}
