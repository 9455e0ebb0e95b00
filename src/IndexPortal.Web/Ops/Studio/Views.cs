using IndexPortal.Operations.Studio;

namespace IndexPortal.Web.Ops.Studio;

/// <summary>All that the page of a proposal shows.</summary>
public sealed record ProposalView(
    ProposalDetail Detail,
    DraftHistory History,
    IReadOnlyList<DraftVariant> Variants,
    ComparisonState Comparison
);

/// <summary>All that the page of a variant shows.</summary>
public sealed record VariantView(ProposalDetail Detail, DraftVariant Variant);
