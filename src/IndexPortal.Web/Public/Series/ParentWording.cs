using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;

namespace IndexPortal.Web.Public.Series;

/// <summary>What the pages, the PDF and the downloads say about a parent.</summary>
internal static class ParentWording
{
    public const string Title = "Against the parent";

    public static readonly Definition Difference = new(
        "Difference",
        "The index's figure less the parent's, in percentage points. Both are measured on the days that both have."
    );

    public static readonly Definition TrackingError = new(
        "Tracking error",
        "The volatility of the difference in daily returns."
    );

    public static readonly Definition Beta = new(
        "Beta",
        "The covariance of the two daily returns, over the variance of the parent's."
    );

    public static readonly Definition ActiveShare = new(
        "Active share",
        "Half the sum of the differences in weight. It is 0% if the two are the same, and 100% if they share nothing."
    );

    /// <summary>Says what the parent is, and who calculates it.</summary>
    public static string WhatItIs(Parent parent)
    {
        var basis = parent.Track is null ? "" : $", as {parent.Basis}";
        return parent.Kind switch
        {
            ParentKind.Universe => $"The parent is {parent.MarkedName}{basis}. We calculate it after the fact from "
                + "the index's universe, at free-float weights. It is no official index, and no benchmark.",
            ParentKind.Series => $"The parent is {parent.Name}{basis}.",
            _ => $"The parent is {parent.Name}{basis}, as its levels were delivered.",
        };
    }

    /// <summary>The parent's heading in a table, which says if it is ours.</summary>
    public static string Column(Parent parent) => parent.IsOurs ? "Our parent" : "Parent";
}
