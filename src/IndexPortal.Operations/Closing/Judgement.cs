using IndexPortal.Engine;
using IndexPortal.Engine.Gating;

namespace IndexPortal.Operations.Closing;

/// <summary>The gate's verdict on one live close, with what people have decided about it.</summary>
/// <param name="Fingerprint">See <see cref="GateRecord.Fingerprint"/>.</param>
/// <param name="IsReleased">Whether the supervisor has released a close with this very fingerprint.</param>
/// <param name="Findings">The undecided findings that it waits for, in words; null if there are none.</param>
internal sealed record Judgement(Verdict Verdict, string Fingerprint, bool IsReleased, string? Findings = null)
{
    /// <summary>Whether data is missing and nobody has decided to go without it.</summary>
    public bool AwaitsData => Verdict.Outcome == GateOutcome.Waiting && !IsReleased;

    /// <summary>Why the close cannot be published; null if it can.</summary>
    public string? Obstacle
    {
        get
        {
            var close = $"The close of {Verdict.Date.Iso()}";
            if (AwaitsData)
            {
                var waits = Verdict.Causes.Where(cause => cause.IsWait);
                return $"{close} waits for data. {GateKeeper.Describe(waits)}";
            }

            if (Findings is not null)
            {
                return Findings;
            }

            var isHeld = Verdict.Outcome == GateOutcome.Held && !IsReleased;
            return isHeld ? $"{close} waits for a second person. {GateKeeper.Describe(Verdict.Causes)}" : null;
        }
    }
}
