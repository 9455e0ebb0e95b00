using System.Text.Json;
using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Market;

/// <summary>A research value, attribute or measure: a number, a text or, by default, missing. Yes/no values are the texts "yes" and "no".</summary>
[JsonConverter(typeof(ValueConverter))]
public readonly record struct Value
{
    private static readonly object IsNumber = new();

    private readonly double number;

    /// <summary>The text, or <see cref="IsNumber"/>. Research runs to millions of values, so they are kept small.</summary>
    private readonly object? kind;

    public Value(double number) => (this.number, kind) = double.IsFinite(number) ? (number, IsNumber) : (0, null);

    public Value(string? text) => kind = text;

    public static Value Missing => default;

    public double? Number => ReferenceEquals(kind, IsNumber) ? number : null;

    public string? Text => kind as string;

    public bool IsMissing => kind is null;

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
