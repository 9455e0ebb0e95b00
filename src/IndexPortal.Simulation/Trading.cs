using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>
/// Simulates each day's closes and exchange rates. A price moves with the market, its region, its industry and the
/// company's own news. Every move here is a change in the logarithm of a price.
/// </summary>
internal sealed class Trading(Stage stage)
{
    private const int TradingDaysInYear = 256;
    private const int MonthsInYear = 12;
    private const double LargestFall = -0.2;
    private const double LargestRise = 0.15;

    // The standard deviations of a usual day.
    private const double RegionDeviation = 0.004;
    private const double IndustryDeviation = 0.005;
    private const double VolumeDeviation = 0.25;

    // The part of its distance from its usual level that each makes up in a day.
    private const double RegionPull = 0.002;
    private const double IndustryPull = 0.0008;
    private const double CompanyPull = 0.0004;
    private const double RatePull = 0.0015;

    private readonly MarketPath market = new(stage.Dice);

    // How far each region and each industry has moved away from the market.
    private readonly double[] regionDrifts = new double[Enum.GetValues<Region>().Length];
    private readonly double[] industryDrifts = new double[Business.Industries.Count];

    private Dice Dice => stage.Dice;

    /// <summary>Moves every price and rate to today's close.</summary>
    /// <param name="daysLeft">How many days are still to be simulated, so that a new column has room for them.</param>
    public void Close(int daysLeft)
    {
        ClosePrices(daysLeft);
        foreach (var currency in ForeignCurrency.All)
        {
            CloseRate(currency);
        }
    }

    /// <summary>Rounds a price to a hundredth, or a low one to a thousandth.</summary>
    private static double RoundToTick(double price)
    {
        const double lowPrice = 10;
        var ticksPerUnit = price < lowPrice ? 1000 : 100;
        return Math.Round(price * ticksPerUnit) / ticksPerUnit;
    }

    private void ClosePrices(int daysLeft)
    {
        var (marketMove, nerves) = market.MoveTo(stage.Day);
        var regionMoves = Wander(regionDrifts, RegionDeviation * nerves, RegionPull);
        var industryMoves = Wander(industryDrifts, IndustryDeviation * nerves, IndustryPull);
        var shut = Country.All.Where(country => country.IsShut(stage.Day)).ToList();
        foreach (var company in stage.Companies)
        {
            // These are drawn even for a company that does not trade today.
            var ownMove = DrawOwnMove(company, nerves);
            var volume = DrawVolume(company, nerves);
            if (company.TradesFrom > stage.Day)
            {
                continue;
            }

            company.Drift += ownMove;
            var move =
                (company.Business.Beta * marketMove)
                + regionMoves[(int)company.Country.Region]
                + industryMoves[company.IndustryNumber]
                + ownMove;

            // The yield is added back so that prices follow the market's path after their dividends.
            var dailyYield = company.Yield / TradingDaysInYear;
            company.Price *= Math.Exp(Math.Clamp(move, LargestFall, LargestRise) + dailyYield);
            if (stage.IsKept && !shut.Contains(company.Country))
            {
                DeliverClose(company, volume, daysLeft);
            }
        }
    }

    private double DrawOwnMove(Company company, double nerves)
    {
        const double bigNewsFactor = 2.5;
        var shock = company.Deviation * Math.Sqrt(nerves) * Dice.Bell();
        var isBigNews = Dice.Chance(0.02);
        if (isBigNews)
        {
            shock *= bigNewsFactor;
        }

        return shock - (CompanyPull * company.Drift);
    }

    private double DrawVolume(Company company, double nerves)
    {
        var usual = company.Shares * company.FreeFloat * company.DailyVelocity * Math.Sqrt(nerves);
        return Math.Round(usual * (1 + (VolumeDeviation * Dice.Bell())));
    }

    private void DeliverClose(Company company, double volume, int daysLeft)
    {
        if (company.Closes is null)
        {
            company.Closes = new PriceColumn(company.Id, currency: null, Stage.Origin.File, daysLeft);
            stage.Kept.Prices.Add(company.Closes);
        }

        company.Closes.Add(new PriceRow(stage.Day, RoundToTick(company.Price), volume, Line: 0));
    }

    private void CloseRate(ForeignCurrency currency)
    {
        var lastRate = stage.Rates[currency.Code];
        var shock = currency.Deviation * Dice.Bell();
        var pull = RatePull * Math.Log(lastRate / currency.Level);
        var rate = lastRate * Math.Exp(shock - pull);
        stage.Rates[currency.Code] = rate;

        // The reference rate is fixed at another hour, so it is off by about a quarter of a day's move.
        var referenceGap = currency.Deviation * Dice.Bell() / 4;
        if (stage.IsKept)
        {
            var spot = Rounding.ToDigits(rate, digits: 6);
            var forward = Rounding.ToDigits(rate * (1 + (currency.Carry / MonthsInYear)), digits: 6);
            var reference = Rounding.ToDigits(rate * (1 + referenceGap), digits: 5);
            stage.Kept.Rates.Add(new RateRow(stage.Day, currency.Code, spot, forward, reference, Stage.Origin));
        }
    }

    /// <summary>Moves each drift by a random step and a pull towards zero, and returns the moves.</summary>
    private double[] Wander(double[] drifts, double deviation, double pull)
    {
        var moves = new double[drifts.Length];
        for (var index = 0; index < drifts.Length; index++)
        {
            moves[index] = (deviation * Dice.Bell()) - (pull * drifts[index]);
            drifts[index] += moves[index];
        }

        return moves;
    }
}
