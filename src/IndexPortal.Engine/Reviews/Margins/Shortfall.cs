using System.Globalization;
using System.Text.RegularExpressions;

namespace IndexPortal.Engine.Reviews.Margins;

/// <summary>By how much an excluded company failed its test, read from the decision that the review recorded.</summary>
/// <param name="Value">Its value in the field's own unit, or its rank.</param>
/// <param name="Threshold">The value that it needed, or the last rank that passed.</param>
public sealed partial record Shortfall(MarginKind Kind, double Value, double Threshold)
{
    private const string RankPrefix = "rank ";

    /// <summary>The distance between the value and the threshold. It is never negative.</summary>
    public double By => Math.Abs(Decimals.Clean(Value - Threshold));

    /// <summary>That distance as a part of the threshold. Null for a rank, and for a threshold of zero.</summary>
    public double? Part => Kind == MarginKind.Rank || Threshold == 0 ? null : By / Math.Abs(Threshold);

    /// <summary>
    /// Null for a company that is selected, or that failed a test without a scale, such as a country.
    /// </summary>
    public static Shortfall? Of(Decision decision)
    {
        if (decision is not { Outcome: Outcome.Excluded, Threshold: { } threshold })
        {
            return null;
        }

        if (threshold.StartsWith(RankPrefix, StringComparison.Ordinal))
        {
            return OfRank(decision.Reason, threshold[RankPrefix.Length..]);
        }

        var isComparison = Comparison().IsMatch(decision.Reason);
        return isComparison && Number(decision.Value) is { } value && Number(threshold) is { } needed
            ? new Shortfall(MarginKind.Value, value, needed)
            : null;
    }

    /// <summary>
    /// A decision has the rank only in its reason. A constituent can be within its buffer and find no room.
    /// </summary>
    private static Shortfall? OfRank(string reason, string lastRank) =>
        Number(Rank().Match(reason).Groups["rank"].Value) is { } rank && Number(lastRank) is { } last && rank > last
            ? new Shortfall(MarginKind.Rank, rank, last)
            : null;

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    [GeneratedRegex(@" ranks (?<rank>\d+) of \d+")]
    private static partial Regex Rank();

    [GeneratedRegex(" is (not )?(above|below) ")]
    private static partial Regex Comparison();
}
