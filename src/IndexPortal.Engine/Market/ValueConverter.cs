using System.Text.Json;
using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Market;

/// <summary>Writes a <see cref="Value"/> in JSON as a number, a string or null, and reads it back.</summary>
internal sealed class ValueConverter : JsonConverter<Value>
{
    public override Value Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Number ? new Value(reader.GetDouble()) : new Value(reader.GetString());

    public override void Write(Utf8JsonWriter writer, Value value, JsonSerializerOptions options)
    {
        if (value.Number is { } number)
        {
            writer.WriteNumberValue(number);
        }
        else
        {
            writer.WriteStringValue(value.Text);
        }
    }
}
