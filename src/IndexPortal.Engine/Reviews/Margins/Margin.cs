namespace IndexPortal.Engine.Reviews.Margins;

/// <summary>What a selection test compares with its threshold.</summary>
public enum MarginKind
{
    /// <summary>A field's value, as in a screen or a size buffer.</summary>
    Value,

    /// <summary>A rank, from 1. The threshold is the last rank that passes.</summary>
    Rank,
}

/// <summary>How far a company is from the threshold of one selection test.</summary>
/// <param name="Rule">The section of the step.</param>
/// <param name="Test">The step in words.</param>
/// <param name="Reason">The company's figure in words and in its unit.</param>
public sealed record Margin(
    string Id,
    string Rule,
    string Test,
    MarginKind Kind,
    bool Passes,
    double Value,
    double Threshold,
    string Reason
)
{
    /// <summary>The room that it has to spare, or a negative number for what it lacks.</summary>
    public double Distance => Passes ? Gap : 0 - Gap;

    /// <summary>The distance as a part of the threshold. Null for a rank, and for a threshold of zero.</summary>
    public double? RelativeDistance =>
        Kind == MarginKind.Rank || Threshold == 0 ? null : Distance / Math.Abs(Threshold);

    internal Unit Unit { get; init; }

    private double Gap => Math.Abs(Decimals.Clean(Value - Threshold));

    /// <summary>Writes its value, threshold or distance in the field's unit.</summary>
    public string Show(double number) => Words.Show(number, Unit);

    /// <summary>
    /// Whether a value is within a part of its threshold, inclusive, or a rank is among so many on its side of the cut.
    /// Nothing is near a threshold of zero: every company that is not involved stands exactly on it.
    /// </summary>
    public bool IsWithin(double part, int places)
    {
        if (Kind == MarginKind.Rank)
        {
            return Passes ? Gap < places : Gap <= places;
        }

        return RelativeDistance is { } relative && Decimals.AtMost(Math.Abs(relative), part);
    }
}
