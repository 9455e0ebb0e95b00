using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>
/// A day of the demo market as it trades. Each price wanders from its last close to the close that the simulation
/// will deliver. The wandering is a sum of waves, so a price can be had for any moment without those before it.
/// </summary>
public sealed class DemoTicks
{
    private const double ShareDeviation = 0.004;
    private const double RateDeviation = 0.0005;

    /// <summary>How many half turns each wave makes from the open to the close.</summary>
    private static readonly double[] Frequencies = [2, 5, 11, 29, 71, 190];

    private static readonly Hours AsianHours = new(new TimeOnly(1, 0), new TimeOnly(7, 0));
    private static readonly Hours EuropeanHours = new(new TimeOnly(9, 0), new TimeOnly(17, 30));
    private static readonly Hours AmericanHours = new(new TimeOnly(15, 30), new TimeOnly(21, 0));
    private static readonly Hours CurrencyHours = new(new TimeOnly(0, 0), new TimeOnly(17, 0));

    private readonly List<Path> shares = [];
    private readonly List<Path> rates = [];

    /// <summary>Where the waves start that all prices have in common.</summary>
    private readonly double[] marketPhases;

    public DemoTicks(DateOnly day, MarketData market)
    {
        var today = DemoMarket.Between(EuronextCalendar.Instance.Previous(day), day);
        var dice = new Dice(seed: (ulong)day.DayNumber);
        marketPhases = DrawPhases(dice);
        AddShares(day, today, market, dice);
        foreach (var row in today.Rates)
        {
            var rate = row.Rate.GetValueOrDefault();
            rates.Add(new Path(row.Currency, Open: rate, Close: rate, CurrencyHours, RateDeviation, DrawPhases(dice)));
        }
    }

    /// <summary>
    /// Gives a tick for everything whose market has opened by that time. After the market's close, the tick has the
    /// closing price.
    /// </summary>
    public (IReadOnlyList<Tick> Trades, IReadOnlyList<Tick> Rates) At(TimeOnly parisTime, DateTimeOffset stamp) =>
        (TicksAt(shares, parisTime, stamp), TicksAt(rates, parisTime, stamp));

    private static double[] DrawPhases(Dice dice) => Array.ConvertAll(Frequencies, _ => dice.Between(0, Math.Tau));

    /// <summary>
    /// Whether the day has an event other than a dividend. The last close is then no guide to the open.
    /// </summary>
    private static bool HasEvent(string id, Security security, DateOnly day, MarketTables today) =>
        today.Actions.Exists(action => action.Id == id && action.Date == day)
        || security.Actions.Entries.Any(entry => entry.Date == day && entry.Value.Type != ActionType.Dividend);

    private static Hours HoursOf(Security security, DateOnly day)
    {
        var code = security.AttributeOn(SecurityRow.Country, day);
        var region = Country.All.First(country => country.Code == code).Region;
        return region switch
        {
            Region.AsiaPacific => AsianHours,
            Region.NorthAmerica => AmericanHours,
            _ => EuropeanHours with { Close = EuronextCalendar.Instance.SessionOn(day)?.Close ?? EuropeanHours.Close },
        };
    }

    /// <summary>Adds up the waves. The faster a wave is, the smaller it is.</summary>
    /// <param name="along">How much of the trading day has passed, from 0 to 1.</param>
    private static double SumOfWaves(double along, double[] phases)
    {
        var sum = 0.0;
        for (var wave = 0; wave < Frequencies.Length; wave++)
        {
            var angle = (Frequencies[wave] * Math.PI * along) + phases[wave];
            sum += Math.Sin(angle) / Math.Sqrt(Frequencies[wave]);
        }

        return sum;
    }

    /// <summary>Makes a path for each security that trades on the day and has an earlier close in the market.</summary>
    private void AddShares(DateOnly day, MarketTables today, MarketData market, Dice dice)
    {
        foreach (var column in today.Prices)
        {
            if (market.Find(column.Id) is not { } security)
            {
                continue;
            }

            var lastRow = security.Prices.RowOn(day.AddDays(-1));
            if (lastRow < 0)
            {
                continue;
            }

            var close = column[0].Close;
            var open = HasEvent(column.Id, security, day, today) ? close : security.Prices.Close(lastRow);
            shares.Add(new Path(column.Id, open, close, HoursOf(security, day), ShareDeviation, DrawPhases(dice)));
        }
    }

    private List<Tick> TicksAt(List<Path> paths, TimeOnly time, DateTimeOffset stamp) =>
        [.. paths.Where(path => time >= path.Hours.Open).Select(path => new Tick(path.Id, stamp, PriceAt(path, time)))];

    private double PriceAt(Path path, TimeOnly time)
    {
        var along = (time - path.Hours.Open) / (path.Hours.Close - path.Hours.Open);
        if (along >= 1)
        {
            return path.Close;
        }

        // The noise is widest in the middle of the day, and nothing at the open and the close.
        var waves = SumOfWaves(along, path.Phases) + SumOfWaves(along, marketPhases);
        var noise = path.Deviation * Math.Sqrt(along * (1 - along)) * waves;
        var trend = along * Math.Log(path.Close / path.Open);
        return Rounding.ToDigits(path.Open * Math.Exp(trend + noise), digits: 6);
    }

    /// <summary>When a market trades, in Paris time.</summary>
    private readonly record struct Hours(TimeOnly Open, TimeOnly Close);

    /// <summary>The course of one price or exchange rate through the day.</summary>
    /// <param name="Phases">Where each of its own waves starts.</param>
    private sealed record Path(string Id, double Open, double Close, Hours Hours, double Deviation, double[] Phases);
}
