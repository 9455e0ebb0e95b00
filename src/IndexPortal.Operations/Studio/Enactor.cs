using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>The jobs that bring approved proposals into force.</summary>
public sealed class Enactor(Store store, Markets markets, Calculations calculations, ProposalChecks checks, Clock clock)
{
    internal static IQueryable<Proposal> DueLaunches(PortalDb db, DateOnly today) =>
        db
            .Proposals.Where(proposal =>
                proposal.Kind == ProposalKind.Launch
                && proposal.Stage == ProposalStage.Approved
                && proposal.Effective <= today
            )
            .OrderBy(proposal => proposal.Id);

    /// <summary>Registers the index. The ordinary jobs then calculate its history, as back-tested.</summary>
    internal void LaunchNext() =>
        store.Write(db =>
        {
            if (
                DueLaunches(db, clock.Today).FirstOrDefault() is
                { TestFrom: { } start, Effective: { } effective } proposal
            )
            {
                var (rules, file, market) = (checks.Check(db, proposal), proposal.File(), markets.Latest());
                db.Indices.Add(
                    new IndexRecord
                    {
                        Id = rules.Id,
                        RuleBook = file,
                        RuleBookHash = file.Hash(),
                        StartDate = start,
                        StartIsGiven = BackTester.LaunchOf(rules, start).Start is not null,
                        BackFillThrough = new[] { market.LastPriceDate, rules.CalendarFor(market).Previous(effective) }
                            .Max()
                            .GetValueOrDefault(),
                        IsFromStudio = true,
                    }
                );
                Enact(db, proposal, effective);
            }
        });

    /// <summary>Between the last close before its date and the next. Earlier runs keep the version that they name.</summary>
    internal void Apply(IndexRecord index, int proposalId, int version) => calculations.Commit(index, (db, current) =>
        {
            var (proposal, market, closed) = (
                Proposal.Load(db, proposalId),
                markets.At(version),
                index.ClosedThrough.GetValueOrDefault()
            );
            var (rules, file) = (proposal.Rules(), proposal.File());
            var from = rules.CalendarFor(market).Next(closed);
            if (proposal.Kind == ProposalKind.Cease)
            {
                current.CeasedOn = from;
                db.OpenReviews(index.Id).ForEach(review => Drop(db, review));
            }
            else
            {
                db.EarlierRuleBooks.AddRange(
                    db.EarlierRuleBooks.Any(earlier => earlier.Hash == index.RuleBookHash)
                        ? []
                        : [new EarlierRuleBook { Hash = index.RuleBookHash, File = index.RuleBook }]
                );
                (current.RuleBook, current.RuleBookHash, current.RulesAfter) = (file, file.Hash(), closed);
                var scheduled = Enumerable
                    .Range(closed.Year, 2)
                    .SelectMany(year => rules.ReviewsEffectiveIn(year, market))
                    .Where(dates => dates.CutOff > closed)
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
                db.ExtendSchedule(current, new IndexCalculator(rules, market));
            }

            Enact(db, proposal, from);
        });

    /// <summary>It gives up its key, so that a later version can schedule that day again.</summary>
    private void Drop(PortalDb db, Review review)
    {
        (review.Stage, review.HasOwnDates, review.Key) = (
            ReviewStage.Cancelled,
            false,
            $"{review.Key} dropped {review.Id}"
        );
        db.Exceptions.Where(request =>
                request.ReviewId == review.Id
                && (request.Status == ExceptionStatus.Pending || request.Status == ExceptionStatus.Approved)
            )
            .ToList()
            .ForEach(request => request.Status = ExceptionStatus.Expired);
        db.Record(clock, Actors.System, "review.dropped", review.Subject, "the rules in force no longer have it");
    }

    private void Enact(PortalDb db, Proposal proposal, DateOnly from)
    {
        (proposal.Stage, proposal.Effective) = (ProposalStage.InForce, from);
        db.Record(
            clock,
            Actors.System,
            "proposal.in_force",
            proposal.Subject,
            $"from {from.Iso()}; rule book {proposal.File().Hash()}"
        );
        db.AnnounceProposal(clock, proposal);
    }
}
