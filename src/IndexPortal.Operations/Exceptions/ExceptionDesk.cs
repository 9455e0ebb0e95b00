using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Exceptions;

/// <summary>A request for an exception, with all that the supervisor needs to decide on it.</summary>
/// <param name="Effect">
/// Its effect as it is now while it is pending, and as the supervisor saw it once approved.
/// </param>
public sealed record ExceptionDetail(
    ExceptionRequest Request,
    string IndexName,
    string? SecurityName,
    Review? Review,
    ExceptionEffect? Effect
);

/// <summary>Takes operators' requests for exceptions, and the supervisor's decisions on them.</summary>
public sealed class ExceptionDesk(
    Store store,
    Gate gate,
    Markets markets,
    Calculations calculations,
    ExceptionOutlook outlook,
    Clock clock
)
{
    /// <summary>Lists the requests: those that wait first, and then the newest.</summary>
    public Page<ExceptionRequest> List(ClaimsPrincipal user, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
        {
            var ordered = db
                .Exceptions.OrderByDescending(request => request.Status == ExceptionStatus.Pending)
                .ThenByDescending(request => request.Id);
            return Page.Of(ordered, page);
        });
    }

    public ExceptionDetail Get(ClaimsPrincipal user, int id)
    {
        gate.Require(user, Roles.Staff);
        var (request, index, review) = store.Read(db => Load(db, id));
        var canBeDecided = request.Status == ExceptionStatus.Pending && review is not { IsOver: true };
        var effect = canBeDecided ? outlook.Of(request, index, review) : request.Shown;
        var indexName = calculations.Rules(index).Name;
        var securityName = markets.Latest().Find(request.Ruling.Id ?? "")?.NameOn(clock.Today);
        return new ExceptionDetail(request, indexName, securityName, review, effect);
    }

    public ExceptionRequest Request(ClaimsPrincipal user, string indexId, int? reviewId, Ruling ruling) =>
        Request(gate.Require(user, Roles.Operator), indexId, reviewId, ruling);

    /// <summary>Approves a request, provided that its effect is still the one that was shown.</summary>
    /// <param name="fingerprint">The fingerprint of the effect that the supervisor looked at.</param>
    public void Approve(ClaimsPrincipal user, int id, string fingerprint, string comment)
    {
        var by = gate.Require(user, Roles.Supervisor);
        var version = store.Read(Markets.LatestVersion);
        var market = markets.Latest();
        var seen = store.Read(db => Load(db, id));
        store.Read(db => RequireUndecided(db, seen.Request, by));
        var effect = outlook.Of(seen.Request, seen.Index, seen.Review);
        comment = Demand.Text(comment, "a comment");
        store.Write(db =>
        {
            var (request, index, review) = Load(db, id);
            RequireUndecided(db, request, by);
            var rules = calculations.Rules(index);
            new ExceptionTerms(db, index, rules, market, clock.Today).Check(request.Ruling, review);
            var isAsSeen =
                effect.Fingerprint == fingerprint
                && index.Revision == seen.Index.Revision
                && Markets.LatestVersion(db) == version;
            Demand.That(isAsSeen, "Its inputs have changed since you looked at it. Look at its effect as it is now.");
            Apply(db, request, rules, review, market);
            request.Shown = effect;
            Decide(db, request, ExceptionStatus.Approved, by, comment);
        });
    }

    public void Reject(ClaimsPrincipal user, int id, string comment)
    {
        var by = gate.Require(user, Roles.Supervisor);
        comment = Demand.Text(comment, "a comment");
        store.Write(db =>
        {
            var request = Load(db, id).Request;
            RequireUndecided(db, request, by);
            Decide(db, request, ExceptionStatus.Rejected, by, comment);
        });
    }

    /// <summary>
    /// Takes an exception back. An operator can take back a request, but only the supervisor an approval.
    /// </summary>
    public void Withdraw(ClaimsPrincipal user, int id, string reason)
    {
        var by = gate.Require(user, Roles.Operator | Roles.Supervisor);
        reason = Demand.Text(reason, "a reason");
        store.Write(db =>
        {
            var (request, index, review) = Load(db, id);
            Demand.That(
                request.Status is ExceptionStatus.Pending or ExceptionStatus.Approved,
                $"This exception is already {request.Status.Name()}."
            );
            if (request.Status == ExceptionStatus.Approved)
            {
                gate.Require(user, Roles.Supervisor);
                UndoApproval(request.Ruling, index, review);
            }

            Calculations.Touch(db, request.IndexId);
            request.Status = ExceptionStatus.Withdrawn;
            request.Comment = $"Withdrawn by {by}: {reason}";
            db.Record(clock, by, "exception.withdrawn", request.Subject, reason);
        });
    }

    internal ExceptionRequest Request(string by, string indexId, int? reviewId, Ruling ruling)
    {
        var market = markets.Latest();
        return store.Write(db =>
        {
            var index = db.Indices.Find(indexId) ?? throw new NotFoundException($"index '{indexId}'");
            Demand.That(index.CeasedOn is null, "That index has ceased.");
            var review = ruling.IsForReview && reviewId is { } id ? db.Review(id) : null;
            var terms = new ExceptionTerms(db, index, calculations.Rules(index), market, clock.Today);
            var request = new ExceptionRequest
            {
                IndexId = indexId,
                ReviewId = review?.Id,
                Ruling = terms.Check(ruling, review),
                RequestedBy = by,
                RequestedAt = clock.UtcNow,
            };
            db.Exceptions.Add(request);
            db.SaveChanges();
            db.Record(clock, by, "exception.requested", request.Subject, $"{indexId}: {Describe(request.Ruling)}");
            return request;
        });
    }

    private static string Describe(Ruling ruling) =>
        $"{ruling.Describe()} (§{ruling.Section}, until {ruling.Expires.Iso()}). {ruling.Reason}";

    private static LoadedRequest Load(PortalDb db, int id)
    {
        var request = db.Exceptions.SingleOrDefault(stored => stored.Id == id)
            ?? throw new NotFoundException($"exception {id}");
        var index = db.Indices.Single(stored => stored.Id == request.IndexId);
        var review = request.ReviewId is { } reviewId ? db.Review(reviewId) : null;
        return new LoadedRequest(request, index, review);
    }

    private static ExceptionRequest RequireUndecided(PortalDb db, ExceptionRequest request, string by)
    {
        var whoDecided = request.DecidedBy is null ? "" : $", by {request.DecidedBy}";
        Demand.That(
            request.Status == ExceptionStatus.Pending,
            $"This exception is already {request.Status.Name()}{whoDecided}."
        );
        SecondPerson.Require(db, isSomeoneElse: request.RequestedBy != by, "You requested this exception");
        return request;
    }

    /// <summary>
    /// Has the review computed again without the exception. It refuses if the exception has had its effect.
    /// </summary>
    private static void UndoApproval(Ruling ruling, IndexRecord index, Review? review)
    {
        Demand.That(review is not { IsOver: true }, "Its review is over, so it cannot be taken back.");
        var isApplied = ruling.Date <= index.ClosedThrough;
        Demand.That(!isApplied, "It has been applied, so it cannot be taken back.");
        Demand.That(ruling.Dates is null, "Its dates were announced. Move the review again instead.");
        review?.Reopen();
        if (ruling.Kind == RulingKind.WaiveNotice)
        {
            // The same result will come out again, but its sign-off may have needed the waiver.
            review?.SignedFingerprint = null;
        }
    }

    /// <summary>Does what follows from an approval, and notes the inputs that it rests on.</summary>
    private void Apply(PortalDb db, ExceptionRequest request, RuleBook rules, Review? review, MarketData market)
    {
        var ruling = request.Ruling;
        if (review is null)
        {
            request.Basis = Approvals.BasisOf(ruling, market);
            db.AnnounceException(clock, rules, request, market);
            return;
        }

        if (ruling.Dates is { } dates)
        {
            db.Move(clock, rules, review, dates);
            db.ReopenExceptionsOf(clock, review);
        }
        else if (ruling.ChangesResult)
        {
            review.Reopen();
        }

        request.Basis = Approvals.BasisOf(ruling, review);
    }

    private void Decide(PortalDb db, ExceptionRequest request, ExceptionStatus status, string by, string comment)
    {
        Calculations.Touch(db, request.IndexId);
        request.Status = status;
        request.DecidedBy = by;
        request.DecidedAt = clock.UtcNow;
        request.Comment = comment;
        var detail = request.Shown is { } shown ? $"{comment} Effect {shown.Fingerprint}" : comment;
        db.Record(clock, by, $"exception.{status.Name()}", request.Subject, detail);
    }

    /// <summary>A request with its index and, if it is for one, its review.</summary>
    private sealed record LoadedRequest(ExceptionRequest Request, IndexRecord Index, Review? Review);
}
