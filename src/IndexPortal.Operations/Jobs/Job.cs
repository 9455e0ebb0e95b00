using IndexPortal.Engine;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Jobs;

/// <summary>The kinds of background work. Those before <see cref="PullFeed"/> are done for one index.</summary>
public enum JobKind
{
    Launch,
    CheckForCorrections,
    ApplyCorrection,
    PullCutOffData,
    ComputeReview,
    PriceReview,
    AnnounceSelection,
    AnnounceComposition,
    ImplementReview,
    CancelReview,
    ChangeRules,
    CloseDays,
    WriteFiles,
    PullFeed,
    SendAlerts,
    Simulate,
    BackTest,
    AddIndex,
}

/// <summary>A piece of background work, as Hangfire is given it.</summary>
/// <param name="Target">An index's id, a feed's name, or empty.</param>
internal sealed record Job(JobKind Kind, string Target)
{
    public bool IsForIndex => Kind < JobKind.PullFeed;

    /// <summary>The name of the lane that it runs in. Jobs in one lane run one after another.</summary>
    public string Lane => IsForIndex ? $"index {Target}" : $"{Kind.Name()} {Target}".TrimEnd();
}

/// <summary>An index's next job, with what it was planned on.</summary>
/// <param name="Version">The latest data version when it was planned.</param>
/// <param name="AsOf">The last audit entry before anything else was read.</param>
/// <param name="Through">For a job that closes days: the last day that it may close.</param>
internal sealed record IndexJob(
    JobKind Kind,
    IndexRecord Index,
    int Version,
    long AsOf,
    Review? Review = null,
    Correction? Correction = null,
    DateOnly Through = default,
    Proposal? Proposal = null
)
{
    /// <summary>Whether it is a part of the back-fill, and closes no live day.</summary>
    public bool IsHistory
    {
        get
        {
            var isBackFilling = Index.ClosedThrough is null || Index.ClosedThrough < Index.BackFillThrough;
            return isBackFilling && Through <= Index.BackFillThrough;
        }
    }
}
