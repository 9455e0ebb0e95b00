using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>A day of the demo market as it trades: each price wanders from its last close to the close that the simulation will deliver.</summary>
public sealed class DemoTicks
{
    private static readonly double[] Frequencies = [2, 5, 11, 29, 71, 190];

    private readonly List<Path> shares = [];
    private readonly List<Path> rates = [];
    private readonly double[] marketPhases;

    public DemoTicks(DateOnly day, MarketData market)
    {
        var (today, dice) = (
            DemoMarket.Between(EuronextCalendar.Instance.Previous(day), day),
            new Dice((ulong)day.DayNumber)
        );
        var (eve, europeCloses) = (
            day.AddDays(-1),
            EuronextCalendar.Instance.SessionOn(day)?.Close ?? new TimeOnly(17, 30)
        );
        marketPhases = Phases();
        foreach (var column in today.Prices)
        {
            if (market.Find(column.Id) is not { } security || security.Prices.RowOn(eve) is not (var row and >= 0))
            {
                continue;
            }

            // After an event other than a dividend, the last close is no guide to the open.
            var (close, hasEvent) = (
                column[0].Close,
                today.Actions.Exists(action => action.Id == column.Id && action.Date == day)
                    || security.Actions.Entries.Any(entry =>
                        entry.Date == day && entry.Value.Type != ActionType.Dividend
                    )
            );
            var (from, to) = World
                .Countries.First(country => country.Code == security.AttributeOn(SecurityRow.Country, day))
                .Region switch
            {
                Region.AsiaPacific => (new TimeOnly(1, 0), new TimeOnly(7, 0)),
                Region.NorthAmerica => (new TimeOnly(15, 30), new TimeOnly(21, 0)),
                _ => (new TimeOnly(9, 0), europeCloses),
            };
            shares.Add(
                new Path(column.Id, hasEvent ? close : security.Prices.Close(row), close, from, to, 0.004, Phases())
            );
        }

        rates.AddRange(
            today.Rates.Select(row => new Path(
                row.Currency,
                row.Rate.GetValueOrDefault(),
                row.Rate.GetValueOrDefault(),
                new TimeOnly(0, 0),
                new TimeOnly(17, 0),
                0.0005,
                Phases()
            ))
        );

        double[] Phases() => Array.ConvertAll(Frequencies, _ => dice.Between(0, 2 * Math.PI));
    }

    /// <summary>A tick for everything whose market has opened by then. After its close, that is its closing price.</summary>
    public (IReadOnlyList<Tick> Trades, IReadOnlyList<Tick> Rates) At(TimeOnly parisTime, DateTimeOffset stamp) =>
        (At(shares, parisTime, stamp), At(rates, parisTime, stamp));

    private static double Wiggle(double along, double[] phases) =>
        Frequencies
            .Select(
                (frequency, index) => Math.Sin((frequency * Math.PI * along) + phases[index]) / Math.Sqrt(frequency)
            )
            .Sum();

    private List<Tick> At(List<Path> paths, TimeOnly time, DateTimeOffset stamp) =>
        [
            .. from path in paths
            where time >= path.From
            let along = Math.Min(1, (time - path.From) / (path.To - path.From))
            let noise = path.Deviation
                * Math.Sqrt(along * (1 - along))
                * (Wiggle(along, path.Phases) + Wiggle(along, marketPhases))
            select new Tick(
                path.Id,
                stamp,
                along == 1
                    ? path.Close
                    : Stage.Round(path.Open * Math.Exp((along * Math.Log(path.Close / path.Open)) + noise), 6)
            ),
        ];

    private sealed record Path(
        string Id,
        double Open,
        double Close,
        TimeOnly From,
        TimeOnly To,
        double Deviation,
        double[] Phases
    );
}
