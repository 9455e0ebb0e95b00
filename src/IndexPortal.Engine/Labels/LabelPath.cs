namespace IndexPortal.Engine.Labels;

/// <summary>What one year gives for the trajectory.</summary>
/// <param name="Inflation">The factor by which enterprise values grew in a year.</param>
/// <param name="IsFinal">False while the year's figure can still change.</param>
internal sealed record YearFigures(double? Intensity, double? Inflation, bool IsFinal = true)
{
    /// <summary>The product of the factors since the base year, where it is known without them.</summary>
    public double? InflationSinceBase { get; init; }
}

/// <summary>
/// The trajectory of Article 7, which is the base year's intensity falling 7% a year, and the index against it.
/// </summary>
internal sealed class LabelPath
{
    private const double YearlyFactor = 0.93;
    private const string TrajectoryArticle = "7(1)–(3)";
    private const string LabelKeptArticle = "7(4)–(6)";

    private readonly List<TrajectoryYear> years = [];

    /// <summary>Every history that the known years allow. There are several after a year without data.</summary>
    private readonly HashSet<LabelHistory> possible = [new LabelHistory(Misses: 0, Losses: 0, IsLost: false)];

    /// <param name="figures">One for each year, from the base year on.</param>
    public LabelPath(int baseYear, IReadOnlyList<YearFigures> figures)
    {
        double? limit = null;
        double? inflationSinceBase = 1;
        foreach (var (index, year) in figures.Index())
        {
            var isBaseYear = index == 0;
            var inflation = isBaseYear ? 1 : year.Inflation;
            limit = isBaseYear ? year.Intensity : limit * YearlyFactor;
            inflationSinceBase = year.InflationSinceBase ?? (inflationSinceBase * inflation);

            // Dividing every enterprise value by a factor multiplies the average intensity by it.
            var adjusted = year.Intensity * inflationSinceBase;
            var result = AtMost(adjusted, limit);
            if (!isBaseYear && year.IsFinal)
            {
                possible = LabelHistory.After(possible, result);
            }

            years.Add(
                new TrajectoryYear(
                    baseYear + index,
                    year.Intensity,
                    inflation,
                    adjusted,
                    limit,
                    result,
                    UnadjustedResult: AtMost(year.Intensity, limit),
                    year.IsFinal,
                    KnownStanding()
                )
                {
                    InflationSinceBase = inflationSinceBase,
                }
            );
        }
    }

    public IReadOnlyList<TrajectoryYear> Years => years;

    /// <summary>Whether a year is tested only once it has ended, as long as any has.</summary>
    public bool WaitsForYearEnd { get; init; }

    /// <summary>The year that <see cref="Trajectory"/> tests. Null before the base year.</summary>
    public TrajectoryYear? TestedYear =>
        years.LastOrDefault(year => year.IsFinal || !WaitsForYearEnd) ?? years.FirstOrDefault();

    /// <summary>The test of the latest year against its limit.</summary>
    public LabelTest Trajectory
    {
        get
        {
            var last = TestedYear;
            var result = last?.Result ?? LabelResult.NoData;
            var missing = result == LabelResult.NoData ? years.Count(year => year.Result == LabelResult.NoData) : 0;
            return new(
                Requirement.Trajectory,
                TrajectoryArticle,
                result,
                last?.AdjustedIntensity,
                last?.Limit,
                missing
            );
        }
    }

    /// <summary>The test of whether the misses of the last ten years have cost the label.</summary>
    public LabelTest LabelKept
    {
        get
        {
            var window = years.Where(year => year.IsFinal).TakeLast(LabelHistory.WindowYears).ToList();
            var missing = window.Count(year => year.Result == LabelResult.NoData);
            var result = LabelKeptResult(missing);
            var isNothingKnown = missing == window.Count && result == LabelResult.NoData;
            double? misses = isNothingKnown ? null : window.Count(year => year.Result == LabelResult.Fail);
            return new(Requirement.LabelKept, LabelKeptArticle, result, misses, LabelHistory.MostMisses, missing);
        }
    }

    /// <summary>Tests a value against an inclusive limit. There is no result if either is missing.</summary>
    public static LabelResult AtMost(double? value, double? limit)
    {
        if (value is null || limit is null)
        {
            return LabelResult.NoData;
        }

        return Decimals.AtMost(value.Value, limit.Value) ? LabelResult.Pass : LabelResult.Fail;
    }

    /// <summary>The standing on which all possible histories agree. Null if they differ.</summary>
    private Standing? KnownStanding()
    {
        var standings = possible.Select(history => history.Standing).Distinct().ToList();
        return standings.Count == 1 ? standings[0] : null;
    }

    private LabelResult LabelKeptResult(int yearsWithoutData)
    {
        if (possible.All(history => history.IsLost))
        {
            return LabelResult.Fail;
        }

        var hasBase = years.Count > 0 && years[0].Intensity is not null;
        var mayBeLost = possible.Any(history => history.IsLost);
        return hasBase && yearsWithoutData == 0 && !mayBeLost ? LabelResult.Pass : LabelResult.NoData;
    }
}
