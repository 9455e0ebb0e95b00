namespace IndexPortal.Web.Public.Charts;

/// <summary>The charts that the public pages have.</summary>
public enum ChartKind
{
    /// <summary>The closing levels of one series.</summary>
    Levels,

    /// <summary>Several series, rebased to 100 on the days that they all have.</summary>
    Rebased,

    /// <summary>An index's WACI at each review, against its limits.</summary>
    Trajectory,

    /// <summary>An index's carbon intensity by revenue at each year's end.</summary>
    Intensity,

    /// <summary>One series and its parent, rebased to 100 on the days that both have.</summary>
    AgainstParent,
}

/// <summary>Names a chart in a few bytes, so that the page's script can ask for the same one.</summary>
/// <param name="Codes">The codes of its series, separated by commas.</param>
/// <param name="Range">The period to show, such as "1y". Null for the whole history.</param>
/// <param name="To">The last day to show. Null for the latest close.</param>
public sealed record ChartQuery(ChartKind Kind, string Codes, string? Range = null, DateOnly? To = null);
