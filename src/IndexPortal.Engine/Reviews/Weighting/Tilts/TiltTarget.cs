using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>A bound on a weighted average, as the rule book states it: a number, or a part of a universe's.</summary>
internal sealed class TiltTarget
{
    private const double UsualMostStrength = 20;
    private const double LeastMostStrength = 0.01;

    private readonly ScoreField averaged;
    private readonly bool isFloor;

    /// <summary>The bound itself or, with a universe, the multiple of that universe's average.</summary>
    private readonly double stated;

    private readonly string? universe;

    /// <param name="score">What the target is on, unless it names another field.</param>
    /// <param name="isHigherBetter">Which way the tilt moves the score's average, if that is known.</param>
    public TiltTarget(StepSetting setting, ScoreField score, bool? isHigherBetter)
    {
        isFloor = setting.Find("at_least") is not null;
        if (isFloor == (setting.Find("at_most") is not null))
        {
            throw setting.Setting.Error("a 'target' needs either 'at_least' or 'at_most'. Give one of them.");
        }

        var field = setting.FindField("field") ?? score.Field;
        var bound = setting[isFloor ? "at_least" : "at_most"];
        if (field == score.Field && isHigherBetter == !isFloor)
        {
            throw bound.Error("the tilt would move the average away from this target. Change it, or change 'better'.");
        }

        averaged = new ScoreField(field, score.MayBeMissing);
        universe = setting.Find("of_universe") is null ? null : setting.Universe("of_universe");
        if (universe is not null)
        {
            Figures.RequireSignAbove(Figures.MostBareMultiple, bound);
        }

        stated = universe is null ? Figures.InUnitOf(field, bound) : bound.Number(least: 0);
        MostStrength = setting.Find("most_strength")?.Number(LeastMostStrength, TiltScore.MostStrength)
            ?? UsualMostStrength;
    }

    public double MostStrength { get; }

    public string Description
    {
        get
        {
            var bound = universe is null ? averaged.Field.Show(stated) : $"{stated.Percent()} of the {universe}'s";
            return $"to the least power, up to {MostStrength.Plain()}, that makes the weighted average "
                + $"{averaged.Field.Label} {(isFloor ? "at least" : "at most")} {bound}";
        }
    }

    public void Freeze(Freezer freezer) =>
        averaged.Freeze(freezer, universe, "the weighted averages of the tilt's target leave it out");

    /// <summary>The target in the numbers of one review.</summary>
    public Goal For(Portfolio portfolio)
    {
        var values = portfolio.Picks.ConvertAll(pick => averaged.Number(pick.Security, portfolio));
        var start = portfolio.Picks.ConvertAll(pick => pick.Weight);
        RequireAverage(Goal.Average(values, start), "the selection", portfolio);
        var bound = universe is null ? stated : stated * AverageOf(universe, portfolio);
        return new Goal(averaged.Field, values, bound, isFloor);
    }

    /// <summary>A universe's average, with its members weighted by free float market capitalisation.</summary>
    private double AverageOf(string name, Portfolio portfolio)
    {
        List<Security> members = [.. portfolio.Universe(name)];
        var values = members.ConvertAll(member => averaged.Number(member, portfolio));
        var average = Goal.Average(values, members.ConvertAll(portfolio.Ffmc));
        RequireAverage(average, $"the {name}", portfolio);
        if (average < 0 && stated != 1)
        {
            throw portfolio.Refusal(
                $"the {name} has a weighted average {averaged.Field.Label} of {averaged.Field.Show(average)}. "
                    + $"Below zero, {stated.Percent()} of it would mean the opposite. Give the target as a number."
            );
        }

        return average;
    }

    private void RequireAverage(double average, string whose, Portfolio portfolio)
    {
        if (!double.IsFinite(average))
        {
            throw portfolio.Refusal(
                $"{whose} has no weighted average {averaged.Field.Label}: no stock with a weight has a usable value. "
                    + $"Add their '{averaged.Field.Name}'."
            );
        }
    }
}
