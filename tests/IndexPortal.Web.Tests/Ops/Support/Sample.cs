using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Web.Tests.Ops.Support;

/// <summary>
/// A market of five companies with 1,000 shares each: Alder (A) at 100, Birch (B) and Cedar (C) at 50, Dogwood (D) at
/// 40 and Elm (E) at 10. Birch and Cedar trade in Frankfurt, and the others in Paris.
/// </summary>
internal static class Sample
{
    public const string Securities = """
        id,currency,name,country
        A,EUR,Alder,FR
        B,EUR,Birch,DE
        C,EUR,Cedar,DE
        D,EUR,Dogwood,FR
        E,EUR,Elm,FR
        N,EUR,Newco,FR
        """;

    public const string Shares = """
        date,id,shares,free_float
        2024-01-02,A,1000,1
        2024-01-02,B,1000,1
        2024-01-02,C,1000,1
        2024-01-02,D,1000,1
        2024-01-02,E,1000,1
        """;

    public const string UsualCloses = "A=100 B=50 C=50 D=40 E=10";

    /// <summary>
    /// The three largest companies: A, B and C. They are worth 200,000 on Monday 3 June 2024, when it starts at 1000.
    /// Its review has its cut-off on 11 June, is announced on the 13th, priced on the 19th and effective on the 21st.
    /// </summary>
    public static RuleBookFile Top { get; } = RuleBook("Top", baseValue: 1000, largestMove: "7%");

    /// <summary>The same companies as <see cref="Top"/>, from 500 and with another limit at the gate.</summary>
    public static RuleBookFile Twin { get; } = RuleBook("Twin", baseValue: 500, largestMove: "9%");

    public static DateOnly June(int day) => new(2024, 6, day);

    /// <summary>A prices table with the same closes on each trading day of a period, both ends included.</summary>
    /// <param name="closes">Such as "A=110 B=50".</param>
    public static string Prices(DateOnly first, DateOnly last, string closes)
    {
        var rows =
            from day in EuronextCalendar.Instance.Between(first, last)
            from close in closes.Split(' ')
            select $"{day.Iso()},{close.Replace('=', ',')}";
        return string.Join('\n', rows.Prepend("date,id,close"));
    }

    /// <summary>Its gate lets unchanged closes pass, so that a test need only give the closes that matter.</summary>
    private static RuleBookFile RuleBook(string name, int baseValue, string largestMove)
    {
        var yaml = $$"""
            id: {{name.ToLowerInvariant()}}
            name: {{name}}
            family: Tests
            objective: The three largest companies at their market value.
            currency: EUR
            calendar: euronext
            base_date: first price
            base_value: {{baseValue}}
            series:
              - {code: {{name.ToUpperInvariant()}}, name: Price, kind: price}
            reviews:
              quarterly:
                name: Review
                section: "5"
                dates:
                  cut_off: 8 trading days before effective
                  announcement: 6 trading days before effective
                  pricing: 2 trading days before effective
                  composition_announcement: 2 trading days before effective
                  effective: third Friday of March, June, September, December
                selection:
                  - {step: candidates, section: "5.1"}
                  - {step: take, section: "5.2", by: ffmc, required: true, count: 3}
                weighting:
                  - {step: listed_shares, section: "5.3", shares_on: pricing, free_float_on: pricing}
            corporate_actions:
              section: "6"
              suspension: {section: "6.2", decide_within: 5 trading days}
            corrections: {section: "7", restate_within: 120 months}
            gate: {index_move: {{largestMove}}, unchanged_weight: 1}
            """;
        return new RuleBookFile([new RuleBookText("sample.yaml", yaml)]);
    }
}
