namespace IndexPortal.Simulation;

/// <summary>Decides each day which companies announce an event, and of what kind.</summary>
/// <param name="size">The number of companies, as a multiple of the demo's.</param>
internal sealed class News(Stage stage, Payouts payouts, Deals deals, Research research, double size)
{
    /// <summary>The length of a year in whole weeks, which divides evenly into halves and quarters.</summary>
    private const int DaysInYear = 364;

    private const int CompaniesDrawnEachDay = 3;
    private const double TooLargeForBidEur = 40e9;

    // A drawn company gets the first kind of news whose limit is above its luck, a number from 0 to 1.
    // The limits give about 14 bids, 6 spin-offs, 4 suspensions and 45 other events a year.
    private const double BidLimit = 0.022;
    private const double SpinOffLimit = 0.031;
    private const double SuspensionLimit = 0.037;
    private const double DowngradeLimit = 0.041;
    private const double SurpriseLimit = 0.11;

    /// <summary>
    /// Announces the dividends that fell due since the previous trading day, and then the other news.
    /// </summary>
    public void Break(DateOnly previous)
    {
        if (stage.Day.Year == previous.Year)
        {
            AnnounceDividends(previous.DayOfYear, stage.Day.DayOfYear);
        }

        for (var drawn = 0; drawn < Math.Round(CompaniesDrawnEachDay * size); drawn++)
        {
            var company = stage.Dice.Pick(stage.Companies);
            var luck = stage.Dice.Next();
            if (company.BusyUntil < stage.Day && company.MainLine is null && !company.Country.HasHoliday(stage.Day))
            {
                var announce = NewsFor(company, luck);
                announce(company);
            }
        }
    }

    /// <summary>How many of the company's dividends have fallen due by that day of the year.</summary>
    private static int DividendsDueBy(Company company, int dayOfYear)
    {
        var interval = DaysInYear / company.Country.DividendsPerYear;
        return (dayOfYear - company.DividendDay + interval) / interval;
    }

    private void AnnounceDividends(int previousDayOfYear, int dayOfYear)
    {
        foreach (var company in stage.Companies)
        {
            var isDue =
                company.Yield > 0 && DividendsDueBy(company, dayOfYear) != DividendsDueBy(company, previousDayOfYear);
            if (isDue && company.BusyUntil < stage.Day)
            {
                payouts.Dividend(company);
            }
        }
    }

    private Action<Company> NewsFor(Company company, double luck) =>
        luck switch
        {
            < BidLimit when stage.CapEur(company) < TooLargeForBidEur => deals.Bid,
            < SpinOffLimit => deals.SpinOff,
            < SuspensionLimit => deals.Suspend,
            < DowngradeLimit => research.Downgrade,
            < SurpriseLimit => payouts.Surprise,
            _ => payouts.SplitIfDue,
        };
}
