using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>
/// Checks what must hold for a proposal to go on. It is asked again at each stage, since the portal changes meanwhile.
/// </summary>
public sealed class ProposalChecks(RuleBooks ruleBooks, Markets markets, Clock clock)
{
    private const int MostYearsAhead = 2;

    internal static IndexRecord Running(PortalDb db, string indexId)
    {
        var index = db.Indices.SingleOrDefault(stored => stored.Id == indexId);
        Demand.That(index is { IsRunning: true }, $"'{indexId}' is not a running index.");
        return index;
    }

    /// <summary>
    /// Reads the proposal's rule book, and refuses it if it does not fit the indices as they are now.
    /// </summary>
    internal RuleBook Check(PortalDb db, Proposal proposal)
    {
        var rules = proposal.Rules();
        if (proposal.Kind == ProposalKind.Launch)
        {
            RequireOwnIdAndCodes(db, proposal, rules);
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

    /// <summary>Refuses new rules under which the index could not go on from where it stands.</summary>
    internal void RequireContinuity(IndexRecord index, RuleBook next)
    {
        var breaks = ruleBooks.Of(index).Changes.Breaks(next);
        if (breaks.Count > 0)
        {
            throw new RefusalException(breaks);
        }
    }

    /// <summary>Refuses what no effective date could mend, while the text can still be edited.</summary>
    internal void CheckBeforeFreezing(PortalDb db, Proposal proposal)
    {
        var rules = Check(db, proposal);
        if (proposal.Kind == ProposalKind.Change)
        {
            var current = ruleBooks.Of(Running(db, proposal.IndexId));
            RequireTrajectory(current, rules, current.Changes.Earliest(clock.Today));
        }
    }

    /// <summary>Checks an effective date, as if the proposal were announced today.</summary>
    internal void CheckDate(PortalDb db, Proposal proposal, DateOnly effective)
    {
        var rules = Check(db, proposal);
        var today = clock.Today;
        Demand.That(
            effective >= today
                && effective <= today.AddYears(MostYearsAhead)
                && effective.Year < TradingCalendar.LastYear,
            "Choose an effective date from today to two years ahead."
        );
        if (proposal.Kind == ProposalKind.Launch)
        {
            return;
        }

        var current = ruleBooks.Of(Running(db, proposal.IndexId));
        var earliest = current.Changes.Earliest(today);
        Demand.That(
            effective >= earliest,
            $"{current.Changes} Announced today, it can be in force from {earliest.Iso()}."
        );
        var calendar = current.PlannedCalendar(markets.Latest());
        Demand.That(calendar.IsTradingDay(effective), $"{effective.Iso()} is not a trading day.");
        RequireNoOtherApproved(db, proposal);
        RequireTrajectory(current, rules, effective);
        if (proposal.Kind == ProposalKind.Change)
        {
            RequireNoReviewUnderWay(db.OpenReviews(proposal.IndexId), current, rules, effective);
        }
    }

    private static void RequireNoOtherApproved(PortalDb db, Proposal proposal)
    {
        var others = db.Proposals.Where(other => other.IndexId == proposal.IndexId && other.Id != proposal.Id);
        Demand.That(
            !others.Any(other => other.Stage == ProposalStage.Approved),
            "Another proposal for this index is approved and not yet in force. Withdraw one of the two."
        );
    }

    /// <summary>
    /// Refuses a day that falls within a scheduled review, or within one that either rule book would have.
    /// </summary>
    private static void RequireNoReviewUnderWay(List<Review> open, RuleBook current, RuleBook next, DateOnly day)
    {
        var scheduled = open.Find(review => review.Dates.CutOff < day && day <= review.Dates.Effective);
        var underWay = scheduled?.Dates ?? current.Changes.UnderWayOn(day) ?? next.Changes.UnderWayOn(day);
        if (underWay is not null)
        {
            throw new RefusalException(
                $"A review is under way on {day.Iso()}, and one review cannot follow two rule books. "
                    + $"Choose a day up to its cut-off, {underWay.CutOff.Iso()}, or after {underWay.Effective.Iso()}."
            );
        }
    }

    private static void RequireTrajectory(RuleBook current, RuleBook next, DateOnly from)
    {
        if (current.Changes.BrokenTrajectory(next, from) is { } cause)
        {
            throw new RefusalException(cause);
        }
    }

    /// <summary>Refuses an id or a series code that another index has, or that an approved launch will have.</summary>
    private void RequireOwnIdAndCodes(PortalDb db, Proposal proposal, RuleBook rules)
    {
        var existing = db.Indices.AsEnumerable().Select(ruleBooks.Of).ToList();
        var promised = db
            .Proposals.Where(other => other.Kind == ProposalKind.Launch && other.Stage == ProposalStage.Approved)
            .Where(other => other.Id != proposal.Id)
            .AsEnumerable()
            .Select(other => other.Rules())
            .ToList();
        foreach (var other in existing.Concat(promised))
        {
            Demand.That(other.Id != rules.Id, $"{other.Name} has the id '{rules.Id}'. Choose another.");
            if (NewIndices.FindClash(rules, [other]) is { } clash)
            {
                throw new RefusalException($"{other.Name} has a series {clash.Code}. Choose other codes.");
            }
        }
    }
}
