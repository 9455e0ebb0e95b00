using System.Globalization;
using IndexPortal.Engine.Intraday;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Tests.Intraday;

/// <summary>
/// The sample's top index on the day after its history: A at 100, B and C at 50, and a point for each 0.20 on one of
/// them.
/// </summary>
public abstract class LiveTest(DatabaseProvider? provider = null) : PortalTest(provider)
{
    internal DateOnly Today { get; set; } = June(5);

    internal LiveDesk Desk => Get<LiveDesk>();

    internal LiveLevel Now => Get<LiveLevels>().Latest("TOP");

    internal IReadOnlyList<LiveTick> Published => Get<LiveLevels>().Ticks(Get<Catalogue>().Find("TOP"), Today);

    internal static RuleBookFile Live(string publication = "frequency: live, opens: with_first_level") =>
        Book("top", "count: 3", $"publication: {{section: P, {publication}}}");

    /// <summary>With a trade in a share outside the index, so that the portal knows that it has a feed.</summary>
    internal void Begin(RuleBookFile book = null)
    {
        Start(book ?? Live());
        Trade("08:00:00", "E=10");
    }

    /// <param name="prices">Such as "A=101 B=49".</param>
    internal TickCounts Trade(string time, string prices)
    {
        MoveTo(time);
        return Desk.Take(
            Operator,
            [
                .. prices
                    .Split(' ')
                    .Select(pair => pair.Split('='))
                    .Select(pair => new Tick(pair[0], UtcNow, double.Parse(pair[1], CultureInfo.InvariantCulture))),
            ],
            []
        );
    }

    internal (LiveStatus Status, double Level) Cycle(string time, string prices = null)
    {
        MoveTo(time);
        _ = prices is null ? null : Trade(time, prices);
        Get<LivePublisher>().Cycle();
        return (Now.Status, Now.Level);
    }

    internal void MoveTo(string time) => UtcNow = Clock.Utc(Today, TimeOnly.Parse(time, CultureInfo.InvariantCulture));
}
