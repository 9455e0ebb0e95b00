using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Operations.Tests.Support;

/// <summary>
/// A small market and its rule books. A is at 100, B and C at 50, D at 40 and E at 10, with 1,000 shares each. The
/// indices start at 1000 on Monday 3 June 2024. Their review has its cut-off on Tuesday 11 June, is announced on the
/// 13th, priced on the 19th and effective on Friday the 21st.
/// </summary>
internal static class Sample
{
    public const string Securities =
        "id,currency,name\nA,EUR,Alder\nB,EUR,Birch\nC,EUR,Cedar\nD,EUR,Dogwood\nE,EUR,Elm\nN,EUR,Newco";
    public const string Shares =
        "date,id,shares,free_float\n2024-01-02,A,1000,1\n2024-01-02,B,1000,1\n"
        + "2024-01-02,C,1000,1\n2024-01-02,D,1000,1\n2024-01-02,E,1000,1";

    /// <summary>
    /// Among three stocks nearly every event is a large one, so these indices have a gate that holds nothing.
    /// </summary>
    private const string WideGate = """
        gate: {stale_weight: 1, unchanged_weight: 1, index_move: 1, market_move: 1, exit_effect: 1,
          hand_effect: 1, hand_weight: 1, live_gap: 1, series_gap: 1}
        """;

    /// <summary>
    /// The three largest: A, B and C, worth 200,000, so the divisor is 200. Its series are TOP and TOPG.
    /// </summary>
    public static RuleBookFile Top { get; } = Book("top", "count: 3");

    /// <summary>The two smallest: D and E, worth 50,000, so the divisor is 50.</summary>
    public static RuleBookFile Small { get; } = Book("small", "count: 2, order: lowest_first");

    public static DateOnly June(int day) => new(2024, 6, day);

    public static DateOnly July(int day) => new(2024, 7, day);

    public static ActionRow Event(string id, DateOnly date, ActionType type) => new(date, id, type, default);

    public static RuleBookFile Book(
        string id,
        string take,
        string more = "",
        string weighting = "{step: listed_shares, section: W, shares_on: pricing, free_float_on: pricing}"
    ) =>
        Extending(
            "example-equal-weight",
            $$"""
            id: {{id}}
            name: The {{id}} index
            series:
              - {code: {{id.ToUpperInvariant()}}, name: Price, kind: price}
              - {code: {{id.ToUpperInvariant()}}G, name: Gross, kind: gross}
            reviews:
              quarterly:
                name: Review
                dates:
                  cut_off: 8 trading days before effective
                  announcement: 6 trading days before effective
                  pricing: 2 trading days before effective
                  composition_announcement: 2 trading days before effective
                selection:
                  - {step: candidates, section: "1"}
                  - {step: take, section: "2", by: ffmc, required: true, {{take}}}
                weighting: [{{weighting}}]
            corporate_actions:
              suspension: {decide_within: 5 trading days}
            {{more}}
            {{(more.Contains("gate:", StringComparison.Ordinal) ? "" : WideGate)}}
            """
        );

    public static RuleBookFile Extending(string shipped, string yaml) =>
        new([new RuleBookText("own.yaml", yaml), .. RuleBookFile.Load(shipped).Texts]);
}
