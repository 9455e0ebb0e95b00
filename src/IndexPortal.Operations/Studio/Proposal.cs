using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

public enum ProposalKind
{
    Launch,
    Change,
    Cease,
}

public enum ProposalStage
{
    Draft,
    Consultation,
    Submitted,

    /// <summary>And announced.</summary>
    Approved,

    InForce,
    Rejected,
    Withdrawn,
}

public enum TestStatus
{
    None,
    Queued,
    Done,
    Failed,
    Cancelled,
}

/// <summary>A new index, a change to one's rules, or its end, on the way from an idea into force. Only a draft can be edited.</summary>
public sealed class Proposal
{
    public int Id { get; init; }

    public ProposalKind Kind { get; init; }

    public string IndexId { get; internal set; } = "";

    public string Name { get; internal set; } = "";

    /// <summary>The running index that its back-test is set beside.</summary>
    public string? ComparedWith { get; init; }

    /// <summary>A draft's may have mistakes: saving loses nothing.</summary>
    public string Yaml { get; internal set; } = "";

    /// <summary>The text that it started from.</summary>
    public string BaseYaml { get; init; } = "";

    /// <summary>The version in force when it was started. A proposal made against an earlier one cannot go on.</summary>
    public string? BaseHash { get; init; }

    /// <summary>Rises with each change to the text or the test, so that nobody acts on what they have not seen.</summary>
    public int Revision { get; internal set; }

    public ProposalStage Stage { get; internal set; }

    /// <summary>Everyone who has worked on it. None of them can decide on it.</summary>
    public IReadOnlyList<string> Authors { get; internal set; } = [];

    public TestStatus Test { get; internal set; }

    /// <summary>Where the back-test starts, and so does a new index's history.</summary>
    public DateOnly? TestFrom { get; internal set; }

    /// <summary>0…1. Null unless the back-test is running.</summary>
    public double? TestProgress { get; init; }

    public string? TestProblem { get; internal set; }

    /// <summary>For the public, like the summary.</summary>
    public string? Rationale { get; internal set; }

    public DateTime? OpenedAt { get; internal set; }

    public DateTime? ClosesAt { get; internal set; }

    public string? Summary { get; internal set; }

    /// <summary>The first day under the new rules, of the new index, or without a level. Once in force, the day that it really was.</summary>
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

    internal string Subject => $"proposal {Id} ({IndexId})";

    internal RuleBookFile File() => RuleBookDraft.File(Yaml);

    internal RuleBook Rules() => File().Read();

    internal void WorkedOnBy(string user) => (Authors, Revision) = ([.. Authors.Union([user])], Revision + 1);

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

    /// <summary>Null if it came through the public page.</summary>
    public string? RecordedBy { get; init; }
}

/// <summary>A proposal's <see cref="Impact"/>, apart from it because of its size.</summary>
internal sealed class StoredImpact
{
    public int ProposalId { get; init; }

    public required byte[] Data { get; init; }

    public static Impact? Of(PortalDb db, Proposal proposal) =>
        proposal.Test == TestStatus.Done
        && db.Impacts.SingleOrDefault(stored => stored.ProposalId == proposal.Id) is { } found
            ? Packed.Unpack<Impact>(found.Data)
            : null;
}
