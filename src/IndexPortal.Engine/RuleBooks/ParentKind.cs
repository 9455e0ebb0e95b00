namespace IndexPortal.Engine.RuleBooks;

/// <summary>Where a parent's levels come from.</summary>
public enum ParentKind
{
    /// <summary>The index's own universe at free-float weights, which the engine calculates.</summary>
    Universe,

    /// <summary>Another index of the portal.</summary>
    Series,

    /// <summary>The levels table. Such a parent has no constituents.</summary>
    Levels,
}
