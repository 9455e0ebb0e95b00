using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Demo;

/// <summary>
/// Lets the demo's vendor have a bad evening. Only the vendor is staged: its files go through the ordinary intake,
/// and the gate and the people deal with them as they would with real ones.
/// </summary>
public sealed class BadEvenings(
    Store store,
    Gate gate,
    DemoHome demo,
    Intake intake,
    FileVault vault,
    Markets markets,
    SimulatedMarket simulation,
    Clock clock
)
{
    /// <summary>
    /// What the wrong file multiplies each close by. It is too near to 1 for any single close to look like a jump, so
    /// it takes the gate to see it.
    /// </summary>
    private const double WrongScale = 0.85;

    private const int DecimalsOfClose = 4;

    /// <summary>The bad evening under way. It is null if no file is outstanding, and outside the demo.</summary>
    public StagedEvening? Staged(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        return demo.IsDemo ? store.Read(StagedEvening.Of) : null;
    }

    /// <summary>
    /// Moves the clock to the next evening, on which the file of the indices' largest exchange is late or wrong.
    /// </summary>
    public void Stage(ClaimsPrincipal user, Mishap mishap)
    {
        var by = gate.Require(user, Roles.Staff);
        Demand.That(demo.IsDemo, "A bad evening can only be staged in the demo.");
        demo.RequireNoFileOutstanding();
        Demand.That(!demo.IsBehind(), "The simulation is still catching up. Try again in a moment.");
        var after = store.Read(db => db.Home.Single().SimulatedThrough).GetValueOrDefault();
        var day = EuronextCalendar.Instance.Next(after);
        var rows = simulation(after, day);
        var market = markets.With(store.Read(Markets.LatestVersion), rows, []);
        var exchange = LargestExchange(rows, market, day);
        var closes = ClosesOf(exchange, rows, market, day);
        rows.Prices.RemoveAll(closes.Contains);

        var note = $"simulated day {day.Iso()}, without the closes of {exchange}";
        var others = new Arrival(DemoHome.Source, Actors.System, note, Files: [], Mappings: []) { Rows = rows };
        Deliver(others, alongside: db =>
        {
            DemoHome.Advance(db, after, day);
            db.Record(clock, by, StagedEvening.FileIsLate, exchange, $"its closes of {day.Iso()} are kept back");
        });
        if (mishap == Mishap.WrongFile)
        {
            var wrongFile = PriceFile(exchange, day, closes, WrongScale);
            var detail = $"its closes of {day.Iso()} are scaled by {WrongScale.Plain()}";
            Deliver(wrongFile, alongside: db => db.Record(clock, by, StagedEvening.FileIsWrong, exchange, detail));
        }

        demo.MoveToEvening(day, by, "a bad evening");
    }

    /// <summary>The vendor sends the file that was late, or the right one after the wrong one.</summary>
    public void SendRightFile(ClaimsPrincipal user)
    {
        var by = gate.Require(user, Roles.Staff);
        var staged = Staged(user) ?? throw new RefusalException("The vendor has no file outstanding.");
        var rows = simulation(EuronextCalendar.Instance.Previous(staged.Date), staged.Date);
        var closes = ClosesOf(staged.Exchange, rows, markets.Latest(), staged.Date);
        var rightFile = PriceFile(staged.Exchange, staged.Date, closes, scale: 1);
        Deliver(rightFile, alongside: db =>
        {
            Demand.That(StagedEvening.Of(db)?.Date == staged.Date, "The vendor has sent the right file already.");
            var detail = $"its closes of {staged.Date.Iso()} have come";
            db.Record(clock, by, StagedEvening.FileIsRight, staged.Exchange, detail);
        });
    }

    private static List<PriceColumn> ClosesOf(string exchange, MarketTables rows, MarketData market, DateOnly day) =>
        rows.Prices.FindAll(column => market.Find(column.Id)?.ExchangeOn(day) == exchange);

    /// <summary>
    /// Of the exchanges that trade that day, the one with the most weight in all the indices together.
    /// </summary>
    private string LargestExchange(MarketTables rows, MarketData market, DateOnly day)
    {
        var trading = rows.Prices.Select(column => column.Id).ToHashSet();
        var constituents = store.Read(db =>
            db.Indices.ToList()
                .Where(index => index.IsRunning)
                .SelectMany(index => Calculations.DayOn(db, index.Id, DateOnly.MaxValue)?.Constituents ?? [])
                .ToList()
        );
        var largest = constituents
            .Where(held => trading.Contains(held.Id))
            .GroupBy(held => market.Find(held.Id)?.ExchangeOn(day))
            .Where(ofExchange => ofExchange.Key is { } code && market.Exchanges.IsOpen(code, day) != false)
            .MaxBy(ofExchange => ofExchange.Sum(held => held.Weight));
        return largest?.Key
            ?? throw new RefusalException($"No constituent trades on {day.Iso()}. Move the clock on first.");
    }

    /// <summary>Writes the file in which the vendor delivers one exchange's closes.</summary>
    /// <param name="closes">The closes of that one day.</param>
    private Arrival PriceFile(string exchange, DateOnly day, List<PriceColumn> closes, double scale)
    {
        var lines = closes.Select(column =>
        {
            var close = Decimals.Round(column[0].Close * scale, DecimalsOfClose);
            return new CsvCell[] { day, column.Id, close, column[0].Volume };
        });
        var text = CsvWriter.ToText("date,id,close,volume", lines);
        var file = vault.ReceiveText($"prices-{exchange}-{day.Iso()}.csv", text);
        var note = $"the simulated vendor's closes of {exchange}";
        return new Arrival(DemoHome.Source, Actors.System, note, [file], Mappings: []);
    }

    /// <param name="alongside">What else to do in the delivery's transaction.</param>
    private void Deliver(Arrival arrival, Action<PortalDb> alongside)
    {
        var delivery = intake.Take(arrival with { Alongside = alongside });
        if (delivery.Version is null)
        {
            throw new RefusalException(delivery.Contents.Problems);
        }
    }
}
