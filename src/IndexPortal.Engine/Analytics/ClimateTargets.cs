using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Weighting.Carbon;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

public sealed record PathPoint(int Year, double Limit);

/// <summary>A rule book's carbon limits, for showing them.</summary>
public sealed class ClimateTargets
{
    private readonly Trajectory trajectory;
    private readonly Field intensity;

    private ClimateTargets(Setting root, Setting step)
    {
        trajectory = new Trajectory(step["trajectory"]);
        intensity = new FieldBook(root.Find("fields")).Named(step["intensity"].Text());
        ShareOfUniverse = step["share_of_universe"].Number();
        Formula = root.Find("fields")?.Find(intensity.Name)?.Find("formula")?.Text();
    }

    public double ShareOfUniverse { get; }

    public double YearlyCut => trajectory.YearlyCut;

    /// <summary>Of a company's intensity, as the rule book's file writes it.</summary>
    public string? Formula { get; }

    /// <summary>Null for a rule book without climate targets.</summary>
    public static ClimateTargets? Of(Setting root) =>
        root["reviews"]
            .Entries()
            .SelectMany(review => review.Value["weighting"].Items())
            .FirstOrDefault(step => step["step"].Text() == "decarbonise")
            is { } found
            ? new ClimateTargets(root, found)
            : null;

    /// <summary>As the review itself tests it.</summary>
    public static bool Meets(double waci, double target) => !Decimals.Above(waci, target);

    public int BaseYear(int launchYear) => trajectory.BaseYear(new ReviewMemory(launchYear));

    /// <summary>The trajectory's limits in the years after the last review. Empty until its starting point is known.</summary>
    /// <param name="reviews">In order, from the launch.</param>
    public IReadOnlyList<PathPoint> PathAhead(IReadOnlyList<(int Year, double Waci)> reviews, int years)
    {
        var memory = reviews.Aggregate(new ReviewMemory(reviews[0].Year), (known, review) =>
            trajectory.Remember(review.Year, review.Waci, known)
        );
        return
        [
            .. Enumerable
                .Range(reviews[^1].Year + 1, years)
                .Select(year => trajectory.Target(year, memory) is { } limit ? new PathPoint(year, limit) : null)
                .OfType<PathPoint>(),
        ];
    }

    /// <summary>A company's intensity as a review froze it. A launch keeps no figures, so its own are worked out from the market.</summary>
    /// <param name="selected">The state after the review's selection.</param>
    public Func<string, double?> Intensities(RuleBook rules, MarketData market, IndexState selected, ReviewDates dates)
    {
        var frozen = selected
            .Reviews.FirstOrDefault(review => review.Dates.Key == dates.Key)
            ?.Selection?.Figures.GetValueOrDefault(intensity.Name);
        var scope = new ReviewScope(new Quotes(market, rules), dates, Basket.Empty);
        return id =>
            frozen is not null ? frozen.GetValueOrDefault(id).Number
            : market.Find(id) is { } security ? scope.FindNumber(intensity, security)
            : null;
    }
}
