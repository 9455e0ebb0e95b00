using System.Text.Json;
using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Intraday;

/// <summary>A trade in a security or, for a currency, its rate in units per euro.</summary>
/// <param name="Cancelled">Withdraws the earlier tick with this time and price.</param>
public readonly record struct Tick(
    string Id,
    [property: JsonConverter(typeof(ZonedTimeConverter))] DateTimeOffset Time,
    double Price,
    bool Cancelled = false
);

/// <summary>A time without its offset would be read in the server's zone, so it is refused.</summary>
internal sealed class ZonedTimeConverter : JsonConverter<DateTimeOffset>
{
    public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetDateTime().Kind == DateTimeKind.Unspecified
            ? throw new JsonException("A tick's time needs Z or an offset.")
            : reader.GetDateTimeOffset();

    public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);
}

/// <summary>The latest prices and rates of a day that has not closed. Where one has none, the market's own stands.</summary>
public sealed record LivePrices(Func<string, double?> Price, Func<string, double?> Rate);
