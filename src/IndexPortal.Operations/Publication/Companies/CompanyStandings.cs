namespace IndexPortal.Operations.Publication.Companies;

/// <summary>Which indices hold a company and which left it out, each with the rule.</summary>
public sealed class CompanyStandings(Ledgers ledgers, CompanyWeights weights, CompanyHistories histories)
{
    private const string JoinedSince = "it came in after the last review, by a corporate action or as a new member";
    private const string LeftSince = "an event has taken it out since the last review";
    private const string NotConsidered = "it was not among the companies that the last review considered";
    private const string Ceased = "the index has ceased";

    /// <summary>Its standing in each launched index. Those that hold it come first, and then by its weight.</summary>
    /// <param name="indexId">Null for all indices.</param>
    public IReadOnlyList<IndexStanding> Of(CompanyLine company, string? indexId = null) =>
        ledgers
            .Indices(indexId)
            .Select(index => In(index, company.Id))
            .OrderBy(standing => standing.Holding)
            .ThenByDescending(standing => standing.Weight)
            .ToList();

    internal IndexStanding In(CoveredIndex index, string id)
    {
        var hasCeased = index.Record.CeasedOn is not null;
        var held = hasCeased ? null : weights.Latest(index)?.Weights;
        var (holding, rule, reason) = held is null
            ? new Grounds(Holding.IndexCeased, Rule: null, Ceased)
            : GroundsIn(index, id, held.ContainsKey(id));
        return new IndexStanding(
            index.Id,
            index.Rules.Name,
            index.Closed,
            holding,
            held?.GetValueOrDefault(id),
            weights.ParentName(index),
            hasCeased ? null : weights.LatestOfParent(index)?.Weights.GetValueOrDefault(id),
            rule,
            reason,
            index.Basis(index.Closed)
        );
    }

    private Grounds GroundsIn(CoveredIndex index, string id, bool isHeld)
    {
        var sheet = ledgers.LastSelection(index);
        var entry = sheet?.Entries.GetValueOrDefault(id);
        if (isHeld)
        {
            return entry is { IsSelected: true }
                ? new Grounds(Holding.Held, entry.Rule, entry.Reason)
                : new Grounds(Holding.Held, Rule: null, JoinedSince);
        }

        // A company that is out and has had an adjustment since the review was in, and its last one took it out.
        var since = sheet?.Review.Dates.Effective ?? DateOnly.MinValue;
        if (index.Ledger.Adjustments([id]).FindLast(adjustment => adjustment.Date > since) is { } exit)
        {
            return new Grounds(Holding.LeftSinceReview, exit.Rule, histories.RowOf(exit, index).Treatment);
        }

        return entry switch
        {
            null => new Grounds(Holding.NotConsidered, Rule: null, NotConsidered),
            { IsSelected: true } => new Grounds(Holding.LeftSinceReview, Rule: null, LeftSince),
            _ => new Grounds(Holding.LeftOut, entry.Rule, entry.Reason),
        };
    }

    private sealed record Grounds(Holding Holding, string? Rule, string Reason);
}
