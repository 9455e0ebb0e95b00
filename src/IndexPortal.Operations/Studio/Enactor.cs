using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>The jobs that bring approved proposals into force.</summary>
public sealed class Enactor(Store store, Markets markets, Calculations calculations, ProposalChecks checks, Clock clock)
{
    /// <summary>The approved launches whose day has come, the oldest first.</summary>
    internal static IQueryable<Proposal> DueLaunches(PortalDb db, DateOnly today) =>
        db
            .Proposals.Where(proposal =>
                proposal.Kind == ProposalKind.Launch && proposal.Stage == ProposalStage.Approved
            )
            .Where(proposal => proposal.Effective <= today)
            .OrderBy(proposal => proposal.Id);

    /// <summary>
    /// Registers the next index that is due. The ordinary jobs then calculate its history, as back-tested.
    /// </summary>
    internal void LaunchNext() =>
        store.Write(db =>
        {
            var proposal = DueLaunches(db, clock.Today).FirstOrDefault();
            if (proposal is not { TestFrom: { } start, Effective: { } effective })
            {
                return;
            }

            var rules = checks.Check(db, proposal);
            var market = markets.Latest();
            var eve = rules.CalendarFor(market).Previous(effective);
            var backFillThrough = market.LastPriceDate is { } lastPrice && lastPrice > eve ? lastPrice : eve;
            var startIsGiven = BackTester.LaunchOf(rules, start).Start is not null;
            NewIndices.Register(
                db,
                rules.Id,
                proposal.File(),
                start,
                startIsGiven,
                backFillThrough,
                isFromStudio: true
            );
            Enact(db, proposal, effective);
        });

    /// <summary>
    /// Changes an index's rules, or ends it, between the last close before the proposal's date and the next. Earlier
    /// runs keep the version of the rules that they name.
    /// </summary>
    internal void Apply(IndexRecord index, int proposalId, int version)
    {
        calculations.Commit(index, (db, current) =>
        {
            var proposal = Proposal.Load(db, proposalId);
            var market = markets.At(version);
            var closed = index.ClosedThrough.GetValueOrDefault();
            var rules = proposal.Rules();
            var from = rules.CalendarFor(market).Next(closed);
            if (proposal.Kind == ProposalKind.Cease)
            {
                current.CeasedOn = from;
                db.OpenReviews(index.Id).ForEach(review => Drop(db, review));
            }
            else
            {
                ReplaceRuleBook(db, current, proposal.File(), closed);
                Reschedule(db, current, rules, market, closed);
            }

            Enact(db, proposal, from);
        });
    }

    /// <summary>Puts the new rule book in force, and keeps the old one for the runs that name it.</summary>
    private static void ReplaceRuleBook(PortalDb db, IndexRecord index, RuleBookFile file, DateOnly closed)
    {
        var oldHash = index.RuleBookHash;
        if (!db.EarlierRuleBooks.Any(earlier => earlier.Hash == oldHash))
        {
            db.EarlierRuleBooks.Add(new EarlierRuleBook { Hash = oldHash, File = index.RuleBook });
        }

        index.RuleBook = file;
        index.RuleBookHash = file.Hash();
        index.RulesAfter = closed;
    }

    /// <summary>Brings the reviews to come into line with the new rules. One that was moved keeps its dates.</summary>
    private void Reschedule(PortalDb db, IndexRecord index, RuleBook rules, MarketData market, DateOnly closed)
    {
        var scheduled = Schedule
            .ByRules(rules, market, closed.Year, cutOffAfter: closed)
            .ToDictionary(dates => dates.Key);
        foreach (var review in db.OpenReviews(index.Id).Where(review => !review.IsExtraordinary))
        {
            if (!scheduled.TryGetValue(review.Key, out var dates))
            {
                Drop(db, review);
            }
            else if (!review.HasOwnDates)
            {
                review.Dates = dates;
                db.ReopenExceptionsOf(clock, review);
            }
        }

        db.SaveChanges();
        db.ExtendSchedule(index, new IndexCalculator(rules, market));
    }

    /// <summary>
    /// Cancels a review and ends its exceptions. It gives up its key, so that a later version of the rules can schedule
    /// that day again.
    /// </summary>
    private void Drop(PortalDb db, Review review)
    {
        review.Stage = ReviewStage.Cancelled;
        review.HasOwnDates = false;
        review.Key = $"{review.Key} dropped {review.Id}";
        var standing = db
            .Exceptions.Where(request => request.ReviewId == review.Id)
            .Where(request => request.Status == ExceptionStatus.Pending || request.Status == ExceptionStatus.Approved)
            .ToList();
        foreach (var request in standing)
        {
            request.Status = ExceptionStatus.Expired;
        }

        db.Record(clock, Actors.System, "review.dropped", review.Subject, "the rules in force no longer have it");
    }

    private void Enact(PortalDb db, Proposal proposal, DateOnly from)
    {
        proposal.Stage = ProposalStage.InForce;
        proposal.Effective = from;
        var detail = $"from {from.Iso()}; rule book {proposal.File().Hash()}";
        db.Record(clock, Actors.System, "proposal.in_force", proposal.Subject, detail);
        db.AnnounceProposal(clock, proposal);
    }
}
