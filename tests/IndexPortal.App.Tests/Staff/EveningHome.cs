namespace IndexPortal.App.Tests.Staff;

/// <summary>
/// A real home with two equal-weight indices of the same six stocks: A to C in Paris and D to F in Frankfurt.
/// All close at 100 through 4 January 2024, so First stands at 1000 and Second at 500. The next close is long overdue.
/// </summary>
internal sealed class EveningHome : IDisposable
{
    public const string Paris = "ABC";
    public const string Frankfurt = "DEF";
    public const string All = Paris + Frankfurt;

    private const string First = """
        extends: example-equal-weight
        id: first
        name: First
        series: [{code: ONE, name: First, kind: price}]
        corporate_actions: {suspension: {section: "6.2", decide_within: 5 trading days}}
        corrections: {section: "7", restate_within: 120 months}
        """;

    private const string Second = """
        extends: example-equal-weight
        id: second
        name: Second
        base_value: 500
        series: [{code: TWO, name: Second, kind: price}]
        gate: {index_move: 9%}
        """;

    private readonly Scratch scratch = new();

    private EveningHome(Dictionary<string, string> environment, string actions)
    {
        var securities = All.Select(id => $"{id},Company {id},EUR,{(Paris.Contains(id) ? "FR" : "DE")}\n");
        var members = All.Select(id => $"Members,{id},2024-01-01\n");
        var history = new[] { "2024-01-02", "2024-01-03", "2024-01-04" }.Select(day => Rows(day, All, close: 100));
        scratch.Write("data/securities.csv", "id,name,currency,country\n" + string.Concat(securities));
        scratch.Write("data/members.csv", "index,id,from\n" + string.Concat(members));
        scratch.Write("data/prices.csv", "date,id,close\n" + string.Concat(history));
        if (actions is not null)
        {
            scratch.Write("data/actions.csv", actions);
        }

        string[] arguments =
        [
            "--data",
            scratch["data"],
            "--rulebook",
            scratch.Write("first.yaml", First),
            "--rulebook",
            scratch.Write("second.yaml", Second),
        ];
        Portal = new Portal(scratch["home"], arguments, environment);
    }

    public Portal Portal { get; }

    /// <param name="actions">The text of an actions table.</param>
    public static async Task<EveningHome> StartAsync(
        Dictionary<string, string> environment = null,
        string actions = null
    )
    {
        var home = new EveningHome(environment, actions);
        try
        {
            await home.Portal.ReadyAsync();
            return home;
        }
        catch
        {
            home.Dispose();
            throw;
        }
    }

    /// <summary>A prices table for 5 January 2024.</summary>
    /// <param name="ids">A letter for each stock.</param>
    public static string Closes(string ids, int close) => "date,id,close\n" + Rows("2024-01-05", ids, close);

    /// <summary>The last line of a series' public levels.</summary>
    public async Task<string> LastLevelAsync(string series) =>
        (await Portal.Http.GetStringAsync($"/api/v1/indices/{series}/levels.csv")).TrimEnd().Split('\n')[^1];

    public Task PublishedAsync(string series, string line) =>
        Portal.UntilAsync(async () => await LastLevelAsync(series) == line, line);

    public void Dispose()
    {
        Portal.Dispose();
        scratch.Dispose();
    }

    private static string Rows(string day, string ids, int close) =>
        string.Concat(ids.Select(id => $"{day},{id},{close}\n"));
}
