namespace IndexPortal.Files.RuleBooks.Forms;

/// <summary>
/// The plain words of the studio's forms. A new step needs a name here, and each of its keys a label and help in one of
/// the tables beside this file. A test fails without them.
/// </summary>
public static class FormWords
{
    private static readonly Dictionary<string, KeyWords> ByPath = new[]
    {
        SelectionWords.All,
        WeightingWords.All,
        TiltWords.All,
        OptimiseWords.All,
        RiskWords.All,
        BlockWords.All,
    }
        .SelectMany(table => table)
        .ToDictionary(words => words.Path);

    private static readonly Dictionary<string, string> StepNames = new()
    {
        ["candidates"] = "Start from what can be bought",
        ["constituents"] = "Start from the current constituents",
        ["members"] = "Keep the members of an index",
        ["screen"] = "Screen companies out",
        ["warn"] = "Warn without excluding",
        ["universe"] = "Name a universe",
        ["take"] = "Take the best",
        ["take_with_buffer"] = "Take the best, with a buffer",
        ["drop_worst"] = "Drop the worst",
        ["size_buffer"] = "Require a size, with a buffer",
        ["align"] = "Align groups with a universe",
        ["take_by_quota"] = "Take by quota",
        ["best_in_class"] = "Take the best in class",
        ["fill_or_trim"] = "Fill or trim to a count",
        ["weigh"] = "Set the first weights",
        ["cap"] = "Cap each stock",
        ["cap_groups"] = "Cap groups and stocks",
        ["climate_impact"] = "Keep the high climate impact weight",
        ["decarbonise"] = "Cut weights to a carbon target",
        ["shares_from_weights"] = "Turn weights into shares",
        ["listed_shares"] = "Use the listed shares",
        ["one_share"] = "Hold one share of each",
        ["capping_from_weights"] = "Turn weights into capping factors",
        ["multipliers"] = "Multiply groups towards a parent",
        ["cap_at_effective"] = "Cap on the effective date",
        ["tilt"] = "Tilt by scores",
        ["concentration"] = "Limit concentration",
        ["group_weights"] = "Fix the weights of groups",
        ["optimise"] = "Optimise against a parent",
    };

    /// <summary>The purposes that an editor of YAML gives in terms of keys, as a form says them.</summary>
    private static readonly Dictionary<string, string> Purposes = new()
    {
        ["screen"] = "Excludes the companies that fail a test of a field.",
        ["weigh"] = "Weights the constituents equally, or in proportion to a field.",
        ["concentration"] = "Limits the weights of companies by a rule such as 5/10/40, or by limits of your own.",
    };

    /// <summary>The choices whose own spelling, with spaces for underscores, is not plain enough.</summary>
    private static readonly Dictionary<string, string> Choices = new()
    {
        ["all"] = "All companies",
        ["constituents"] = "Current constituents",
        ["cut_off"] = "The cut-off date",
        ["pricing"] = "The pricing date",
        ["day_after_effective"] = "The day after the effective date",
        ["fail"] = "Is excluded",
        ["pass"] = "Passes",
        ["warn"] = "Passes, with a warning",
        ["stop"] = "Stops the review",
        ["neutral"] = "Counts as neutral",
        ["leave_out"] = "Is left out of the average",
        ["parent_average"] = "Takes the parent's average",
        ["z_score"] = "Z-score",
        ["normal"] = "S-curve",
        ["equal"] = "Equal weights",
        ["climate_impact_section"] = "Its climate impact section",
        ["each_stock"] = "Each stock's weight",
        ["each_group"] = "Each group's weight",
        ["group"] = "The weight of stocks that pass a test",
        ["climate_impact"] = "The high climate impact weight",
        ["average"] = "A weighted average",
        ["ratio"] = "A ratio of two averages",
        ["carbon"] = "Carbon intensity",
        ["turnover"] = "One-way turnover",
        ["no_solution"] = "There is no solution",
        ["net"] = "Net return",
        ["gross"] = "Gross return",
        ["hedged"] = "Currency hedged",
        ["leveraged"] = "Leveraged or short",
        ["converted"] = "Converted to another currency",
        ["with_index"] = "With the index",
        ["on_base_date"] = "On its base date",
    };

    /// <summary>A step's name in plain words.</summary>
    public static string NameOf(StepShape step) => StepNames.GetValueOrDefault(step.Name, step.Name);

    public static string PurposeOf(StepShape step) => Purposes.GetValueOrDefault(step.Name, step.Purpose);

    public static string Choice(string choice) =>
        Choices.GetValueOrDefault(choice) ?? char.ToUpperInvariant(choice[0]) + choice[1..].Replace('_', ' ');

    /// <summary>A key's own words, or else those that every section, test or ranking shares.</summary>
    /// <param name="keys">All the keys of its map.</param>
    internal static KeyWords? Find(string path, string key, IReadOnlyList<ShapeKey> keys)
    {
        var names = keys.Select(sibling => sibling.Name).ToHashSet();
        return ByPath.GetValueOrDefault($"{path}.{key}")
            ?? ByPath.GetValueOrDefault($"any.{key}")
            ?? (names.Contains("where") ? ByPath.GetValueOrDefault($"test.{key}") : null)
            ?? (names.IsSupersetOf(["by", "order"]) ? ByPath.GetValueOrDefault($"ranking.{key}") : null);
    }
}
