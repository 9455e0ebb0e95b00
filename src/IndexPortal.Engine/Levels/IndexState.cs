using System.Text.Json;
using System.Text.Json.Serialization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// All that an index carries from one step to the next. It belongs to the market that it was made or read with.
/// </summary>
public sealed record IndexState
{
    [JsonConstructor]
    internal IndexState() { }

    /// <summary>The last day closed.</summary>
    [JsonInclude]
    public DateOnly Date { get; internal init; }

    /// <summary>The divisor of the price index.</summary>
    [JsonInclude]
    public double Divisor { get; internal init; }

    /// <summary>The level of the price index, unrounded.</summary>
    [JsonInclude]
    internal double PriceLevel { get; init; }

    /// <summary>The divisor at launch, which an adjustment coefficient multiplies.</summary>
    [JsonInclude]
    internal double BaseDivisor { get; init; }

    /// <summary>The composition that is in force.</summary>
    [JsonInclude]
    internal Basket Live { get; init; } = Basket.Empty;

    /// <summary>The series that have started, by code.</summary>
    [JsonInclude]
    internal IReadOnlyDictionary<string, SeriesState> Series { get; init; } = new Dictionary<string, SeriesState>();

    /// <summary>The reviews that are past their cut-off and not yet in effect, in order of effective date.</summary>
    [JsonInclude]
    internal IReadOnlyList<OpenReview> Reviews { get; init; } = [];

    /// <summary>The share updates to come, and past ones that a review under way may still need.</summary>
    [JsonInclude]
    internal IReadOnlyList<ShareUpdate> ShareUpdates { get; init; } = [];

    /// <summary>The securities that a forecast does without. It is null in any other state, and never stored.</summary>
    internal IReadOnlySet<Security>? SetAside { get; init; }

    /// <summary>What past reviews have left for later ones.</summary>
    [JsonInclude]
    internal ReviewMemory Memory { get; init; } = new(0);

    /// <summary>
    /// Writes the state. Securities are written as ids, so the text can be read with any later market. Numbers come
    /// back bit for bit.
    /// </summary>
    public string ToJson() => JsonSerializer.Serialize(this, StateJson.Options);

    public static IndexState FromJson(string json, MarketData market) =>
        StateJson.Read(json, market, allowStrangers: false);

    /// <summary>
    /// Reads a state with an older market, to select, preview or price a review and for nothing else. A company that
    /// has joined since, and that the snapshot does not know, plays no part in the review and keeps its place in the
    /// state.
    /// </summary>
    public static IndexState OnSnapshot(string json, MarketData snapshot) =>
        StateJson.Read(json, snapshot, allowStrangers: true);

    /// <summary>
    /// The ids that two states hold differently, live or in a pending review, or for which only one of them has a share
    /// update to come.
    /// </summary>
    public IReadOnlyList<string> PositionsThatDifferFrom(IndexState other) => StateDifference.Ids(this, other);

    /// <summary>The rules of the series that have started, in the rule book's order.</summary>
    internal IEnumerable<SeriesRules> StartedSeries(RuleBook rules) =>
        rules.Series.Where(series => Series.ContainsKey(series.Code));

    /// <summary>The review under way that has the same key, wherever its dates have moved, or null.</summary>
    internal OpenReview? OpenReviewOf(ReviewDates dates) =>
        Reviews.FirstOrDefault(open => open.Dates.IsSameReview(dates));

    internal IndexState WithReview(OpenReview added)
    {
        OpenReview[] reviews =
            Reviews.Count == 0 ? [added] : [.. Reviews.Append(added).OrderBy(open => open.Dates.Effective)];
        return this with { Reviews = reviews };
    }

    internal IndexState WithoutReview(ReviewDates dates)
    {
        OpenReview[] others = [.. Reviews.Where(open => !open.Dates.IsSameReview(dates))];
        return this with { Reviews = others };
    }
}
