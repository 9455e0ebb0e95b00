using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Reviews;

/// <summary>What a limit of the step <c>optimise</c> is on. A rule book names it after <c>limit:</c>.</summary>
public enum LimitKind
{
    EachStock,
    DaysToTrade,
    LeastWeight,
    EachGroup,
    Group,
    ClimateImpact,
    Average,
    Ratio,
    Carbon,
    CarbonPath,
    Turnover,
}

/// <summary>What a limit measures for one group, or for the whole index, in the limit's reading unit.</summary>
/// <param name="Group">The group's name. It is empty unless the limit is on each group.</param>
/// <param name="Parent">The same measure of the parent. Null if it has none.</param>
/// <param name="Least">The lower end that was used. Null if there is none.</param>
/// <param name="Most">The upper end that was used. Null if there is none.</param>
/// <param name="Achieved">Null for a ratio whose divisor is 0.</param>
public sealed record LimitReading(
    string Group,
    double? Parent,
    double? Least,
    double? Most,
    double? Achieved,
    bool Binds
);

/// <summary>What one limit did in one review. Each figure of a rule book is a limit of its own.</summary>
/// <param name="Name">The rule book's name for it, or else a short one such as "band on each industry".</param>
/// <param name="Rule">The section that it cites.</param>
/// <param name="Text">The limit in words, with its stated figure: a capital first and no full stop.</param>
/// <param name="Fields">The names of the fields that it reads. They tell whether its numbers rest on research.</param>
/// <param name="Unit">The unit of the stated, used and achieved figures, and of the price's step.</param>
/// <param name="Stated">
/// The rule book's figure. Null if the limit does not apply: turnover at a launch, or a path in its base year.
/// </param>
/// <param name="Used">The figure after giving way. Null if it does not apply, or an exception set it aside.</param>
/// <param name="Achieved">The tightest figure that the weights meet. Null if there is none.</param>
public sealed record LimitResult(
    LimitKind Kind,
    string Name,
    string Rule,
    string Text,
    IReadOnlyList<string> Fields,
    LimitUnit Unit,
    double? Stated,
    double? Used,
    double? Achieved
)
{
    /// <summary>Whether the rule book lets it give way.</summary>
    public bool IsSoft { get; init; }

    /// <summary>The last turn at which it gave way by the rule book. Null if it did not.</summary>
    public int? GaveWayAtTurn { get; init; }

    /// <summary>The exception under which it is missed. Null if it holds as the rule book asks.</summary>
    public string? MissedUnder { get; init; }

    /// <summary>Whether the weights would be different if it were a little easier.</summary>
    public bool Binds { get; init; }

    /// <summary>
    /// The rate at which the objective falls as the figure is eased, for each <see cref="PriceStep"/>. It is 0 unless
    /// the limit binds.
    /// </summary>
    public double Price { get; init; }

    /// <summary>The easing that the <see cref="Price"/> is for, such as one point.</summary>
    public double PriceStep { get; init; }

    /// <summary>How far the objective falls without this limit, by solving again. Null unless it binds.</summary>
    public double? Cost { get; init; }

    /// <summary>For a limit on each stock: how many stocks it holds at their bound, or has dropped.</summary>
    public int Stocks { get; init; }

    /// <summary>The unit of the <see cref="Readings"/>.</summary>
    public LimitUnit ReadingUnit { get; init; }

    /// <summary>One for each group, or one for the whole index. A limit on each stock has none.</summary>
    public IReadOnlyList<LimitReading> Readings { get; init; } = [];

    /// <summary>How far the used figure is from the stated one. Null if either is missing.</summary>
    [JsonIgnore]
    public double? GaveWayBy => Used - Stated is { } gap ? Decimals.Clean(Math.Abs(gap)) : null;

    /// <summary>
    /// Says how it gave way, such as "gave way from 1 point to 2.5 points, at turn 6". Null if it did not. The words
    /// can be public.
    /// </summary>
    public string? GivingWay()
    {
        if (Stated is not { } stated || Used == stated)
        {
            return null;
        }

        var change = Used is { } used
            ? $"gave way from {Unit.Show(stated)} to {Unit.Show(used)}"
            : $"was set aside from {Unit.Show(stated)}";
        return MissedUnder is null ? $"{change}, at turn {GaveWayAtTurn}" : $"{change}, by an exception";
    }
}
