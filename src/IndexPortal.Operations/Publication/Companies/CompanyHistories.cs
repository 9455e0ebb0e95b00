using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>
/// What reviews and events have done with a company, from the stored records and as the public may see it.
/// </summary>
public sealed class CompanyHistories(Ledgers ledgers, Markets markets, Disclosure disclosure)
{
    /// <summary>The announced reviews that considered it, the latest first.</summary>
    /// <param name="indexId">Null for all indices.</param>
    public IReadOnlyList<CompanyReview> Reviews(CompanyLine company, string? indexId) =>
        [.. Entries(company.Id, indexId).Select(pair => pair.Row)];

    /// <summary>The adjustments for its events, and for those that brought in its shares, the latest first.</summary>
    /// <param name="indexId">Null for all indices.</param>
    public IReadOnlyList<CompanyAction> Actions(CompanyLine company, string? indexId)
    {
        var asOther = markets
            .Latest()
            .Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Other?.Id == company.Id && action.Security.Id != company.Id)
            .ToList();
        var ids = asOther.Select(action => action.Security.Id).Prepend(company.Id).Distinct().ToList();
        var rows =
            from index in ledgers.Indices(indexId)
            from adjustment in index.Ledger.Adjustments(ids)
            where adjustment.Id == company.Id || asOther.Exists(action => IsFor(action, adjustment, company.Id))
            orderby adjustment.Date descending
            select RowOf(adjustment, index);
        return [.. rows];
    }

    /// <summary>Each review's public row beside its entry, which has the record that only staff may see.</summary>
    internal IEnumerable<(CompanyReview Row, ReviewEntry Entry)> Entries(string id, string? indexId) =>
        from index in ledgers.Indices(indexId)
        from sheet in ledgers.Reviews(index)
        where sheet.Entries.ContainsKey(id)
        orderby sheet.Review.Dates.Effective descending
        select (RowOf(sheet.Entries[id], sheet.Review, index), sheet.Entries[id]);

    internal CompanyAction RowOf(Adjustment adjustment, CoveredIndex index) =>
        new(
            index.Id,
            index.Rules.Name,
            adjustment.Date,
            adjustment.Id,
            adjustment.Type,
            adjustment.Rule,
            disclosure.ShowsResearch ? adjustment.Detail : ActionDisclosure.WithoutResearch(adjustment),
            adjustment.DivisorBefore,
            adjustment.DivisorAfter,
            index.Basis(adjustment.Date)
        );

    /// <summary>Whether an adjustment of another security is for that event, and speaks of the company.</summary>
    private static bool IsFor(CorporateAction action, Adjustment adjustment, string id) =>
        adjustment.Id == action.Security.Id
        && adjustment.Type == action.Type.Name()
        && adjustment.Date >= action.Date
        && Mentions(adjustment.Detail, id);

    /// <summary>Whether the id stands in the text as a whole, between spaces or before a comma.</summary>
    private static bool Mentions(string text, string id) =>
        $" {text} ".Contains($" {id} ", StringComparison.Ordinal) || text.Contains($" {id},", StringComparison.Ordinal);

    private static CompanyReview RowOf(ReviewEntry entry, PublicReview review, CoveredIndex index) =>
        new(
            index.Id,
            index.Rules.Name,
            review.Name,
            review.Dates.Effective,
            review.Stage,
            entry.Move,
            entry.Weight,
            entry.Rule,
            entry.Reason,
            index.Basis(review)
        );
}
