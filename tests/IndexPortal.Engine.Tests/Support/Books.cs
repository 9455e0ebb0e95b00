using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Engine.Tests.Support;

/// <summary>The shipped rule books, variations on them, and small ones that hold only the steps under test.</summary>
internal static class Books
{
    public const string CA = "climate-ambition-50";
    public const string WS = "world-select-75";
    public const string LC = "low-carbon-100";
    public const string ESI = "ethibel-europe";
    public const string Multiplier = "ethibel-europe-multiplier";
    public const string Global = "ethibel-global";
    public const string PW = "example-price-weighted";
    public const string EW = "example-equal-weight";

    public const string Everyone = "{step: candidates, section: C}, {step: universe, section: U, name: all}";
    public const string Listed = "{step: listed_shares, section: S, shares_on: pricing, free_float_on: pricing}";
    public const string ByFfmc = "{step: weigh, section: W, by: ffmc}";
    public const string ToFactors = Listed + ", {step: capping_from_weights, section: F}";

    /// <summary>A shipped rule book with pieces of its text replaced.</summary>
    public static RuleBook Book(string id, params (string Old, string New)[] edits)
    {
        var texts = RuleBookFile.Load(id).Texts;
        foreach (var (old, replacement) in edits)
        {
            Assert.Contains(texts, text => text.Yaml.Contains(old, StringComparison.Ordinal));
            texts =
            [
                .. texts.Select(text =>
                    text with
                    {
                        Yaml = text.Yaml.Replace(old, replacement, StringComparison.Ordinal),
                    }
                ),
            ];
        }

        return new RuleBookFile(texts).Read();
    }

    public static RuleBook Over(string id, string yaml) =>
        new RuleBookFile([new RuleBookText("own.yaml", yaml), .. RuleBookFile.Load(id).Texts]).Read();

    public static RuleBook Steps(string selection = Everyone, string weighting = Listed, string more = "") =>
        new RuleBookFile([
            new RuleBookText(
                "own.yaml",
                $$"""
                id: own
                name: Own
                currency: EUR
                calendar: euronext
                base_value: 1000
                series: [{code: P, name: Price, kind: price}]
                corporate_actions: {section: Events}
                reviews:
                  only:
                    name: Review
                    section: R
                    selection: [{{selection}}]
                    weighting: [{{weighting}}]
                {{more}}
                """
            ),
        ]).Read();
}
