using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>A delivered level that cannot follow the last sound one, as when its decimal point has slipped.</summary>
public sealed record LevelSlip(Dated<double> Level, Dated<double> LastSound);

/// <summary>Finds the slips in a parent's delivered levels.</summary>
public static class LevelSlips
{
    /// <summary>Half a slipped decimal point. No market moves so far between two levels, even a year apart.</summary>
    private const double LeastFactor = 5;

    /// <summary>Each level from a jump on, until another jump brings the levels back.</summary>
    public static IReadOnlyList<LevelSlip> In(IReadOnlyList<Dated<double>> levels)
    {
        var slips = new List<LevelSlip>();
        var lastSound = 0;
        for (var index = 1; index < levels.Count; index++)
        {
            var staysOff = lastSound < index - 1 && !IsJump(levels[index - 1], levels[index]);
            if (staysOff || IsJump(levels[lastSound], levels[index]))
            {
                slips.Add(new LevelSlip(levels[index], levels[lastSound]));
            }
            else
            {
                lastSound = index;
            }
        }

        return slips;
    }

    /// <summary>Says how far off a level is, such as "level of 2024-06-05 is 100 times that of 2024-06-04".</summary>
    public static string Describe(LevelSlip slip) =>
        $"level of {slip.Level.Date.Iso()} is {Ratios.Describe(slip.Level.Value / slip.LastSound.Value)} "
        + $"that of {slip.LastSound.Date.Iso()}";

    /// <summary>
    /// A warning for each stretch of slips in the levels that a rule book names. It has no date, because a delivery of
    /// past levels changes no closed day, and so has no past day checked again.
    /// </summary>
    internal static IEnumerable<Finding> Findings(RuleBook rules, MarketData market, DateOnly through) =>
        from series in rules.Parent?.Delivered ?? []
        from slip in In(market.LevelsOf(series.Name, through)).DistinctBy(slip => slip.LastSound)
        select new Finding(
            FindingKind.LevelJump,
            Severity.Warning,
            $"{series.Name.ToUpperInvariant()} levels",
            Date: null,
            $"the {Describe(slip)}: {slip.Level.Value.Plain()} after {slip.LastSound.Value.Plain()}. "
                + "Factsheets leave it out, with those like it that follow. Deliver the right levels."
        );

    private static bool IsJump(Dated<double> one, Dated<double> other) =>
        Ratios.Factor(one.Value, other.Value) >= LeastFactor;
}
