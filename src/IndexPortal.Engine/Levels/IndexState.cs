using System.Text.Json;
using System.Text.Json.Serialization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Weighting;

namespace IndexPortal.Engine.Levels;

/// <summary>All that an index carries from one step to the next. It belongs to the market it was made or read with.</summary>
public sealed record IndexState
{
    [JsonConstructor]
    internal IndexState() { }

    /// <summary>The last day closed.</summary>
    [JsonInclude]
    public DateOnly Date { get; internal init; }

    [JsonInclude]
    public double Divisor { get; internal init; }

    /// <summary>Of the price index, unrounded.</summary>
    [JsonInclude]
    internal double PriceLevel { get; init; }

    /// <summary>The divisor at launch, which an adjustment coefficient multiplies.</summary>
    [JsonInclude]
    internal double BaseDivisor { get; init; }

    [JsonInclude]
    internal Basket Live { get; init; } = Basket.Empty;

    /// <summary>The series that have started, by code.</summary>
    [JsonInclude]
    internal IReadOnlyDictionary<string, SeriesState> Series { get; init; } = new Dictionary<string, SeriesState>();

    /// <summary>Past their cut-off and not yet in effect, in order of effective date.</summary>
    [JsonInclude]
    internal IReadOnlyList<OpenReview> Reviews { get; init; } = [];

    [JsonInclude]
    internal IReadOnlyList<ShareUpdate> ShareUpdates { get; init; } = [];

    [JsonInclude]
    internal ReviewMemory Memory { get; init; } = new(0);

    /// <summary>Securities are written as ids, so the text can be read with any later market. Numbers come back bit for bit.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, StateJson.Options);

    public static IndexState FromJson(string json, MarketData market) =>
        StateJson.Read(json, market, allowStrangers: false);

    /// <summary>
    /// For selecting, previewing or pricing a review on an older market, and for nothing else. A company that has joined since,
    /// and that the snapshot has never heard of, plays no part in the review and keeps its place in the state.
    /// </summary>
    public static IndexState OnSnapshot(string json, MarketData snapshot) =>
        StateJson.Read(json, snapshot, allowStrangers: true);

    /// <summary>The ids held differently, live or in a pending review, or due a share update in only one of the two.</summary>
    public IReadOnlyList<string> PositionsThatDifferFrom(IndexState other)
    {
        // The same events in another order can leave the last bits different.
        const double Noise = 1e-12;
        var here = Holdings().ToLookup(holding => (holding.Where, holding.Id), holding => holding.Held);
        var there = other.Holdings().ToLookup(holding => (holding.Where, holding.Id), holding => holding.Held);
        var differing = here.Concat(there)
            .Select(held => held.Key)
            .Where(key =>
                here.Contains(key) != there.Contains(key)
                || Math.Abs(here[key].First() - there[key].First()) > Noise * here[key].First()
            );
        return [.. differing.Select(key => key.Id).Distinct().Order(StringComparer.Ordinal)];
    }

    private IEnumerable<(string Where, string Id, double Held)> Holdings() =>
        Reviews
            .Select(review => (review.Dates.Key, Basket: review.Pending))
            .Append(("live", Live))
            .SelectMany(
                pair => pair.Item2?.Positions ?? [],
                (pair, held) => (pair.Item1, held.Security.Id, held.Shares * held.FreeFloat * held.Capping)
            )
            .Concat(
                ShareUpdates
                    .Where(update => update.From > Date)
                    .Select(update => (update.From.Iso(), update.Security.Id, 0.0))
            );
}

/// <param name="Divisor">Only where the series has a coefficient of its own.</param>
internal sealed record SeriesState(double Level, double? Divisor = null, Hedge? Hedge = null);

/// <param name="Current">The constituents at the cut-off's close.</param>
/// <param name="Selection">From the cut-off until it is priced.</param>
/// <param name="Pending">From the pricing date on.</param>
/// <param name="MemoryBefore">What its pricing replaced, to go back to if it is cancelled or computed again.</param>
internal sealed record OpenReview(
    ReviewDates Dates,
    Basket Current,
    FrozenSelection? Selection = null,
    Basket? Pending = null,
    ReviewMemory? MemoryBefore = null
);

internal static class StateJson
{
    /// <summary>The converter's market. Options are too costly to build for each market, and reading never leaves the thread.</summary>
    [ThreadStatic]
    private static (MarketData? Market, bool AllowStrangers) reading;

    public static JsonSerializerOptions Options { get; } =
        new()
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Converters = { new SecurityConverter() },
        };

    public static IndexState Read(string json, MarketData market, bool allowStrangers)
    {
        reading = (market, allowStrangers);
        try
        {
            return JsonSerializer.Deserialize<IndexState>(json, Options)
                ?? throw new JsonException("The stored state is empty.");
        }
        finally
        {
            reading = default;
        }
    }

    private sealed class SecurityConverter : JsonConverter<Security>
    {
        public override Security Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString() is var id && reading.Market?.Find(id ?? "") is { } security ? security
            : reading.AllowStrangers && id is not null ? Security.Stranger(id)
            : throw new RefusalException($"The index holds {id}, which is not in the securities table. Add it.");

        public override void Write(Utf8JsonWriter writer, Security value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Id);
    }
}
