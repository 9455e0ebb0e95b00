using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Carbon;

/// <summary>Where a rule book states its carbon targets, under <c>decarbonise</c> or <c>optimise</c>.</summary>
/// <param name="Intensity">The name of the field that is the carbon intensity.</param>
/// <param name="Path">The map with the trajectory's keys.</param>
/// <param name="InflationOf">The name of the field that measures inflation. Null if the path is not adjusted.</param>
internal sealed record CarbonSettings(Setting Intensity, Setting ShareOfUniverse, Setting Path, Setting? InflationOf)
{
    public Trajectory Trajectory => Trajectory.OfPath(Path);

    /// <summary>Those of a rule book's first step that has carbon targets. Null if it has none.</summary>
    public static CarbonSettings? In(Setting root)
    {
        var steps = root["reviews"].Entries().SelectMany(review => review.Value["weighting"].Items());
        return steps.Select(OfStep).FirstOrDefault(found => found is not null);
    }

    private static CarbonSettings? OfStep(Setting step)
    {
        var name = step["step"].Text();
        if (name == "decarbonise")
        {
            return new CarbonSettings(step["intensity"], step["share_of_universe"], step["trajectory"], null);
        }

        var limits = name == "optimise" ? step.Find("limits")?.Items() ?? [] : [];
        return LimitOf(LimitKind.Carbon) is { } carbon && LimitOf(LimitKind.CarbonPath) is { } path
            ? new CarbonSettings(carbon["field"], carbon["at_most_of_parent"], path, path.Find("inflation_of"))
            : null;

        Setting? LimitOf(LimitKind kind) => limits.FirstOrDefault(limit => limit["limit"].Choice<LimitKind>() == kind);
    }
}
