using IndexPortal.Engine.Reviews;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>What a review decided on a company, without its id, so that many companies can share one entry.</summary>
/// <param name="Reason">As the public may read it.</param>
/// <param name="Decision">The review's own record, for staff only. Null if an event has overtaken it.</param>
internal sealed record ReviewEntry(ReviewMove Move, double? Weight, string? Rule, string Reason, Decision? Decision)
{
    public bool IsSelected => Move is ReviewMove.Added or ReviewMove.Stays;
}

/// <summary>One announced review with its entries by id.</summary>
internal sealed record ReviewSheet(PublicReview Review, IReadOnlyDictionary<string, ReviewEntry> Entries)
{
    /// <summary>Whether it chose among companies. If not, it only updated the figures of the constituents.</summary>
    public required bool Selects { get; init; }

    /// <param name="decisions">The review's own record.</param>
    public static Dictionary<string, ReviewEntry> EntriesOf(ReviewResult result, IReadOnlyList<Decision> decisions)
    {
        var byId = decisions.ToDictionary(decision => decision.Id);
        var shared = new Dictionary<ReviewEntry, ReviewEntry>();
        var entries = new Dictionary<string, ReviewEntry>(result.Verdicts.Count);
        foreach (var verdict in result.Verdicts)
        {
            var entry = EntryOf(verdict, byId.GetValueOrDefault(verdict.Id));
            shared.TryAdd(entry, entry);
            entries[string.Intern(verdict.Id)] = shared[entry];
        }

        return entries;
    }

    public static ReviewMove MoveOf(bool wasIn, bool isSelected)
    {
        if (isSelected)
        {
            return wasIn ? ReviewMove.Stays : ReviewMove.Added;
        }

        return wasIn ? ReviewMove.Removed : ReviewMove.Out;
    }

    private static ReviewEntry EntryOf(Verdict verdict, Decision? decision)
    {
        var stands = decision?.Rule == verdict.Rule && (decision?.Outcome == Outcome.Selected) == verdict.IsSelected;
        var record = stands && decision is not null ? decision with { Id = "" } : null;
        return new ReviewEntry(
            MoveOf(verdict.WasIn, verdict.IsSelected),
            verdict.Weight,
            verdict.Rule,
            verdict.Reason,
            record
        );
    }
}
