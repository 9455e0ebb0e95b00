using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>
/// A seeded market of about 950 invented companies, from a year before the oldest index's base date.
/// A day's rows do not depend on how far the simulation runs, so it can be delivered in pieces.
/// </summary>
public sealed class DemoMarket
{
    private const int January = 1;
    private const int February = 2;
    private const int April = 4;
    private const int July = 7;
    private const int August = 8;

    private readonly Stage stage;
    private readonly Research research;
    private readonly Founding founding;
    private readonly ParentIndices parents;
    private readonly News news;

    /// <summary>The number of companies, as a multiple of the demo's.</summary>
    private readonly double size;

    private DemoMarket(DateOnly after, double size)
    {
        this.size = size;
        stage = new Stage(after);
        research = new Research(stage);
        founding = new Founding(stage, research);
        parents = new ParentIndices(stage);
        news = new News(stage, new Payouts(stage), new Deals(stage, founding, parents), research, size);
    }

    public static DateOnly FirstDay => MarketPath.FirstDay;

    /// <summary>Simulates the rows that become known in a period. Events are known before their ex-dates.</summary>
    /// <param name="after">The day before the period, or null for all rows from the start.</param>
    /// <param name="through">The period's last day.</param>
    public static MarketTables Between(DateOnly? after, DateOnly through) =>
        new DemoMarket(after ?? DateOnly.MinValue, size: 1).Run(through);

    /// <summary>
    /// Simulates another market of the same kind, with about so many companies listed at a time.
    /// The parent indices keep their sizes.
    /// </summary>
    internal static MarketTables OfSize(int companies, DateOnly through)
    {
        var size = (double)companies / Country.All.Sum(country => country.Companies);
        return new DemoMarket(DateOnly.MinValue, size).Run(through);
    }

    private MarketTables Run(DateOnly through)
    {
        var days = EuronextCalendar.Instance.Between(FirstDay, through).ToList();
        var trading = new Trading(stage);
        var previous = FirstDay;
        foreach (var (index, day) in days.Index())
        {
            stage.Open(day);
            if (day == FirstDay)
            {
                Start();
            }
            else
            {
                if (day.Month != previous.Month)
                {
                    StartMonth();
                }

                news.Break(previous);
            }

            trading.Close(daysLeft: days.Count - index);
            previous = day;
        }

        return stage.Kept;
    }

    /// <summary>Makes the first day's tax rates, companies and parent indices.</summary>
    private void Start()
    {
        const double chanceOfSecondLine = 0.06;
        foreach (var country in Country.All)
        {
            var tax = new WithholdingRow(country.Code, country.WithholdingPercent, From: null, Stage.Origin);
            stage.Tables.Withholding.Add(tax);
            for (var count = 0; count < Math.Round(country.Companies * size); count++)
            {
                var capEur = country.MedianCapEur * stage.Dice.Factor(deviation: 0.95);
                var company = founding.Found(country, capEur);
                if (country.HasPreferenceShares && stage.Dice.Chance(chanceOfSecondLine))
                {
                    founding.FoundSecondLine(company);
                }
            }
        }

        parents.Review(FirstDay);
    }

    /// <summary>Does what is due on the first trading day of the month.</summary>
    private void StartMonth()
    {
        switch (stage.Day.Month)
        {
            case February or August:
                parents.Review(ParentIndices.NextChange(stage.Day));
                break;
            case April:
                research.Refresh();
                break;
            case January or July:
                UpdateShares();
                break;
        }
    }

    /// <summary>Changes the shares a little for buy-backs and staff plans, and now and then for a placing.</summary>
    private void UpdateShares()
    {
        const double placingFactor = 1.14;
        const double sharesDeviation = 0.008;
        const double freeFloatDeviation = 0.012;
        const double leastFreeFloat = 0.25;
        foreach (var company in stage.Companies.Where(company => company.BusyUntil < stage.Day))
        {
            var hasPlacing = stage.Dice.Chance(0.01);
            company.Shares *= hasPlacing ? placingFactor : 1 + (sharesDeviation * stage.Dice.Bell());

            var freeFloat = company.FreeFloat + (freeFloatDeviation * stage.Dice.Bell());
            company.FreeFloat = Math.Clamp(freeFloat, leastFreeFloat, 1);
            stage.ReportShares(company);
        }
    }
}
