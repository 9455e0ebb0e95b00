using IndexPortal.Engine;

namespace IndexPortal.Operations;

/// <summary>Conditions that an operation refuses to go on without.</summary>
internal static class Demand
{
    public const int MostTextCharacters = 2000;

    public static void That([System.Diagnostics.CodeAnalysis.DoesNotReturnIf(false)] bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new RefusalException(otherwise);
        }
    }

    /// <summary>A form gives NaN for a number that it cannot read.</summary>
    public static void Numbers(params double?[] numbers) =>
        That(
            numbers.All(number => double.IsFinite(number ?? 0)),
            "Write each number like 1234.56, with a point and no other separator."
        );

    /// <summary>What a person typed for the record.</summary>
    public static string Text(string? text, string what, int most = MostTextCharacters)
    {
        That(!string.IsNullOrWhiteSpace(text), $"Give {what}.");
        That(text.Length <= most, $"Keep {what} within {most} characters.");
        return text.Trim();
    }
}

/// <summary>What was asked for does not exist.</summary>
public sealed class NotFoundException(string what) : Exception($"There is no {what}.");
