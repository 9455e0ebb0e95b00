namespace IndexPortal.Engine.Levels;

/// <summary>The pieces of work that an index's history is made of.</summary>
public enum WorkKind
{
    /// <summary>Close a trading day.</summary>
    Close,

    /// <summary>Run a review's selection on its cut-off's data.</summary>
    Select,

    /// <summary>Fix a review's shares and factors.</summary>
    Price,

    /// <summary>Put a review into effect.</summary>
    Implement,

    /// <summary>Drop a review that an exception cancels.</summary>
    Cancel,

    /// <summary>Set the launch's divisors again, on corrected closes. Only a correction does this.</summary>
    Rebase,
}
