using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Checks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>What the index team does with reviews. A step that is not possible is refused with its reason.</summary>
public sealed class ReviewDesk(Store store, Gate gate, Markets markets, Calculations calculations, Clock clock)
{
    /// <summary>Changes a review inside a transaction, and returns what to say in the audit log.</summary>
    private delegate string ReviewChange(PortalDb db, IndexRecord index, Review review, string by);

    public IReadOnlyList<IndexSummary> Indices(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        var indices = store.Read(db => db.Indices.OrderBy(index => index.Id).ToList());
        return indices.ConvertAll(index => new IndexSummary(
            index.Id,
            calculations.Rules(index).Name,
            index.ClosedThrough
        ));
    }

    /// <summary>
    /// Lists the reviews to come, those under way first and then by cut-off; or those that are over, the latest first.
    /// </summary>
    public Page<ReviewRow> List(ClaimsPrincipal user, string? indexId, bool over, int page)
    {
        var names = Indices(user).ToDictionary(index => index.Id, index => index.Name);
        var reviews = store
            .Read(db => db.Reviews.Where(review => indexId == null || review.IndexId == indexId).ToList())
            .Where(review => review.IsOver == over);
        var ordered = over
            ? reviews.OrderByDescending(review => review.Dates.Effective)
            : reviews.OrderBy(review => review.Stage == ReviewStage.Scheduled).ThenBy(review => review.Dates.CutOff);
        var rows = ordered.Select(review => new ReviewRow(review, names[review.IndexId]));
        return Page.Of(rows.AsQueryable(), page);
    }

    public ReviewDetail Get(ClaimsPrincipal user, int id)
    {
        gate.Require(user, Roles.Staff);
        var market = markets.Latest();
        return store.Read(db =>
        {
            var review = db.Review(id);
            var outcome = review.Stage is ReviewStage.Scheduled ? null : ReviewOutcome.Of(db, review, market);
            var index = db.Indices.Single(stored => stored.Id == review.IndexId);
            var indexName = calculations.Rules(index).Name;
            var exceptions = db.ExceptionsOf(review);
            if (review.IsOver || outcome is null)
            {
                return new ReviewDetail(review, indexName, outcome, exceptions, Findings: []);
            }

            return new ReviewDetail(review, indexName, outcome, exceptions, OpenFindings(db, review, outcome))
            {
                Difference = ReviewDifference.Of(db, review, market),
            };
        });
    }

    /// <summary>
    /// Runs the main review as if the last close were its cut-off and pricing date. Nothing is stored.
    /// </summary>
    public ReviewOutcome DryRun(ClaimsPrincipal user, string indexId)
    {
        gate.Require(user, Roles.Operator);
        var index = store.Read(db => RequireRunning(db, indexId));
        var (calculator, state) = calculations.Head(index, markets.Latest());
        return ReviewOutcome.DryRun(calculator, state);
    }

    /// <summary>Schedules the main review on other dates, to be announced with the rule book's usual notice.</summary>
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
            RequireRunning(db, indexId);
            var index = Calculations.Touch(db, indexId);
            var review = Schedule.Extraordinary(db, index, calculations.Rules(index), cutOff, effective);
            RequirePossible(db, index, review, review.Dates);
            db.Reviews.Add(review);
            db.SaveChanges();
            db.Record(clock, by, "review.added", review.Subject, $"cut-off {cutOff.Iso()}: {reason}");
            return review;
        });
    }

    /// <summary>Gives a review other dates, within the rule book's notice periods.</summary>
    public void Move(ClaimsPrincipal user, int id, ReviewDates dates, string reason) =>
        Change(user, id, Roles.Operator, "review.moved", (db, index, review, _) =>
        {
            var before = review.Dates;
            var moved = dates with { Kind = before.Kind };
            RequirePossible(db, index, review, moved);
            db.Move(clock, calculations.Rules(index), review, moved);
            db.ReopenExceptionsOf(clock, review);
            return $"from {before} to {review.Dates}: {Demand.Text(reason, "a reason")}";
        });

    /// <summary>Has a review computed again.</summary>
    /// <param name="pullAgain">Whether to take a new snapshot, with all that has been delivered since.</param>
    public void Recompute(ClaimsPrincipal user, int id, bool pullAgain, string reason) =>
        Change(user, id, Roles.Operator, "review.recompute_requested", (db, _, review, _) =>
        {
            review.RequireNotOver();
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
    /// <param name="fingerprint">The fingerprint of the result that was looked at.</param>
    public void SignOff(ClaimsPrincipal user, int id, string fingerprint)
    {
        var signers = store.Read(db => SignOffs.Signers(db, id));
        Change(user, id, signers, "review.signed_off", (db, index, review, by) =>
        {
            var exceptions = db.ExceptionsOf(review);
            SignOffs.RequireReady(review, fingerprint, exceptions);
            if (!exceptions.Exists(SignOffs.WaivesNotice))
            {
                DateRules.RequireNotice(calculations.Rules(index), markets.Latest(), review.Dates, clock.Today);
            }

            return SignOffs.Sign(db, clock, review, by);
        });
    }

    /// <summary>Takes a sign-off back. The review is not implemented until it has been signed off again.</summary>
    public void WithdrawSignOff(ClaimsPrincipal user, int id, string reason) =>
        Change(user, id, Roles.Operator | Roles.Supervisor, "review.sign_off_withdrawn", (_, _, review, _) =>
        {
            review.RequireNotOver();
            var signer = SignOffs.Withdraw(review);
            return $"the sign-off by {signer}: {Demand.Text(reason, "a reason")}";
        });

    private static IndexRecord RequireRunning(PortalDb db, string indexId) =>
        db.Indices.SingleOrDefault(index => index.Id == indexId && index.HeadRunId != null && index.CeasedOn == null)
        ?? throw new NotFoundException($"running index '{indexId}'");

    /// <summary>The serious, undecided findings on what the review considered, up to its pricing date.</summary>
    private static List<FindingRecord> OpenFindings(PortalDb db, Review review, ReviewOutcome outcome) =>
        db
            .Findings.Where(finding => finding.Status == FindingStatus.Open && finding.Severity == Severity.Serious)
            .AsEnumerable()
            .Where(finding => finding.Date is null || finding.Date <= review.Dates.Pricing)
            .Where(finding => outcome.Names.ContainsKey(finding.Subject))
            .ToList();

    /// <summary>Refuses dates that the review cannot have without an exception.</summary>
    private void RequirePossible(PortalDb db, IndexRecord index, Review review, ReviewDates dates)
    {
        var rules = calculations.Rules(index);
        var market = markets.Latest();
        DateRules.Check(db, index, rules.PlannedCalendar(market), review, dates, clock.Today);
        DateRules.RequireNotice(rules, market, dates, clock.Today);
    }

    private void Change(ClaimsPrincipal user, int id, Roles roles, string action, ReviewChange change)
    {
        var by = gate.Require(user, roles);
        store.Write(db =>
        {
            var review = db.Review(id);
            var index = Calculations.Touch(db, review.IndexId);
            var detail = change(db, index, review, by);
            db.Record(clock, by, action, review.Subject, detail);
        });
    }
}
