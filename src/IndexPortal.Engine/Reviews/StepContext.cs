using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews;

/// <summary>Something that a weighting step achieves, and that other steps must come before or after.</summary>
internal enum Milestone
{
    /// <summary>The first weights are set.</summary>
    Weights,

    /// <summary>The stocks are divided into the high and the low climate impact section.</summary>
    ClimateImpact,

    /// <summary>The weights are turned into shares or capping factors, so changing them has no more effect.</summary>
    WeightsUsed,

    /// <summary>The numbers of shares are set.</summary>
    Shares,

    /// <summary>The capping factors hold each group's multiplier.</summary>
    Multipliers,
}

/// <summary>
/// What the earlier steps of a review provide, while its rule book is being read. With it, steps in the wrong order
/// are refused at once, and not in the middle of a review.
/// </summary>
internal sealed class StepContext(FieldBook fields)
{
    private readonly HashSet<Milestone> reached = [];

    /// <summary>The rule book's fields, and those that earlier steps of this review have defined.</summary>
    public FieldBook Fields => fields;

    /// <summary>The names that earlier <c>universe</c> steps have given.</summary>
    public HashSet<string> Universes { get; } = [];

    public bool Has(Milestone milestone) => reached.Contains(milestone);

    /// <summary>Tells the later steps that the step being read achieves this.</summary>
    public void Reach(Milestone milestone) => reached.Add(milestone);
}
