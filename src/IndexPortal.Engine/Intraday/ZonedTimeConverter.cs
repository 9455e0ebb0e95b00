using System.Text.Json;
using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Intraday;

/// <summary>
/// Reads a tick's time from JSON. One without its offset would be read in the server's zone, so it is refused.
/// </summary>
internal sealed class ZonedTimeConverter : JsonConverter<DateTimeOffset>
{
    public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.GetDateTime().Kind == DateTimeKind.Unspecified)
        {
            throw new JsonException("A tick's time needs Z or an offset.");
        }

        return reader.GetDateTimeOffset();
    }

    public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);
}
