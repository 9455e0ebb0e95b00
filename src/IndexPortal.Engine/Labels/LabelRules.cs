using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Weighting.Carbon;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Labels;

/// <summary>What the monitor reads about a company. Each is by default the column of its own name.</summary>
internal enum LabelInput
{
    Scope1,
    Scope2,
    Scope3,
    Debt,
    PreferredShares,
    MinorityInterests,
    Nace,
    ControversialWeapons,
    TobaccoRevenuePct,
    UngcBreach,
    OecdBreach,
    EnvironmentalHarm,
    CoalRevenuePct,
    OilRevenuePct,
    GasRevenuePct,
    HighCarbonPowerRevenuePct,
}

/// <summary>A rule book's <c>label</c> block, or its defaults. It changes no review and no level.</summary>
public sealed class LabelRules
{
    /// <summary>The regulation came into force in this year.</summary>
    private const int FirstYear = 2020;

    private readonly int? baseYear;
    private readonly Trajectory? trajectory;
    private readonly Dictionary<LabelInput, string> columns;

    internal LabelRules(Setting root, ReviewRules main)
    {
        var (block, review) = (root.Find("label"), root["reviews"][main.Kind]);
        var decarbonise = review["weighting"].Items().FirstOrDefault(step => step["step"].Text() == "decarbonise");
        Claim = block?.Find("claims")?.Choice<ClimateLabel>();
        baseYear = block?.Find("base_year")?.Whole(1900, 2199);
        trajectory = decarbonise is null ? null : new Trajectory(decarbonise["trajectory"]);
        var universe = block?.Find("universe")
            ?? decarbonise?["universe"]
            ?? review["selection"].Items().FirstOrDefault(step => step["step"].Text() == "universe")?["name"];
        Universe = universe?.Text();
        if (universe is not null && !main.Universes.Contains(universe.Text()))
        {
            throw universe.Error(
                $"the first review has no 'universe' step named '{Universe}'.{Words.Suggestion(universe.Text(), main.Universes)}"
            );
        }

        columns = Enum.GetValues<LabelInput>()
            .ToDictionary(
                input => input,
                input =>
                    block?.Find("fields")?.Find(input.Name()) is { } given
                        ? Read(input, given, root.Find("fields"))
                        : input.Name()
            );
    }

    public ClimateLabel? Claim { get; }

    /// <summary>Null for what the first review's opening <c>candidates</c> and <c>members</c> steps leave.</summary>
    internal string? Universe { get; }

    public int BaseYear(int launchYear) =>
        baseYear ?? trajectory?.BaseYear(new ReviewMemory(launchYear)) ?? Math.Max(FirstYear, launchYear);

    internal string Column(LabelInput input) => columns[input];

    private static string Read(LabelInput input, Setting given, Setting? definitions)
    {
        var name = given.Text();
        if (
            BuiltInFields.All.Any(field => field.Name == name)
            || (
                definitions?.Find(name) is { } defined
                && (defined.Find("formula") ?? defined.Find("measure")) is not null
            )
        )
        {
            throw given.Error(
                $"'{name}' is worked out, and the label monitor reads only delivered columns. Name a column of the research table."
            );
        }

        // Under any other name, a cell of 5% is read as 0.05, and would pass for 0.05%.
        return input.Name().EndsWith("pct", StringComparison.Ordinal) && !name.EndsWith("pct", StringComparison.Ordinal)
            ? throw given.Error(
                $"'{input.Name()}' needs a column in percent, 0 to 100, whose name ends in 'pct'. Rename '{name}'."
            )
            : name;
    }
}
