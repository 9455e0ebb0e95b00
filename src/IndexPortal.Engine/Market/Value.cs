using System.Text.Json;
using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Market;

/// <summary>A research value, attribute or measure: a number, a text or, by default, missing. Yes/no values are the texts "yes" and "no".</summary>
[JsonConverter(typeof(ValueConverter))]
public readonly record struct Value
{
    public Value(double number) => Number = double.IsFinite(number) ? number : null;

    public Value(string? text) => Text = text;

    public static Value Missing => default;

    public double? Number { get; }

    public string? Text { get; }

    public bool IsMissing => Number is null && Text is null;

    public override string ToString() => Text ?? Number?.Plain() ?? "";

    internal static Value Of(double? number) => number is { } given ? new Value(given) : Missing;
}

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
