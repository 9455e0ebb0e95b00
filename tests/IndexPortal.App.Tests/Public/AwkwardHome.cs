using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Public;

/// <summary>
/// A real home without <c>ShowResearch</c>, with two companies of one size. One has an awkward id and a poor grade, so
/// the index TILT gives it 25%. The parent of SENT is delivered, and that of FAIL cannot be calculated.
/// </summary>
public sealed class AwkwardHome : IAsyncLifetime, IDisposable
{
    public const string OddId = "BRK/B X.PA";

    private readonly Scratch scratch = new();

    public Portal Portal { get; private set; }

    public async Task InitializeAsync()
    {
        WriteMarket();
        string[] arguments =
        [
            "--data",
            scratch["data"],
            .. RuleBook("tilt", "{universe: universe}"),
            .. RuleBook("sent", "{levels: [{name: World, kind: price, currency: EUR}]}"),
            .. RuleBook(
                "fail",
                "{name: Rated, selection: [{step: candidates, section: P}, "
                    + "{step: screen, section: P, field: secret_score, at_least: 1}]}"
            ),
        ];
        await (Portal = new Portal(scratch["home"], arguments)).ReadyAsync();
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Portal?.Dispose();
        scratch.Dispose();
    }

    private void WriteMarket()
    {
        string[] days = ["2024-01-02", "2024-01-03"];
        var closes = string.Concat(days.Select(day => $"{day},{OddId},100\n{day},B,100\n"));
        scratch.Write("data/securities.csv", $"id,name,currency\n{OddId},Odd,EUR\nB,Beta,EUR\n");
        scratch.Write("data/prices.csv", $"date,id,close\n{closes}");
        scratch.Write("data/shares.csv", $"date,id,shares,free_float\n{days[0]},{OddId},1000,1\n{days[0]},B,1000,1\n");
        scratch.Write("data/research.csv", $"date,id,grade\n{days[0]},{OddId},Poor\n{days[0]},B,Good\n");
        scratch.Write("data/levels.csv", $"date,name,level\n{days[0]},World,200\n{days[1]},World,202\n");
    }

    private string[] RuleBook(string id, string parent)
    {
        var yaml = $$"""
            id: {{id}}
            name: The {{id}} index
            currency: EUR
            calendar: euronext
            base_date: first price
            base_value: 1000
            series: [{code: {{id.ToUpperInvariant()}}, name: Price, kind: price}]
            parent: {{parent}}
            corporate_actions: {section: "6"}
            reviews:
              start:
                name: Start
                section: "5"
                selection:
                  - {step: candidates, section: "5.1"}
                  - {step: universe, section: "5.1", name: universe}
                weighting:
                  - {step: weigh, section: "5.2", by: ffmc}
                  - {step: tilt, section: "5.3", scores: [{field: grade, by: table, categories: {Good: 3, Poor: 1} }]}
                  - {step: shares_from_weights, section: "5.4", notional: 1bn, whole_shares: false}
            """;
        return ["--rulebook", scratch.Write($"{id}.yaml", yaml)];
    }
}
