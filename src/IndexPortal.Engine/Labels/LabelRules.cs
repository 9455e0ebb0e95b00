using IndexPortal.Engine.Calendars;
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
    ProhibitedWeapons,
}

/// <summary>A rule book's <c>label</c> block, or its defaults. It changes no review and no level.</summary>
public sealed class LabelRules
{
    /// <summary>The regulation came into force in this year.</summary>
    private const int FirstYear = 2020;

    private readonly int? baseYear;

    /// <summary>The main review's own trajectory, if it has one.</summary>
    private readonly Trajectory? trajectory;

    private readonly Dictionary<LabelInput, string> columns = [];

    internal LabelRules(Setting root, ReviewRules main)
    {
        var block = root.Find("label");
        var review = root["reviews"][main.Kind];
        var decarbonise = FirstStep(review["weighting"], "decarbonise");
        Claim = block?.Find("claims")?.Choice<ClimateLabel>();
        Reading = block?.Find("reading")?.Choice<PathReading>() ?? PathReading.YearEnd;
        PathIgnoresInflation = CarbonSettings.In(root) is { InflationOf: null };
        baseYear = block?.Find("base_year")?.Whole(TradingCalendar.FirstYear, TradingCalendar.LastYear);
        trajectory = decarbonise is null ? null : new Trajectory(decarbonise["trajectory"]);

        var universe = block?.Find("universe")
            ?? decarbonise?["universe"]
            ?? FirstStep(review["selection"], "universe")?["name"];
        Universe = universe is null ? null : ReadUniverse(universe, main);

        foreach (var input in Enum.GetValues<LabelInput>())
        {
            var given = block?.Find("fields")?.Find(input.Name());
            columns[input] = given is null ? input.Name() : ReadColumn(input, given, root.Find("fields"));
        }
    }

    /// <summary>The label that the index claims. Null if it claims none.</summary>
    public ClimateLabel? Claim { get; }

    /// <summary>How the trajectory's years are measured.</summary>
    public PathReading Reading { get; }

    /// <summary>Whether the reviews follow a carbon path of their own that is not adjusted for inflation.</summary>
    public bool PathIgnoresInflation { get; }

    /// <summary>
    /// The name of the universe that the index is compared with. Null stands for what the first review's opening
    /// <c>candidates</c> and <c>members</c> steps leave.
    /// </summary>
    internal string? Universe { get; }

    /// <summary>
    /// The year from which the label's trajectory falls: the block's own, or else that of the rule book's trajectory,
    /// or else the year of the launch, but none before the regulation's.
    /// </summary>
    public int BaseYear(int launchYear) =>
        baseYear ?? trajectory?.BaseYear(new ReviewMemory(launchYear)) ?? Math.Max(FirstYear, launchYear);

    /// <summary>The name of the column that an input is read from.</summary>
    internal string Column(LabelInput input) => columns[input];

    private static Setting? FirstStep(Setting steps, string name) =>
        steps.Items().FirstOrDefault(step => step["step"].Text() == name);

    private static string ReadUniverse(Setting given, ReviewRules main)
    {
        var name = given.Text();
        if (!main.Universes.Contains(name))
        {
            var suggestion = Words.Suggestion(name, main.Universes);
            throw given.Error($"the first review has no 'universe' step named '{name}'.{suggestion}");
        }

        return name;
    }

    /// <param name="definitions">The rule book's <c>fields</c> block.</param>
    private static string ReadColumn(LabelInput input, Setting given, Setting? definitions)
    {
        var name = given.Text();
        if (IsWorkedOut(name, definitions))
        {
            throw given.Error(
                $"'{name}' is worked out, and the label monitor reads only delivered columns. "
                    + "Name a column of the research table."
            );
        }

        // Under any other name, a cell of 5% is read as 0.05, and would pass for 0.05%.
        if (IsInPercent(input.Name()) && !IsInPercent(name))
        {
            throw given.Error(
                $"'{input.Name()}' needs a column in percent, 0 to 100, whose name ends in 'pct'. Rename '{name}'."
            );
        }

        return name;
    }

    private static bool IsWorkedOut(string name, Setting? definitions)
    {
        if (BuiltInFields.All.Any(field => field.Name == name))
        {
            return true;
        }

        var definition = definitions?.Find(name);
        return definition?.Find("formula") is not null || definition?.Find("measure") is not null;
    }

    private static bool IsInPercent(string column) => column.EndsWith("pct", StringComparison.Ordinal);
}
