using IndexPortal.Engine.Exceptions;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>What happens where one stock's floor is above its ceiling.</summary>
internal enum Crossing
{
    /// <summary>There is no solution, so soft limits give way or the review stops.</summary>
    NoSolution,
    CeilingWins,
    FloorWins,
}

/// <summary>All that stays the same while one review looks for its weights.</summary>
/// <param name="Live">The live index's weights. Null at a launch.</param>
internal sealed record Setup(
    ParentIndex Parent,
    Quadratic Objective,
    IReadOnlyList<AppliedLimit> Limits,
    LiveWeights? Live,
    Crossing Crossing
)
{
    /// <summary>A weight below this is none, so a stock is dropped under it even without a least weight.</summary>
    public const double NoWeight = 1e-9;

    public Portfolio Portfolio => Parent.Portfolio;

    public int StockCount => Parent.Stocks.Count;

    /// <summary>Each limit's figure before any giving way.</summary>
    public double?[] Stated => [.. Limits.Select(limit => limit.Stated)];

    /// <summary>The place of the first limit of a kind. Null if there is none.</summary>
    public int? PlaceOf(LimitKind kind)
    {
        for (var place = 0; place < Limits.Count; place++)
        {
            if (Limits[place].Limit.Kind == kind)
            {
                return place;
            }
        }

        return null;
    }

    /// <summary>The figure of the first limit of a kind. Null if there is none, or if it is not applied.</summary>
    public double? FigureOf(LimitKind kind, double?[] figures) => PlaceOf(kind) is { } place ? figures[place] : null;

    public double LeastWeight(double?[] figures) =>
        Math.Max(NoWeight, FigureOf(LimitKind.LeastWeight, figures) ?? NoWeight);

    /// <summary>Whether an exception includes a stock.</summary>
    public bool IsIncluded(int stock) =>
        Portfolio.Rulings.Exists(ruling => ruling.Kind == RulingKind.Include && ruling.Id == Parent.Stocks[stock].Id);
}
