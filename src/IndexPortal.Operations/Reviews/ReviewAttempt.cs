using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Closing;

namespace IndexPortal.Operations.Reviews;

/// <summary>One stage of a review, calculated and not yet stored, or the reason why the rules give no result.</summary>
/// <param name="Draft">The run, or null if there is none to store.</param>
/// <param name="Blocked">Why the review cannot go on, or null if it can.</param>
internal sealed record ReviewAttempt(Draft? Draft, string? Blocked)
{
    /// <param name="headState">The index's state after its last run, as JSON.</param>
    public static ReviewAttempt Of(
        Calculations calculations,
        IndexRecord index,
        Review review,
        WorkKind kind,
        int version,
        string headState
    )
    {
        try
        {
            var run = calculations.Next(index, kind, version, review.Dates);
            return new ReviewAttempt(calculations.Execute(index, run, headState), Blocked: null);
        }
        catch (RefusalException refusal)
        {
            return new ReviewAttempt(Draft: null, refusal.Message);
        }
    }

    /// <summary>
    /// Adds a preview of the weights to a selection. One that cannot be weighted is kept, but blocked.
    /// </summary>
    public ReviewAttempt WithPreview(Review review)
    {
        if (Draft is null)
        {
            return this;
        }

        try
        {
            var preview = Draft.Calculator.Preview(Draft.State, review.Dates);
            return this with { Draft = Draft with { Preview = preview } };
        }
        catch (RefusalException refusal)
        {
            return this with { Blocked = refusal.Message };
        }
    }

    /// <summary>The action for the audit log: the given one, unless the review is blocked.</summary>
    public string ActionOrBlocked(string action) => Blocked is null ? action : "review.blocked";
}
