using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Looks for a daily rate that leaps to a day beyond the last closes, as a row with a wrong month or year does. Rates
/// that go on day by day after the closes, and one that is announced ahead when it changes, are ordinary.
/// </summary>
internal sealed class DatedAheadChecks(Quotes quotes, RowFinder rowFinder)
{
    /// <summary>No run of holidays leaves more calendar days than this between two daily rates.</summary>
    private const int MostDaysBetween = 14;

    public IEnumerable<Finding> OfInterest(string name, CheckWindow window) =>
        from date in Leaps(quotes.Market.Interest.ByName.GetValueOrDefault(name), window)
        select Ahead(InterestRates.Subject(name), "rate", date, rowFinder.OfInterest(name, date));

    public IEnumerable<Finding> OfCurrency(string currency, CurrencyRates rates, CheckWindow window)
    {
        var spot = In(rates.Spot, "rate", row => row.Rate);
        var forward = In(rates.Forward, "forward rate", row => row.Forward);
        var reference = In(rates.Reference, "reference rate", row => row.Reference);
        return spot.Concat(forward).Concat(reference).DistinctBy(finding => finding.Date);

        IEnumerable<Finding> In(Timeline<double> timeline, string what, Func<RateRow, double?> column) =>
            Leaps(timeline, window)
                .Select(date => Ahead(currency, what, date, rowFinder.OfRate(currency, date, column)));
    }

    private static Finding Ahead(string subject, string what, DateOnly date, string origin)
    {
        var fault = $"the {what} is dated long after the one before, and after the last closes";
        var detail = $"{fault} ({origin}). If the date is wrong, withdraw the row and deliver it under the right one.";
        return new Finding(FindingKind.RateDatedAhead, Severity.Serious, subject, date, detail) { Evidence = fault };
    }

    /// <summary>The dates of such rows. They are in any window that reaches the last closes.</summary>
    private IEnumerable<DateOnly> Leaps(Timeline<double>? rates, CheckWindow window)
    {
        if (rates is null || quotes.Market.LastPriceDate is not { } lastClose || window.Through < lastClose)
        {
            yield break;
        }

        var rows = rates.Entries;
        var checkedThrough = lastClose > window.After ? lastClose : window.After;
        for (var index = Math.Max(1, rates.Through(checkedThrough).Length); index < rows.Count; index++)
        {
            var before = rows[index - 1].Date;
            var isLeap = rows[index].Date.DayNumber - before.DayNumber > MostDaysBetween;
            if (isLeap && DailyRate.CameDailyBefore(before.AddDays(1), day => rates.On(day)?.Date, quotes.Calendar))
            {
                yield return rows[index].Date;
            }
        }
    }
}
