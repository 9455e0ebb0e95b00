using System.Globalization;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Evening;

namespace IndexPortal.Operations.Tests.Evening;

/// <summary>
/// Two indices with the gate's default limits, closed through Tuesday 2 July 2024 at 1000.
/// F0 to F4 trade in Paris and G0 to G4 in Frankfurt at 100 euros, and U0 to U9 in New York at 125 dollars.
/// A euro buys 1.25 dollars and each company has 1,000 shares. So each weighs 5% of WORLD, whose divisor is 2,000,
/// and each European one 10% of EUROPE, whose divisor is 1,000.
/// </summary>
public abstract class EveningTest : PortalTest
{
    internal static readonly string[] French = Named("F", 5);
    internal static readonly string[] German = Named("G", 5);
    internal static readonly string[] American = Named("U", 10);
    internal static readonly string[] European = [.. French, .. German];

    internal static readonly DateOnly Wednesday = July(3);

    internal EveningDesk Desk => Get<EveningDesk>();

    internal WithdrawalDesk Withdrawals => Get<WithdrawalDesk>();

    internal FindingDesk Findings => Get<FindingDesk>();

    internal static string[] Named(string letter, int count) =>
        [.. Enumerable.Range(0, count).Select(number => $"{letter}{number}")];

    /// <summary>An index of the members of that name, at their share counts, with no review after its launch.</summary>
    internal static RuleBookFile Basket(string id, string more = "", string events = "", string series = "") =>
        new([
            new RuleBookText(
                "own.yaml",
                $$"""
                id: {{id}}
                name: The {{id}} index
                family: Tests
                objective: Its members at their market value.
                currency: EUR
                calendar: euronext
                base_date: first price
                base_value: 1000
                series:
                  - {code: {{id.ToUpperInvariant()}}, name: Price, kind: price}
                  - {code: {{id.ToUpperInvariant()}}G, name: Gross, kind: gross}
                  {{series}}
                reviews:
                  start:
                    name: Start
                    section: R
                    selection: [{step: members, section: S, of: {{id}}}]
                    weighting: [{step: listed_shares, section: W, shares_on: pricing, free_float_on: pricing}]
                corporate_actions: {section: E, {{events}} }
                {{more}}
                """
            ),
        ]);

    internal static string Table(string header, IEnumerable<string> rows) =>
        string.Concat(rows.Prepend(header).Select(row => $"{row}\n"));

    internal static IEnumerable<string> Closes(DateOnly day, IEnumerable<string> ids, double close) =>
        ids.Select(id => string.Create(CultureInfo.InvariantCulture, $"{day.Iso()},{id},{close}"));

    internal void Open(string more = "", string events = "", string worldSeries = "")
    {
        string[] all = [.. European, .. American];
        Data(
            "securities.csv",
            Table(
                "id,currency,country",
                [
                    .. French.Select(id => $"{id},EUR,FR"),
                    .. German.Select(id => $"{id},EUR,DE"),
                    .. American.Select(id => $"{id},USD,US"),
                ]
            )
        );
        Data("shares.csv", Table("date,id,shares,free_float", all.Select(id => $"2024-01-02,{id},1000,1")));
        Data(
            "members.csv",
            Table(
                "index,id,from",
                [.. all.Select(id => $"world,{id},2024-01-02"), .. European.Select(id => $"europe,{id},2024-01-02")]
            )
        );
        Data("fx.csv", "date,currency,rate\n2024-07-02,USD,1.25");
        Data(
            "prices.csv",
            Table("date,id,close", [.. Closes(July(2), European, 100), .. Closes(July(2), American, 125)])
        );
        At(July(2), "18:30");
        var request = new Operations.Starting.StartRequest(
            Folder("data"),
            [Basket("world", more, events, worldSeries), Basket("europe", more, events)],
            null
        );
        Load(request);
        Drain();
        At(Wednesday, "18:10");
    }

    /// <summary>Delivers closes, and does what is then due.</summary>
    internal Delivery Send(params IEnumerable<string>[] rows)
    {
        var delivery = Deliver("prices.csv", Table("date,id,close", rows.SelectMany(some => some)));
        Assert.Empty(delivery.Contents.Problems);
        Drain();
        return delivery;
    }

    internal void SendRate(DateOnly day) => Supply("fx.csv", $"date,currency,rate\n{day.Iso()},USD,1.25");

    /// <summary>All of a day's data, with every stock at that many euros but for the one given.</summary>
    internal Delivery SendDay(DateOnly day, double euros, string id = null, double close = 0)
    {
        SendRate(day);
        return Send(
            Closes(day, European.Except([id]), euros),
            Closes(day, American.Except([id]), euros * 1.25),
            Closes(day, id is null ? [] : [id], close)
        );
    }

    internal EveningRow Row(string index = "world") => Board.Single(row => row.IndexId == index);

    internal double? World(DateOnly day) => Level(day, "WORLD");

    internal double? Europe(DateOnly day) => Level(day, "EUROPE");
}
