using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>
/// A seeded market of about 950 invented companies, from a year before the oldest index's base date.
/// A day's rows do not depend on how far the simulation runs, so it can be delivered in pieces.
/// </summary>
public sealed class DemoMarket
{
    private readonly Stage stage;
    private readonly Research research;
    private readonly Founding founding;
    private readonly ParentIndices parents;
    private readonly Payouts payouts;
    private readonly Deals deals;

    /// <summary>The number of companies, as a multiple of the demo's.</summary>
    private readonly double size;

    private DemoMarket(DateOnly after, double size)
    {
        this.size = size;
        stage = new Stage(after);
        research = new Research(stage);
        founding = new Founding(stage, research);
        parents = new ParentIndices(stage);
        payouts = new Payouts(stage);
        deals = new Deals(stage, founding, parents);
    }

    public static DateOnly FirstDay => World.Path[0].Date;

    /// <summary>The rows that become known after the first day, through the second. Events are known before their ex-dates.</summary>
    /// <param name="after">Null for all from the start.</param>
    public static MarketTables Between(DateOnly? after, DateOnly through) =>
        new DemoMarket(after ?? DateOnly.MinValue, 1).Run(through);

    /// <summary>Another market of the same kind, with about so many companies listed at a time. The parent indices keep their sizes.</summary>
    internal static MarketTables OfSize(int companies, DateOnly through) =>
        new DemoMarket(DateOnly.MinValue, (double)companies / World.Countries.Sum(country => country.Companies)).Run(
            through
        );

    private MarketTables Run(DateOnly through)
    {
        var days = EuronextCalendar.Instance.Between(FirstDay, through).ToList();
        var (trading, previous) = (new Trading(stage), FirstDay);
        foreach (var (index, day) in days.Index())
        {
            stage.Open(day);
            if (day == FirstDay)
            {
                Start();
            }
            else
            {
                KeepCalendar(previous, day);
                BreakNews(previous, day);
            }

            trading.Close(days.Count - index);
            previous = day;
        }

        return stage.Kept;
    }

    private void Start()
    {
        foreach (var country in World.Countries)
        {
            stage.Tables.Withholding.Add(
                new WithholdingRow(country.Code, country.WithholdingPercent, null, Stage.Origin)
            );
            for (var count = 0; count < Math.Round(country.Companies * size); count++)
            {
                var company = founding.Found(country, country.MedianCapEur * stage.Dice.Factor(0.95));
                if (country.Code is "DE" or "SE" or "IT" && stage.Dice.Chance(0.06))
                {
                    founding.FoundSecondLine(company);
                }
            }
        }

        parents.Review(FirstDay);
    }

    private void KeepCalendar(DateOnly previous, DateOnly day)
    {
        if (day.Month == previous.Month)
        {
            return;
        }

        if (day.Month is 2 or 8)
        {
            parents.Review(ParentIndices.NextChange(day));
        }
        else if (day.Month == 4)
        {
            research.Refresh();
        }
        else if (day.Month is 1 or 7)
        {
            foreach (var company in stage.Companies.Where(company => company.BusyUntil < day))
            {
                // Buy-backs and staff plans, and now and then a placing.
                company.Shares *= stage.Dice.Chance(0.01) ? 1.14 : 1 + (0.008 * stage.Dice.Bell());
                company.FreeFloat = Math.Clamp(company.FreeFloat + (0.012 * stage.Dice.Bell()), 0.25, 1);
                stage.ReportShares(company);
            }
        }
    }

    private void BreakNews(DateOnly previous, DateOnly day)
    {
        var (sameYear, dayOfYear, previousDayOfYear) = (day.Year == previous.Year, day.DayOfYear, previous.DayOfYear);
        foreach (var company in stage.Companies)
        {
            var interval = 364 / company.Country.DividendsPerYear;
            var isDue = company.Yield > 0 && sameYear && Period(dayOfYear) != Period(previousDayOfYear);
            if (company.BusyUntil < day && isDue)
            {
                payouts.Dividend(company);
            }

            int Period(int date) => (date - company.DividendDay + interval) / interval;
        }

        // A few companies are looked at each day; the odds give about 14 bids, 6 spin-offs, 4 suspensions and 45 other events a year.
        for (var look = 0; look < Math.Round(3 * size); look++)
        {
            var (company, luck) = (stage.Dice.Pick(stage.Companies), stage.Dice.Next());
            if (company.BusyUntil >= day || company.MainLine is not null || World.IsHoliday(company.Country, day))
            {
                continue;
            }

            Action<Company> news = luck switch
            {
                < 0.022 when stage.CapEur(company) < 40e9 => deals.Bid,
                < 0.031 => deals.SpinOff,
                < 0.037 => deals.Suspend,
                < 0.041 => research.Downgrade,
                < 0.11 => payouts.Surprise,
                _ => payouts.SplitIfDue,
            };
            news(company);
        }
    }
}
