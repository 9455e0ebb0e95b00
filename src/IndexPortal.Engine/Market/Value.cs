using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Market;

/// <summary>
/// A research value, attribute or measure: a number, a text or, by default, missing. Yes/no values are the texts "yes"
/// and "no".
/// </summary>
[JsonConverter(typeof(ValueConverter))]
public readonly record struct Value
{
    /// <summary>Marks a value as a number.</summary>
    private static readonly object IsNumber = new();

    private readonly double number;

    /// <summary>
    /// The text, or <see cref="IsNumber"/>, or null for a missing value. One field serves for all three, because
    /// research runs to millions of values.
    /// </summary>
    private readonly object? kind;

    /// <summary>Makes a number. One that is not finite counts as missing.</summary>
    public Value(double number)
    {
        if (double.IsFinite(number))
        {
            this.number = number;
            kind = IsNumber;
        }
    }

    public Value(string? text) => kind = text;

    public static Value Missing => default;

    public double? Number => ReferenceEquals(kind, IsNumber) ? number : null;

    public string? Text => kind as string;

    public bool IsMissing => kind is null;

    public override string ToString() => Text ?? Number?.Plain() ?? "";

    internal static Value Of(double? number) => number is { } given ? new Value(given) : Missing;

    /// <summary>The value as a file gives it, where a missing one is "NA".</summary>
    internal string AsDelivered() => IsMissing ? "NA" : ToString();
}
