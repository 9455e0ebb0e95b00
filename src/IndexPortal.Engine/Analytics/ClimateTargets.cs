using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Weighting.Carbon;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <summary>The limit that a trajectory sets on the WACI in one year.</summary>
public sealed record PathPoint(int Year, double Limit);

/// <summary>A rule book's carbon limits, for showing them.</summary>
public sealed class ClimateTargets
{
    private readonly Trajectory trajectory;
    private readonly Field intensity;

    private ClimateTargets(Setting root, CarbonSettings carbon)
    {
        trajectory = carbon.Trajectory;
        var definitions = root.Find("fields");
        intensity = new FieldBook(definitions).Named(carbon.Intensity.Text());
        ShareOfUniverse = carbon.ShareOfUniverse.Number();
        Formula = definitions?.Find(intensity.Name)?.Find("formula")?.Text();
    }

    /// <summary>The most that the WACI may be, as a part of the universe's.</summary>
    public double ShareOfUniverse { get; }

    /// <summary>The part by which the trajectory falls each year.</summary>
    public double YearlyCut => trajectory.YearlyCut;

    /// <summary>The formula of a company's intensity, as the rule book's file writes it. Null if it has none.</summary>
    public string? Formula { get; }

    /// <summary>Reads the limits of a rule book's first step that has carbon targets. Null if it has none.</summary>
    public static ClimateTargets? Of(Setting root) =>
        CarbonSettings.In(root) is { } carbon ? new ClimateTargets(root, carbon) : null;

    /// <summary>Whether a WACI meets a target, as the review itself tests it.</summary>
    public static bool Meets(double waci, double target) => Decimals.AtMost(waci, target);

    public int BaseYear(int launchYear) => trajectory.BaseYear(new ReviewMemory(launchYear));

    /// <summary>The trajectory's limits in the years after the last review. Empty until its start is known.</summary>
    /// <param name="reviews">The reviews in order, starting with the launch.</param>
    public IReadOnlyList<PathPoint> PathAhead(IReadOnlyList<(int Year, double Waci)> reviews, int years) =>
        PathAhead(reviews, years, inflation: 1);

    /// <summary>The same for a path that is adjusted for inflation, if enterprise values stay where they are.</summary>
    /// <param name="inflation">That of the last review.</param>
    public IReadOnlyList<PathPoint> PathAhead(
        IReadOnlyList<(int Year, double Waci)> reviews,
        int years,
        double inflation
    )
    {
        var memory = new ReviewMemory(LaunchYear: reviews[0].Year);
        foreach (var (year, waci) in reviews)
        {
            memory = trajectory.Remember(year, waci, memory);
        }

        var path = new List<PathPoint>();
        foreach (var year in Enumerable.Range(reviews[^1].Year + 1, years))
        {
            if (trajectory.Target(year, memory) is { } limit)
            {
                path.Add(new PathPoint(year, limit / inflation));
            }
        }

        return path;
    }

    /// <summary>
    /// Gives each company's intensity by its id, as a review froze it. A launch keeps no figures, so its own are worked
    /// out from the market.
    /// </summary>
    /// <param name="selected">The state after the review's selection.</param>
    public Func<string, double?> Intensities(RuleBook rules, MarketData market, IndexState selected, ReviewDates dates)
    {
        var review = selected.Reviews.FirstOrDefault(open => open.Dates.Key == dates.Key);
        if (review?.Selection?.Figures.GetValueOrDefault(intensity.Name) is { } frozen)
        {
            return id => frozen.GetValueOrDefault(id).Number;
        }

        var scope = new ReviewScope(new Quotes(market, rules), dates, Basket.Empty);
        return id => market.Find(id) is { } security ? scope.FindNumber(intensity, security) : null;
    }
}
