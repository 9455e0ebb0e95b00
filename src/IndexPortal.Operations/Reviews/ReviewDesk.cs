using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

public sealed record IndexSummary(string Id, string Name, DateOnly? ClosedThrough);

public sealed record ReviewRow(Review Review, string IndexName);

/// <param name="Findings">Serious, undecided, and on a security that the review considered.</param>
public sealed record ReviewDetail(
    Review Review,
    string IndexName,
    ReviewOutcome? Outcome,
    IReadOnlyList<ExceptionRequest> Exceptions,
    IReadOnlyList<FindingRecord> Findings
)
{
    /// <summary>How it differs from its previous computation; null if it has had none, or is over.</summary>
    public ReviewDifference? Difference { get; init; }

    /// <summary>It has one sign-off, by someone whose own late data is in it, and needs another.</summary>
    public bool WaitsForSecondSignOff => Review is { Stage: ReviewStage.Computed, FirstSignedBy: not null };
}

/// <summary>What the index team does with reviews. A step that is not possible is refused with its reason.</summary>
public sealed class ReviewDesk(Store store, Gate gate, Markets markets, Calculations calculations, Clock clock)
{
    public IReadOnlyList<IndexSummary> Indices(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        return
        [
            .. store
                .Read(db => db.Indices.OrderBy(index => index.Id).ToList())
                .Select(index => new IndexSummary(index.Id, calculations.Rules(index).Name, index.ClosedThrough)),
        ];
    }

    /// <summary>Those to come, the next step first; or those that are over, the latest first.</summary>
    public Page<ReviewRow> List(ClaimsPrincipal user, string? indexId, bool over, int page)
    {
        var names = Indices(user).ToDictionary(index => index.Id, index => index.Name);
        var reviews = store
            .Read(db => db.Reviews.Where(review => indexId == null || review.IndexId == indexId).ToList())
            .Where(review => review.IsOver == over);
        var ordered = over
            ? reviews.OrderByDescending(review => review.Dates.Effective)
            : reviews.OrderBy(review => (review.Stage == ReviewStage.Scheduled, review.Dates.CutOff));
        return Page.Of(ordered.Select(review => new ReviewRow(review, names[review.IndexId])).AsQueryable(), page);
    }

    public ReviewDetail Get(ClaimsPrincipal user, int id)
    {
        gate.Require(user, Roles.Staff);
        var market = markets.Latest();
        return store.Read(db =>
        {
            var review = db.Review(id);
            var outcome = review.Stage is ReviewStage.Scheduled ? null : ReviewOutcome.Of(db, review, market);
            var findings =
                review.IsOver || outcome is null
                    ? []
                    : db
                        .Findings.Where(finding =>
                            finding.Status == FindingStatus.Open && finding.Severity == Severity.Serious
                        )
                        .AsEnumerable()
                        .Where(finding =>
                            !(finding.Date > review.Dates.Pricing) && outcome.Names.ContainsKey(finding.Subject)
                        )
                        .ToList();
            var indexName = calculations.Rules(db.Indices.Single(index => index.Id == review.IndexId)).Name;
            var exceptions = db.Exceptions.Where(request => request.ReviewId == id).ToList();
            return new ReviewDetail(review, indexName, outcome, exceptions, findings)
            {
                Difference = review.IsOver || outcome is null ? null : ReviewDifference.Of(db, review, market),
            };
        });
    }

    /// <summary>The main review as if the last close were its cut-off and pricing date. Nothing is stored.</summary>
    public ReviewOutcome DryRun(ClaimsPrincipal user, string indexId)
    {
        gate.Require(user, Roles.Operator);
        var (calculator, state) = calculations.Head(store.Read(db => Launched(db, indexId)), markets.Latest());
        return ReviewOutcome.DryRun(calculator, state);
    }

    /// <summary>A run of the main review on other dates, announced with the rule book's usual notice.</summary>
    public Review AddExtraordinary(
        ClaimsPrincipal user,
        string indexId,
        DateOnly cutOff,
        DateOnly effective,
        string reason
    )
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        Demand.That(
            effective.Year is > TradingCalendar.FirstYear and < TradingCalendar.LastYear,
            "Give the effective date."
        );
        return store.Write(db =>
        {
            Launched(db, indexId);
            var index = Calculations.Touch(db, indexId);
            var rules = calculations.Rules(index);
            var dates = rules.UsualDates(rules.MainReviewKind, effective, cutOff) with
            {
                Scheduled = effective,
                Serial = db.Reviews.Count(review => review.IsExtraordinary) + 1,
            };
            Demand.That(
                dates.AreInOrder,
                $"The cut-off must be on or before {(dates.Announcement ?? dates.CompositionAnnouncement).Iso()}, when this review would be announced. Choose a later effective date; an exception can then bring it forward."
            );
            var review = new Review
            {
                IndexId = indexId,
                Key = dates.Key,
                Name = "Extraordinary review",
                Dates = dates,
                HasOwnDates = true,
                IsExtraordinary = true,
            };
            Schedule.CheckDates(db, index, rules.PlannedCalendar(markets.Latest()), review, dates, clock.Today);
            RequireNotice(Schedule.BrokenNotice(rules, markets.Latest(), dates, clock.Today));
            db.Reviews.Add(review);
            db.SaveChanges();
            db.Record(clock, by, "review.added", review.Subject, $"cut-off {cutOff.Iso()}: {reason}");
            return review;
        });
    }

    public void Move(ClaimsPrincipal user, int id, ReviewDates dates, string reason) =>
        Change(user, id, Roles.Operator, "review.moved", (db, index, review, _) =>
        {
            var (rules, before) = (calculations.Rules(index), review.Dates);
            dates = dates with { Kind = before.Kind };
            Schedule.CheckDates(db, index, rules.PlannedCalendar(markets.Latest()), review, dates, clock.Today);
            RequireNotice(Schedule.BrokenNotice(rules, markets.Latest(), dates, clock.Today));
            db.Move(clock, rules, review, dates);
            db.ReopenExceptionsOf(clock, review);
            return $"from {before} to {review.Dates}: {Demand.Text(reason, "a reason")}";
        });

    /// <param name="pullAgain">Takes a new snapshot, with all that has been delivered since.</param>
    public void Recompute(ClaimsPrincipal user, int id, bool pullAgain, string reason) =>
        Change(user, id, Roles.Operator, "review.recompute_requested", (db, _, review, _) =>
        {
            Demand.That(!review.IsOver, $"This review is already {review.Stage.Name()}.");
            Demand.That(
                review.Stage != ReviewStage.Scheduled,
                $"Its data is pulled after the close of {review.Dates.CutOff.Iso()}. Until then, use a dry run."
            );
            if (pullAgain)
            {
                review.TakeSnapshot(Markets.LatestVersion(db));
            }
            else
            {
                // The operator has chosen to keep the snapshot, with a reason.
                review.LateData = null;
                review.Reopen();
            }

            db.ReopenExceptionsOf(clock, review);
            return $"on data version {review.DataVersion}: {Demand.Text(reason, "a reason")}";
        });

    /// <summary>
    /// Signs a review off. If the operator's own late data is in it, it then waits for a second sign-off,
    /// by the supervisor or another operator: see <see cref="Review.FirstSignedBy"/>.
    /// </summary>
    /// <param name="fingerprint">Of the result that was looked at.</param>
    public void SignOff(ClaimsPrincipal user, int id, string fingerprint) =>
        Change(user, id, Signers(id), "review.signed_off", (db, index, review, by) =>
        {
            Demand.That(
                review.Blocked is null,
                "This review is blocked. Correct its data and recompute it, or request an exception."
            );
            Demand.That(
                review.Stage == ReviewStage.Computed,
                review.Stage < ReviewStage.Computed
                    ? "This review has not been computed yet."
                    : $"This review is already {review.Stage.Name().Replace('_', ' ')}."
            );
            Demand.That(
                review.Fingerprint == fingerprint,
                "The review was computed again since you looked at it. Look at the new result."
            );
            var requests = db.Exceptions.Where(request => request.ReviewId == id).ToList();
            Demand.That(
                requests.TrueForAll(request => request.Status != ExceptionStatus.Pending),
                "An exception for this review is waiting for the supervisor."
            );
            if (
                !requests.Exists(request =>
                    request is { Status: ExceptionStatus.Approved, Ruling.Kind: RulingKind.WaiveNotice }
                )
            )
            {
                var rules = calculations.Rules(index);
                RequireNotice(Schedule.BrokenNotice(rules, markets.Latest(), review.Dates, clock.Today));
            }

            var isOwnData = LateData.Authors(db, review).Contains(by) && SecondPerson.IsRequired(db);
            if (isOwnData && (review.FirstSignedBy ?? by) == by)
            {
                review.FirstSignedBy = by;
                return $"result {fingerprint}, which has their own late data in it, so it waits for a second person";
            }

            review.Stage = ReviewStage.SignedOff;
            review.SignedFingerprint = fingerprint;
            review.SignedBy = by;
            review.SignedAt = clock.UtcNow;
            return $"result {fingerprint}";
        });

    /// <summary>Takes a sign-off back. The review is not implemented until it has been signed off again.</summary>
    public void WithdrawSignOff(ClaimsPrincipal user, int id, string reason) =>
        Change(user, id, Roles.Operator | Roles.Supervisor, "review.sign_off_withdrawn", (_, _, review, _) =>
        {
            Demand.That(!review.IsOver, $"This review is already {review.Stage.Name()}.");
            var isSigned = review is { Stage: >= ReviewStage.SignedOff, IsBackTested: false };
            var signer = (isSigned ? review.SignedBy : review.FirstSignedBy)
                ?? throw new RefusalException("Nobody has signed this review off.");
            review.Stage = ReviewStage.Computed;
            review.SignedFingerprint = null;
            review.SignedBy = null;
            review.SignedAt = null;
            review.FirstSignedBy = null;
            return $"the sign-off by {signer}: {Demand.Text(reason, "a reason")}";
        });

    private static IndexRecord Launched(PortalDb db, string indexId) =>
        db.Indices.SingleOrDefault(index => index.Id == indexId && index.HeadRunId != null && index.CeasedOn == null)
        ?? throw new NotFoundException($"running index '{indexId}'");

    private static void RequireNotice(string? broken) =>
        Demand.That(
            broken is null,
            $"That breaks a notice period: {broken}. Choose later dates, or request an exception to waive the notice."
        );

    /// <summary>The supervisor signs only as the second person.</summary>
    private Roles Signers(int id) =>
        store.Read(db => db.Reviews.Any(review => review.Id == id && review.FirstSignedBy != null))
            ? Roles.Operator | Roles.Supervisor
            : Roles.Operator;

    private void Change(
        ClaimsPrincipal user,
        int id,
        Roles roles,
        string action,
        Func<PortalDb, IndexRecord, Review, string, string> change
    )
    {
        var by = gate.Require(user, roles);
        store.Write(db =>
        {
            var review = db.Review(id);
            var detail = change(db, Calculations.Touch(db, review.IndexId), review, by);
            db.Record(clock, by, action, review.Subject, detail);
        });
    }
}
