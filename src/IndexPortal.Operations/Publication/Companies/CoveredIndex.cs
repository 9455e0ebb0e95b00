using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>An index that has been launched, as the company pages need it.</summary>
/// <param name="Series">Its first series.</param>
/// <param name="Closed">Its last close.</param>
internal sealed record CoveredIndex(
    IndexRecord Record,
    PublishedSeries Series,
    DateOnly Closed,
    IndexLedger Ledger,
    bool IsSimulated
)
{
    public string Id => Record.Id;

    public RuleBook Rules => Series.Index;

    public string Basis(DateOnly date) => Disclosure.Basis(IsSimulated, date <= Record.BackFillThrough);

    public string Basis(PublicReview review) => Disclosure.Basis(IsSimulated, review.IsBackTested);
}
