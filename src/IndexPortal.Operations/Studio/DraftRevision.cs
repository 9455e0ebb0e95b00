namespace IndexPortal.Operations.Studio;

/// <summary>One text in a draft's history.</summary>
/// <param name="Number">Counted from 1 within its proposal. A number is never used again.</param>
/// <param name="At">When it was saved. It is null for a text that was stored before histories were kept.</param>
/// <param name="By">Who saved it. It is null for such a text too.</param>
/// <param name="Note">How it came about, such as "Restored revision 3".</param>
/// <param name="Problem">Why it could not be read as a rule book when it was saved, or null if it could.</param>
/// <param name="IsAside">Whether it was only kept, so as not to be lost, and did not become the draft.</param>
public sealed record DraftRevision(int Number, DateTime? At, string? By, string Note, string? Problem, bool IsAside)
{
    public bool Reads => Problem is null;
}

/// <summary>The texts that a draft has had, and those that were kept beside it.</summary>
/// <param name="Revisions">The latest comes first.</param>
public sealed record DraftHistory(IReadOnlyList<DraftRevision> Revisions)
{
    /// <summary>The number of the revision that is the draft's text now.</summary>
    public int Current => Revisions.First(revision => !revision.IsAside).Number;

    /// <summary>The number of the latest text of the draft that reads, or null if none does.</summary>
    public int? LastThatReads =>
        Revisions.FirstOrDefault(revision => revision is { IsAside: false, Reads: true })?.Number;

    /// <summary>The number of the text that the draft had before a revision came, or null if none is kept.</summary>
    public int? Before(int number) =>
        Revisions.FirstOrDefault(revision => revision.Number < number && !revision.IsAside)?.Number;
}

/// <summary>The row of a <see cref="DraftRevision"/>, with its text.</summary>
internal sealed class StoredRevision
{
    public int ProposalId { get; init; }

    public int Number { get; init; }

    public DateTime? At { get; init; }

    public string? By { get; init; }

    public required string Note { get; init; }

    public string? Problem { get; init; }

    public bool IsAside { get; init; }

    public required string Yaml { get; init; }
}
