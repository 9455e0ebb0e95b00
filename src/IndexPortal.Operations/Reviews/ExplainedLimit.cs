using IndexPortal.Engine.Reviews;

namespace IndexPortal.Operations.Reviews;

/// <summary>A <see cref="LimitResult"/> as it is shown. That type says what each figure means.</summary>
/// <param name="GaveWay">How it gave way, in words that can follow its name. Null if it did not.</param>
/// <param name="Cost">Null unless it binds, and where it is withheld. So is <paramref name="Price"/>.</param>
public sealed record ExplainedLimit(
    LimitKind Kind,
    string Name,
    string Rule,
    string Text,
    IReadOnlyList<string> Fields,
    LimitUnit Unit,
    double? Stated,
    double? Used,
    double? Achieved,
    bool IsSoft,
    string? GaveWay,
    double? GaveWayBy,
    bool Binds,
    double? Cost,
    double? Price,
    double PriceStep,
    int Stocks,
    LimitUnit ReadingUnit,
    IReadOnlyList<LimitReading> Readings
)
{
    internal static ExplainedLimit Of(LimitResult limit) =>
        new(
            limit.Kind,
            limit.Name,
            limit.Rule,
            limit.Text,
            limit.Fields,
            limit.Unit,
            limit.Stated,
            limit.Used,
            limit.Achieved,
            limit.IsSoft,
            limit.GivingWay(),
            limit.GaveWayBy,
            limit.Binds,
            limit.Cost,
            Price: limit.Binds ? limit.Price : null,
            limit.PriceStep,
            limit.Stocks,
            limit.ReadingUnit,
            limit.Readings
        );
}
