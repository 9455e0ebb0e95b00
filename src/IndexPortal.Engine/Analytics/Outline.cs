using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Weighting;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <summary>One rule in plain words.</summary>
/// <param name="Topic">A section of the rule book, or what the line is about.</param>
public sealed record RuleLine(string Topic, string Text);

/// <summary>One kind of review in plain words: its dates and its steps.</summary>
public sealed record ReviewOutline(
    string Name,
    string Section,
    IReadOnlyList<RuleLine> Dates,
    IReadOnlyList<RuleLine> Selection,
    IReadOnlyList<RuleLine> Weighting
);

/// <summary>A rule book in plain words, from the very settings and steps that the engine runs.</summary>
/// <param name="root">The settings that the rules were read from.</param>
public sealed class Outline(RuleBook rules, Setting root)
{
    private static readonly (string Key, string Name)[] DateNames =
    [
        ("cut_off", "Cut-off"),
        ("announcement", "Selection announced"),
        ("pricing", "Shares fixed"),
        ("composition_announcement", "Composition announced"),
        ("effective", "Effective after the close"),
    ];

    private readonly Dictionary<string, string> labels = FieldOutline.Labels(root);
    private readonly HashSet<string> marketFields = FieldOutline.MarketFields(root);

    public IReadOnlyList<ReviewOutline> Reviews { get; } = [.. rules.Reviews.Select(review => Describe(review, root))];

    public IReadOnlyList<RuleLine> Series { get; } =
    [.. rules.Series.Select(series => new RuleLine(series.Code, series.Description))];

    /// <summary>The fields that are formulas, each under its label.</summary>
    public IReadOnlyList<RuleLine> Formulas { get; } = FieldOutline.Formulas(root);

    /// <summary>How each kind of event is treated.</summary>
    public IReadOnlyList<RuleLine> Actions { get; } = [.. ActionOutline.Of(rules.Actions)];

    /// <summary>The frequency, the hours, the opening and the closing.</summary>
    public IReadOnlyList<RuleLine> Publication { get; } = [.. PublicationOutline.Of(rules)];

    public IReadOnlyList<RuleLine> FreeFloat { get; } =
    [.. rules.FreeFloat.Describe().Select(line => new RuleLine(line.Key, line.Value))];

    /// <summary>The section that defines the free float. Empty if the file has no definition of its own.</summary>
    public string FreeFloatSection { get; } = rules.FreeFloat.Section;

    /// <summary>The withholding tax by country, 0…1. Empty unless the rule book has a table of its own.</summary>
    public IReadOnlyDictionary<string, double> Withholding { get; } = OwnWithholding(root);

    /// <summary>The carbon limits. Null for a rule book that has none.</summary>
    public ClimateTargets? Climate { get; } = ClimateTargets.Of(root);

    /// <summary>What the rule book calls a field in words.</summary>
    public string Label(string field) => labels.GetValueOrDefault(field) ?? FieldBook.DefaultLabel(field);

    /// <summary>
    /// Whether a field is worked out from prices, shares, volumes and reference data alone, so that no research can be
    /// read from it.
    /// </summary>
    public bool IsMarketField(string field) => marketFields.Contains(field);

    private static ReviewOutline Describe(ReviewRules review, Setting root) =>
        new(
            review.Name,
            review.Section,
            DateLines(root["reviews"][review.Kind].Find("dates")),
            [.. review.Selection.Select(step => new RuleLine(step.Section, step.Description))],
            [.. review.Weighting.SelectMany(Lines)]
        );

    private static IEnumerable<RuleLine> Lines(WeightingStep step) =>
        step
            .Details.Prepend((step.Section, Text: step.Description))
            .Select(line => new RuleLine(line.Section, line.Text));

    private static List<RuleLine> DateLines(Setting? dates)
    {
        var lines = new List<RuleLine>();
        foreach (var (key, name) in DateNames)
        {
            if (dates?.Find(key) is { } rule)
            {
                lines.Add(new RuleLine(name, DateInWords(rule.Text())));
            }
        }

        return lines;
    }

    private static string DateInWords(string rule) =>
        rule switch
        {
            "cut_off" => "on the cut-off date",
            "effective" => "on the effective date",
            _ => rule.Replace("before effective", "before the effective date", StringComparison.Ordinal),
        };

    private static Dictionary<string, double> OwnWithholding(Setting root)
    {
        var rates = root.Find("returns")?.Find("withholding")?.Entries() ?? [];
        return rates.ToDictionary(rate => rate.Key, rate => rate.Value.Number());
    }
}
