using System.Text.Json;
using System.Text.Json.Serialization;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Levels;

/// <summary>Writes and reads an <see cref="IndexState"/> as JSON, with each security as its id.</summary>
internal static class StateJson
{
    /// <summary>
    /// The market in which the converter looks up ids. It is kept by thread, because options are too costly to build
    /// for each market and reading never leaves its thread.
    /// </summary>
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

    /// <summary>Turns a security into its id, and an id into the security of the market being read with.</summary>
    private sealed class SecurityConverter : JsonConverter<Security>
    {
        public override Security Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var id = reader.GetString();
            if (reading.Market?.Find(id ?? "") is { } security)
            {
                return security;
            }

            if (reading.AllowStrangers && id is not null)
            {
                return Security.Stranger(id);
            }

            throw new RefusalException($"The index holds {id}, which is not in the securities table. Add it.");
        }

        public override void Write(Utf8JsonWriter writer, Security value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Id);
    }
}
