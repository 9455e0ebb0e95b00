namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>What one side's level is multiplied by over some days, by cause.</summary>
internal readonly record struct SideGrowth(double OfCompanies, double Revaluation, double Rounding)
{
    public static SideGrowth None => new(1, 1, 1);

    public static SideGrowth Of(DayReturn day) =>
        new((1 + (day.Exits?.Return ?? 0)) * (1 + day.Session.Return), day.Revaluation, day.Rounding);

    public SideGrowth Then(SideGrowth next) =>
        new(OfCompanies * next.OfCompanies, Revaluation * next.Revaluation, Rounding * next.Rounding);
}

/// <summary>A group's sums over some days. Each leg's effects are scaled by its <see cref="Carino"/> factor.</summary>
/// <param name="IndexWeights">The sum of its weights at each day's open.</param>
/// <param name="IndexGrowth">What the index's holding in it was multiplied by.</param>
internal readonly record struct GroupSums(
    string Name,
    Effects Effects,
    double IndexWeights,
    double ParentWeights,
    double IndexGrowth,
    double ParentGrowth
)
{
    public GroupSums Then(GroupSums next) =>
        new(
            Name,
            Effects.Plus(next.Effects),
            IndexWeights + next.IndexWeights,
            ParentWeights + next.ParentWeights,
            IndexGrowth * next.IndexGrowth,
            ParentGrowth * next.ParentGrowth
        );
}

/// <summary>A company's sums over some days, as <see cref="GroupSums"/> are a group's.</summary>
internal readonly record struct CompanySums(
    string Id,
    double Effect,
    double IndexWeights,
    double ParentWeights,
    double Growth
)
{
    public CompanySums Then(CompanySums next) =>
        new(
            Id,
            Effect + next.Effect,
            IndexWeights + next.IndexWeights,
            ParentWeights + next.ParentWeights,
            Growth * next.Growth
        );
}

/// <summary>
/// The attribution of a run of days, in a form that does not depend on the period around it. So a month's sums can be
/// kept, and serve every period that has the month. They never change, so any thread may read them.
/// </summary>
public sealed class AttributionSums
{
    internal AttributionSums() { }

    /// <summary>The days on which either side had a close.</summary>
    internal int Days { get; init; }

    internal SideGrowth Index { get; init; } = SideGrowth.None;

    internal SideGrowth Parent { get; init; } = SideGrowth.None;

    internal GroupSums[] Industries { get; init; } = [];

    internal GroupSums[] Countries { get; init; } = [];

    internal CompanySums[] Companies { get; init; } = [];

    /// <summary>The sums of runs of days that follow each other.</summary>
    internal static AttributionSums Of(IReadOnlyList<AttributionSums> runs) =>
        new()
        {
            Days = runs.Sum(run => run.Days),
            Index = runs.Aggregate(SideGrowth.None, (growth, run) => growth.Then(run.Index)),
            Parent = runs.Aggregate(SideGrowth.None, (growth, run) => growth.Then(run.Parent)),
            Industries = Joined(runs.SelectMany(run => run.Industries)),
            Countries = Joined(runs.SelectMany(run => run.Countries)),
            Companies = Joined(runs.SelectMany(run => run.Companies)),
        };

    private static GroupSums[] Joined(IEnumerable<GroupSums> groups) =>
        [.. groups.GroupBy(sums => sums.Name, (_, same) => same.Aggregate((sums, next) => sums.Then(next)))];

    private static CompanySums[] Joined(IEnumerable<CompanySums> companies) =>
        [.. companies.GroupBy(sums => sums.Id, (_, same) => same.Aggregate((sums, next) => sums.Then(next)))];
}
