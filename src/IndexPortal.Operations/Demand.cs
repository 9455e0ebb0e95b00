using System.Diagnostics.CodeAnalysis;
using IndexPortal.Engine;

namespace IndexPortal.Operations;

/// <summary>Conditions that an operation refuses to go on without.</summary>
internal static class Demand
{
    public const int MostTextCharacters = 2000;

    /// <summary>Refuses with the given message unless the condition holds.</summary>
    public static void That([DoesNotReturnIf(false)] bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new RefusalException(otherwise);
        }
    }

    /// <summary>Refuses a number that is not finite, since a form gives NaN for one that it cannot read.</summary>
    public static void Numbers(params double?[] numbers) =>
        That(
            numbers.All(number => double.IsFinite(number ?? 0)),
            "Write each number like 1234.56, with a point and no other separator."
        );

    /// <summary>Trims what a person typed for the record, and refuses it if it is empty or too long.</summary>
    public static string Text(string? text, string what, int most = MostTextCharacters)
    {
        That(!string.IsNullOrWhiteSpace(text), $"Give {what}.");
        That(text.Length <= most, $"Keep {what} within {most} characters.");
        return text.Trim();
    }
}

/// <summary>What was asked for does not exist.</summary>
public sealed class NotFoundException(string what) : Exception($"There is no {what}.");
