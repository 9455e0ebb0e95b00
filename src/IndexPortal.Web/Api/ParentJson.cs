using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Web.Api;

/// <summary>A series beside its parent on one day. Returns and weights are fractions.</summary>
/// <param name="Name">The parent's name.</param>
/// <param name="IsOurs">Whether we calculate the parent ourselves. It is then no official index.</param>
/// <param name="ParentSeries">The parent's code, if it is a series of this portal.</param>
/// <param name="ComparedAs">What the parent's levels measure; null if it has none that are like the series'.</param>
/// <param name="Remarks">Why something is missing, or not like for like.</param>
/// <param name="Portfolio">Null if the parent's constituents are not known.</param>
internal sealed record ParentJson(
    string Series,
    DateOnly Date,
    string Basis,
    string Name,
    ParentKind Source,
    bool IsOurs,
    string? ParentSeries,
    string? ComparedAs,
    IReadOnlyList<string> Remarks,
    IReadOnlyList<ComparedPeriod> Periods,
    ComparedPortfolio? Portfolio
)
{
    public static ParentJson Of(Factsheet sheet, ParentComparison comparison, string basis)
    {
        var parent = comparison.Parent;
        return new ParentJson(
            sheet.Series.Series.Code,
            sheet.Date,
            basis,
            parent.Name,
            parent.Kind,
            parent.IsOurs,
            ParentSeries: parent.Kind == ParentKind.Series ? parent.Code : null,
            ComparedAs: parent.Track is null ? null : $"{parent.Basis}",
            comparison.Remarks,
            comparison.Periods,
            comparison.Portfolio
        );
    }
}

/// <summary>The closes of a series and its parent on a day that both have.</summary>
/// <param name="ParentName">The parent's name, which says if it is our calculation.</param>
internal sealed record ParentLevelJson(
    DateOnly Date,
    double Level,
    double ParentLevel,
    string ParentName,
    string Basis
);
