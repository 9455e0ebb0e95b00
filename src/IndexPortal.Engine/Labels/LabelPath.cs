namespace IndexPortal.Engine.Labels;

/// <param name="Inflation">Over the calendar year before.</param>
internal sealed record YearFigures(double? Intensity, double? Inflation, bool IsFinal = true);

/// <summary>Article 7: the base year's intensity, falling 7% a year, and the index against it.</summary>
internal sealed class LabelPath
{
    private const double YearlyFactor = 0.93;

    private readonly List<TrajectoryYear> years = [];
    private readonly HashSet<LabelHistory> possible = [default];

    /// <param name="figures">One for each year, from the base year on.</param>
    public LabelPath(int baseYear, IReadOnlyList<YearFigures> figures)
    {
        double? limit = null;
        double? inflationSinceBase = 1;
        foreach (var (index, year) in figures.Index())
        {
            var inflation = index == 0 ? 1 : year.Inflation;
            limit = index == 0 ? year.Intensity : limit * YearlyFactor;
            inflationSinceBase *= inflation;

            // Dividing every enterprise value by a factor multiplies the average intensity by it.
            var adjusted = year.Intensity * inflationSinceBase;
            var result = AtMost(adjusted, limit);
            possible = index > 0 && year.IsFinal ? LabelHistory.After(possible, result) : possible;
            var standing = possible.Select(history => history.Standing).Distinct().ToList() is [var only]
                ? only
                : (Standing?)null;
            years.Add(
                new TrajectoryYear(
                    baseYear + index,
                    year.Intensity,
                    inflation,
                    adjusted,
                    limit,
                    result,
                    AtMost(year.Intensity, limit),
                    year.IsFinal,
                    standing
                )
            );
        }
    }

    public IReadOnlyList<TrajectoryYear> Years => years;

    public LabelTest Trajectory =>
        years is [.., var last]
            ? new(
                Requirement.Trajectory,
                "7(1)–(3)",
                last.Result,
                last.AdjustedIntensity,
                last.Limit,
                last.Result == LabelResult.NoData ? years.Count(year => year.Result == LabelResult.NoData) : 0
            )
            : new(Requirement.Trajectory, "7(1)–(3)", LabelResult.NoData, null, null, 0);

    public LabelTest LabelKept
    {
        get
        {
            var window = years.Where(year => year.IsFinal).TakeLast(LabelHistory.WindowYears).ToList();
            var missing = window.Count(year => year.Result == LabelResult.NoData);
            var result =
                possible.All(history => history.IsLost) ? LabelResult.Fail
                : years is [] or [{ Intensity: null }, ..] || missing > 0 || possible.Any(history => history.IsLost)
                    ? LabelResult.NoData
                : LabelResult.Pass;
            return new(
                Requirement.LabelKept,
                "7(4)–(6)",
                result,
                missing == window.Count && result == LabelResult.NoData
                    ? null
                    : window.Count(year => year.Result == LabelResult.Fail),
                LabelHistory.MostMisses,
                missing
            );
        }
    }

    public static LabelResult AtMost(double? value, double? limit) =>
        (value, limit) is not ({ } known, { } most) ? LabelResult.NoData
        : Decimals.AtMost(known, most) ? LabelResult.Pass
        : LabelResult.Fail;
}
