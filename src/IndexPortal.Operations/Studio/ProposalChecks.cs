using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>What must hold for a proposal to go on. It is asked again at each stage, since the portal changes meanwhile.</summary>
public sealed class ProposalChecks(RuleBooks ruleBooks, Markets markets, Clock clock)
{
    internal static IndexRecord Running(PortalDb db, string indexId) =>
        db.Indices.SingleOrDefault(index => index.Id == indexId) is { IsRunning: true } found
            ? found
            : throw new RefusalException($"'{indexId}' is not a running index.");

    internal RuleBook Check(PortalDb db, Proposal proposal)
    {
        var rules = proposal.Rules();
        if (proposal.Kind == ProposalKind.Launch)
        {
            var promised = db
                .Proposals.Where(other =>
                    other.Kind == ProposalKind.Launch
                    && other.Stage == ProposalStage.Approved
                    && other.Id != proposal.Id
                )
                .AsEnumerable()
                .Select(other => other.Rules());
            foreach (var other in db.Indices.AsEnumerable().Select(ruleBooks.Of).Concat(promised).ToList())
            {
                Demand.That(other.Id != rules.Id, $"{other.Name} has the id '{rules.Id}'. Choose another.");
                var clash = rules
                    .Series.Select(series => series.Code)
                    .Intersect(other.Series.Select(series => series.Code))
                    .FirstOrDefault();
                Demand.That(clash is null, $"{other.Name} has a series {clash}. Choose other codes.");
            }

            return rules;
        }

        var index = Running(db, proposal.IndexId);
        Demand.That(
            index.RuleBookHash == proposal.BaseHash,
            "The index's rules have changed since this was drafted. Withdraw it, and draft it again."
        );
        RequireContinuity(index, rules);
        return rules;
    }

    internal void RequireContinuity(IndexRecord index, RuleBook next)
    {
        if (ruleBooks.Of(index).Changes.Breaks(next) is { Count: > 0 } breaks)
        {
            throw new RefusalException(breaks);
        }
    }

    /// <summary>What no date could mend is said while the text can still be edited.</summary>
    internal void CheckBeforeFreezing(PortalDb db, Proposal proposal)
    {
        var rules = Check(db, proposal);
        if (proposal.Kind == ProposalKind.Change && ruleBooks.Of(Running(db, proposal.IndexId)) is var current)
        {
            RequireTrajectory(current, rules, current.Changes.Earliest(clock.Today));
        }
    }

    /// <summary>As if it were announced today.</summary>
    internal void CheckDate(PortalDb db, Proposal proposal, DateOnly effective)
    {
        var (rules, today) = (Check(db, proposal), clock.Today);
        Demand.That(
            effective >= today && effective <= today.AddYears(2) && effective.Year < TradingCalendar.LastYear,
            "Choose an effective date from today to two years ahead."
        );
        if (proposal.Kind == ProposalKind.Launch)
        {
            return;
        }

        var current = ruleBooks.Of(Running(db, proposal.IndexId));
        Demand.That(
            effective >= current.Changes.Earliest(today),
            $"{current.Changes} Announced today, it can be in force from {current.Changes.Earliest(today).Iso()}."
        );
        Demand.That(
            current.PlannedCalendar(markets.Latest()).IsTradingDay(effective),
            $"{effective.Iso()} is not a trading day."
        );
        Demand.That(
            !db.Proposals.Any(other =>
                other.IndexId == proposal.IndexId && other.Stage == ProposalStage.Approved && other.Id != proposal.Id
            ),
            "Another proposal for this index is approved and not yet in force. Withdraw one of the two."
        );
        RequireTrajectory(current, rules, effective);
        var underWay =
            proposal.Kind == ProposalKind.Cease
                ? null
                : db.OpenReviews(proposal.IndexId)
                    .Select(review => review.Dates)
                    .FirstOrDefault(dates => dates.CutOff < effective && effective <= dates.Effective)
                    ?? current.Changes.UnderWayOn(effective)
                    ?? rules.Changes.UnderWayOn(effective);
        Demand.That(
            underWay is null,
            $"A review is under way on {effective.Iso()}, and one review cannot follow two rule books. Choose a day up to its cut-off, {underWay?.CutOff.Iso()}, or after {underWay?.Effective.Iso()}."
        );
    }

    private static void RequireTrajectory(RuleBook current, RuleBook next, DateOnly from)
    {
        if (current.Changes.BrokenTrajectory(next, from) is { } cause)
        {
            throw new RefusalException(cause);
        }
    }
}
