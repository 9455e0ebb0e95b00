using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>One computation of a review.</summary>
/// <param name="At">When it was made, in UTC.</param>
/// <param name="ClosesOf">The day on whose closes its weights were previewed.</param>
public sealed record ReviewComputation(DateTime At, int DataVersion, DateOnly ClosesOf);

/// <summary>A company's weight in two computations of a review. It is null where the company is not selected.</summary>
public sealed record RecomputedWeight(string Id, string Name, double? Previous, double? Current);

/// <summary>How a review that was computed again differs from the time before.</summary>
/// <param name="Weights">The companies whose weights differ, the largest change first.</param>
public sealed record ReviewDifference(
    ReviewComputation Previous,
    ReviewComputation Current,
    IReadOnlyList<RecomputedWeight> Weights
)
{
    /// <summary>A smaller change of weight is the rounding of a sum.</summary>
    private const double LeastChange = 1e-9;

    public IEnumerable<RecomputedWeight> Joiners => Weights.Where(row => row.Previous is null);

    public IEnumerable<RecomputedWeight> Leavers => Weights.Where(row => row.Current is null);

    /// <summary>
    /// Compares a review with its last result on other inputs, and gives null if it has had none. A computation on the
    /// same inputs is passed over, since it would hide the last real change from whoever signs off.
    /// </summary>
    internal static ReviewDifference? Of(PortalDb db, Review review, MarketData market)
    {
        var current = db.Runs.SingleOrDefault(run => run.Id == review.SelectRunId);
        if (current is null)
        {
            return null;
        }

        var weights = WeightsOf(db, current);
        if (weights.Count == 0)
        {
            return null;
        }

        // A correction repeats the runs that it supersedes, and a repetition is no new computation.
        var earlier = db
            .Runs.Where(run => run.IndexId == review.IndexId && run.Kind == WorkKind.Select)
            .Where(run => run.Number < current.Number && run.IsSuperseded == current.IsSuperseded)
            .OrderByDescending(run => run.Number)
            .ToList();
        var inputs = InputsOf(current, review);
        foreach (var previous in earlier.Where(run => run.Review?.Key == review.Key && InputsOf(run, review) != inputs))
        {
            var previousWeights = WeightsOf(db, previous);
            if (previousWeights.Count > 0)
            {
                var changes = Changes(previousWeights, weights, market, current.Through);
                return new ReviewDifference(Describe(previous, review), Describe(current, review), changes);
            }
        }

        return null;
    }

    private static string InputsOf(Run run, Review review)
    {
        var rulings = run.Directions.Rulings.Where(ruling => ruling.Review == review.Key && ruling.ChangesResult);
        return Packed.Hash(run.Review, run.DataVersion, run.RuleBookHash, rulings);
    }

    private static ReviewComputation Describe(Run run, Review review)
    {
        var pricing = (run.Review ?? review.Dates).Pricing;
        return new ReviewComputation(run.At, run.DataVersion, run.Through > pricing ? pricing : run.Through);
    }

    /// <summary>The previewed weights of a selection, by id. There are none if it could not be weighted.</summary>
    private static Dictionary<string, double> WeightsOf(PortalDb db, Run selection)
    {
        var composition = Calculations.JournalOf(db, selection.Id).Preview?.Composition ?? [];
        return composition.ToDictionary(held => held.Id, held => held.Weight);
    }

    private static List<RecomputedWeight> Changes(
        Dictionary<string, double> previous,
        Dictionary<string, double> current,
        MarketData market,
        DateOnly day
    )
    {
        var rows = previous
            .Keys.Union(current.Keys)
            .Select(id => new RecomputedWeight(
                id,
                market.Find(id)?.NameOn(day) ?? id,
                previous.TryGetValue(id, out var was) ? was : null,
                current.TryGetValue(id, out var now) ? now : null
            ));
        return rows.Where(row => row.Previous is null || row.Current is null || Size(row) >= LeastChange)
            .OrderByDescending(Size)
            .ThenBy(row => row.Id, StringComparer.Ordinal)
            .ToList();
    }

    private static double Size(RecomputedWeight row) => Math.Abs((row.Current ?? 0) - (row.Previous ?? 0));
}
