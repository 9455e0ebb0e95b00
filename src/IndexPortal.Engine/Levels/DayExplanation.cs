namespace IndexPortal.Engine.Levels;

/// <summary>The arithmetic of one close.</summary>
/// <param name="Lines">Each constituent's part in the day's move, and then each leaver's.</param>
/// <param name="Formulas">For each series, its formula with the day's figures in it.</param>
public sealed record DayExplanation(
    DateOnly Date,
    double Value,
    double Divisor,
    double PriceLevel,
    IReadOnlyList<Adjustment> Adjustments,
    IReadOnlyList<Contribution> Lines,
    IReadOnlyDictionary<string, string> Formulas
);
