using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>What a proposal asks for: a new index, a change of rules, or the end of an index.</summary>
public enum ProposalKind
{
    Launch,
    Change,
    Cease,
}

/// <summary>The stages that a proposal goes through, and the ways in which it can end.</summary>
public enum ProposalStage
{
    Draft,
    Consultation,
    Submitted,

    /// <summary>It is approved and announced, and waits for its date.</summary>
    Approved,

    InForce,
    Rejected,
    Withdrawn,
}

/// <summary>The state of a draft's back-test. It stays queued while it runs.</summary>
public enum TestStatus
{
    None,
    Queued,
    Done,
    Failed,
    Cancelled,
}

/// <summary>
/// A new index, a change to one's rules, or its end, on the way from an idea into force. Only a draft can be edited.
/// </summary>
public sealed class Proposal
{
    public int Id { get; init; }

    public ProposalKind Kind { get; init; }

    public string IndexId { get; internal set; } = "";

    public string Name { get; internal set; } = "";

    /// <summary>The running index that its back-test is set beside.</summary>
    public string? ComparedWith { get; init; }

    /// <summary>The text of its rule book. A draft's text may have mistakes, so that saving loses nothing.</summary>
    public string Yaml { get; internal set; } = "";

    /// <summary>The text that it started from.</summary>
    public string BaseYaml { get; init; } = "";

    /// <summary>
    /// The version of the rules in force when it was started. A proposal made against an earlier one cannot go on.
    /// </summary>
    public string? BaseHash { get; init; }

    /// <summary>
    /// Rises with each change to the text or the test, so that nobody acts on what they have not seen.
    /// </summary>
    public int Revision { get; internal set; }

    public ProposalStage Stage { get; internal set; }

    /// <summary>Everyone who has worked on it. None of them can decide on it.</summary>
    public IReadOnlyList<string> Authors { get; internal set; } = [];

    public TestStatus Test { get; internal set; }

    /// <summary>Where the back-test starts, and so does a new index's history.</summary>
    public DateOnly? TestFrom { get; internal set; }

    /// <summary>How much of the back-test is done, from 0 to 1. It is null unless the test is running.</summary>
    public double? TestProgress { get; init; }

    public string? TestProblem { get; internal set; }

    /// <summary>The reasons and the expected impact. It is published, as the summary is.</summary>
    public string? Rationale { get; internal set; }

    public DateTime? OpenedAt { get; internal set; }

    public DateTime? ClosesAt { get; internal set; }

    /// <summary>The summary of the comments from the consultation.</summary>
    public string? Summary { get; internal set; }

    /// <summary>
    /// The first day under the new rules, of the new index, or without a level. Once it is in force, this is the day on
    /// which that really happened.
    /// </summary>
    public DateOnly? Effective { get; internal set; }

    public string? DecidedBy { get; internal set; }

    public string? Comment { get; internal set; }

    public bool IsOpen => Stage < ProposalStage.InForce;

    public string Title =>
        Kind switch
        {
            ProposalKind.Launch => $"Launch of {Name}",
            ProposalKind.Change => $"Change to the rules of {Name}",
            _ => $"Cessation of {Name}",
        };

    /// <summary>What the audit log calls it.</summary>
    internal string Subject => $"proposal {Id} ({IndexId})";

    internal RuleBookFile File() => RuleBookDraft.File(Yaml);

    internal RuleBook Rules() => File().Read();

    /// <summary>Notes a change, and who made it.</summary>
    internal void WorkedOnBy(string user)
    {
        AddAuthor(user);
        Revision++;
    }

    /// <summary>Notes who has worked on something that could become its text.</summary>
    internal void AddAuthor(string user) => Authors = [.. Authors.Union([user])];

    /// <summary>Refuses to go on from a revision that is no longer the latest.</summary>
    internal void RequireUnchangedSince(int seen) =>
        Demand.That(
            Revision == seen,
            "Someone has saved this draft since you opened it. Look at what has changed before you replace it."
        );

    /// <summary>Loads a launch or a change, at any stage.</summary>
    internal static Proposal LoadWithText(PortalDb db, int id)
    {
        var proposal = Load(db, id);
        Demand.That(proposal.Kind != ProposalKind.Cease, "A cessation has no text.");
        return proposal;
    }

    /// <summary>Loads a proposal whose rules can be edited and tested.</summary>
    internal static Proposal LoadDraft(PortalDb db, int id)
    {
        var proposal = Load(db, id);
        Demand.That(
            proposal is { Stage: ProposalStage.Draft, Kind: not ProposalKind.Cease },
            "Only the draft of a launch or a change has rules to edit and test."
        );
        return proposal;
    }

    internal static Proposal Load(PortalDb db, int id) =>
        db.Proposals.SingleOrDefault(proposal => proposal.Id == id) ?? throw new NotFoundException($"proposal {id}");
}

/// <summary>A response to a consultation. Staff read it; the public gets their summary.</summary>
public sealed class ProposalComment
{
    public int Id { get; init; }

    public int ProposalId { get; init; }

    public DateTime At { get; init; }

    public required string From { get; init; }

    public required string Text { get; init; }

    /// <summary>The member of staff who recorded it, or null if it came through the public page.</summary>
    public string? RecordedBy { get; init; }
}

/// <summary>A proposal's <see cref="Impact"/>, apart from it because of its size.</summary>
internal sealed class StoredImpact
{
    public int ProposalId { get; init; }

    public required byte[] Data { get; init; }

    /// <summary>The impact of a proposal, or null unless its back-test is done.</summary>
    public static Impact? Of(PortalDb db, Proposal proposal)
    {
        if (proposal.Test != TestStatus.Done)
        {
            return null;
        }

        var found = db.Impacts.SingleOrDefault(stored => stored.ProposalId == proposal.Id);
        return found is null ? null : Packed.Unpack<Impact>(found.Data);
    }
}
