namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>A path of intensities for the years to come, through <see cref="LastYear"/>.</summary>
/// <param name="IsRuleBooks">
/// True for the rule book's own trajectory, which limits each review's WACI in the rule book's own measure. False for
/// the regulation's yearly cut from an intensity by enterprise value, which is a reference and binds nobody.
/// </param>
/// <param name="Points">Empty while the path's start is not known.</param>
public sealed record CarbonPath(bool IsRuleBooks, double YearlyCut, IReadOnlyList<PathPoint> Points)
{
    public const int LastYear = 2050;

    /// <summary>The cut of Article 7 of Delegated Regulation (EU) 2020/1818.</summary>
    private const double RegulationsCut = 0.07;

    /// <summary>The close that a reference starts from. Null for a rule book's trajectory.</summary>
    public CarbonClose? Start { get; init; }

    /// <summary>The rule book's trajectory, from the year after the last review.</summary>
    /// <param name="reviews">The reviews in order, starting with the launch.</param>
    /// <param name="inflation">The growth in values that the last review adjusted the trajectory for, or 1.</param>
    public static CarbonPath OfRuleBook(
        ClimateTargets targets,
        IReadOnlyList<(int Year, double Waci)> reviews,
        double inflation
    )
    {
        var years = reviews.Count == 0 ? 0 : LastYear - reviews[^1].Year;
        var points = years > 0 ? targets.PathAhead(reviews, years, inflation) : [];
        return new CarbonPath(IsRuleBooks: true, targets.YearlyCut, points);
    }

    /// <summary>The regulation's cut from the latest intensity that is shown, for each year after its own.</summary>
    public static CarbonPath Reference(IReadOnlyList<CarbonClose> closes)
    {
        var start = closes.LastOrDefault(close => close.Index.Intensity is not null);
        var points = new List<PathPoint>();
        if (start?.Index.Intensity is { } intensity)
        {
            for (var year = start.Date.Year + 1; year <= LastYear; year++)
            {
                intensity *= 1 - RegulationsCut;
                points.Add(new PathPoint(year, intensity));
            }
        }

        return new CarbonPath(IsRuleBooks: false, RegulationsCut, points) { Start = start };
    }
}
