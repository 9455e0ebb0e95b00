using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>A day's prices and exchange rates: the market's move, the region's, the industry's, and each company's own.</summary>
internal sealed class Trading(Stage stage)
{
    private readonly double[] regions = new double[Enum.GetValues<Region>().Length];
    private readonly double[] industries = new double[Founding.IndustryCount];

    /// <summary>The logarithms of the market's level, and of the path that it is pulled towards.</summary>
    private (double Level, double Aim) market;

    private Dice Dice => stage.Dice;

    public void Close(int daysLeft)
    {
        var (move, nerves) = MoveMarket();
        var (regionMoves, industryMoves) = (
            Wander(regions, 0.004 * nerves, 0.002),
            Wander(industries, 0.005 * nerves, 0.0008)
        );
        var shut = World.Countries.Where(country => World.IsHoliday(country, stage.Day)).ToList();
        foreach (var company in stage.Companies)
        {
            var own =
                (company.Deviation * Math.Sqrt(nerves) * Dice.Bell() * (Dice.Chance(0.02) ? 2.5 : 1))
                - (0.0004 * company.Drift);
            var volume = Math.Round(
                company.Shares
                    * company.FreeFloat
                    * company.DailyVelocity
                    * Math.Sqrt(nerves)
                    * (1 + (0.25 * Dice.Bell()))
            );
            if (company.TradesFrom > stage.Day)
            {
                continue;
            }

            company.Drift += own;
            var change =
                (company.Business.Beta * move)
                + regionMoves[(int)company.Country.Region]
                + industryMoves[company.IndustryNumber]
                + own;

            // The yield is added back so that prices follow the market's path after their dividends.
            company.Price *= Math.Exp(Math.Clamp(change, -0.2, 0.15) + (company.Yield / 256));
            if (stage.IsKept && (shut.Count == 0 || !shut.Contains(company.Country)))
            {
                if (company.Closes is null)
                {
                    stage.Kept.Prices.Add(
                        company.Closes = new PriceColumn(company.Id, null, Stage.Origin.File, daysLeft)
                    );
                }

                var ticks = company.Price < 10 ? 1000 : 100;
                company.Closes.Add(new PriceRow(stage.Day, Math.Round(company.Price * ticks) / ticks, volume, 0));
            }
        }

        foreach (var (code, level, deviation, carry) in World.Currencies)
        {
            var rate = stage.Rates[code] *= Math.Exp(
                (deviation * Dice.Bell()) - (0.0015 * Math.Log(stage.Rates[code] / level))
            );
            var reference = rate * (1 + (deviation * Dice.Bell() / 4));
            if (stage.IsKept)
            {
                stage.Kept.Rates.Add(
                    new RateRow(
                        stage.Day,
                        code,
                        Stage.Round(rate, 6),
                        Stage.Round(rate * (1 + (carry / 12)), 6),
                        Stage.Round(reference),
                        Stage.Origin
                    )
                );
            }
        }
    }

    private (double Move, double Nerves) MoveMarket()
    {
        var (from, to) = World.Path.Zip(World.Path.Skip(1)).First(leg => leg.Second.Date >= stage.Day);
        var along = (double)(stage.Day.DayNumber - from.Date.DayNumber) / (to.Date.DayNumber - from.Date.DayNumber);
        var target = double.Lerp(Math.Log(from.Level), Math.Log(to.Level), along);
        var move = target - market.Aim + (0.025 * (market.Aim - market.Level)) + (0.0085 * from.Nerves * Dice.Bell());
        market = (market.Level + move, target);
        return (move, from.Nerves);
    }

    private double[] Wander(double[] levels, double deviation, double pull)
    {
        var moves = Array.ConvertAll(levels, level => (deviation * Dice.Bell()) - (pull * level));
        for (var index = 0; index < levels.Length; index++)
        {
            levels[index] += moves[index];
        }

        return moves;
    }
}
