using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Exceptions;

/// <param name="Effect">As it is now while the request is pending; as the supervisor saw it once approved.</param>
public sealed record ExceptionDetail(
    ExceptionRequest Request,
    string IndexName,
    string? SecurityName,
    Review? Review,
    ExceptionEffect? Effect
);

/// <summary>Requesting and deciding on exceptions.</summary>
public sealed class ExceptionDesk(
    Store store,
    Gate gate,
    Markets markets,
    Calculations calculations,
    ExceptionOutlook outlook,
    Clock clock
)
{
    /// <summary>Those that wait come first.</summary>
    public Page<ExceptionRequest> List(ClaimsPrincipal user, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
            Page.Of(
                db.Exceptions.OrderByDescending(request => request.Status == ExceptionStatus.Pending)
                    .ThenByDescending(request => request.Id),
                page
            )
        );
    }

    public ExceptionDetail Get(ClaimsPrincipal user, int id)
    {
        gate.Require(user, Roles.Staff);
        var (request, index, review) = store.Read(db => Load(db, id));
        var effect =
            request.Status == ExceptionStatus.Pending && review is not { IsOver: true }
                ? outlook.Of(request, index, review)
                : request.Shown;
        return new ExceptionDetail(
            request,
            calculations.Rules(index).Name,
            markets.Latest().Find(request.Ruling.Id ?? "")?.NameOn(clock.Today),
            review,
            effect
        );
    }

    public ExceptionRequest Request(ClaimsPrincipal user, string indexId, int? reviewId, Ruling ruling) =>
        Request(gate.Require(user, Roles.Operator), indexId, reviewId, ruling);

    /// <param name="fingerprint">Of the effect that the supervisor looked at.</param>
    public void Approve(ClaimsPrincipal user, int id, string fingerprint, string comment)
    {
        var by = gate.Require(user, Roles.Supervisor);
        var (version, market) = (store.Read(Markets.LatestVersion), markets.Latest());
        var (seen, indexSeen, reviewSeen) = store.Read(db => Load(db, id));
        store.Read(db => RequireUndecided(db, seen, by));
        var effect = outlook.Of(seen, indexSeen, reviewSeen);
        Decide(id, by, ExceptionStatus.Approved, comment, (db, request, index, review) =>
        {
            ExceptionTerms.Check(db, request.Ruling, index, calculations.Rules(index), review, market, clock.Today);
            Demand.That(
                effect.Fingerprint == fingerprint
                    && index.Revision == indexSeen.Revision
                    && Markets.LatestVersion(db) == version,
                "Its inputs have changed since you looked at it. Look at its effect as it is now."
            );
            if (review is null)
            {
                request.Basis = Approvals.BasisOf(request.Ruling, market);
                db.AnnounceException(clock, calculations.Rules(index), request, market);
            }
            else
            {
                Apply(db, request.Ruling, index, review);
                request.Basis = Approvals.BasisOf(request.Ruling, review);
            }

            request.Shown = effect;
        });
    }

    public void Reject(ClaimsPrincipal user, int id, string comment) =>
        Decide(id, gate.Require(user, Roles.Supervisor), ExceptionStatus.Rejected, comment, (_, _, _, _) => { });

    /// <summary>An operator takes back a request; only the supervisor can take back an approval.</summary>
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
                Demand.That(review is not { IsOver: true }, "Its review is over, so it cannot be taken back.");
                Demand.That(
                    !(request.Ruling.Date <= index.ClosedThrough),
                    "It has been applied, so it cannot be taken back."
                );
                Demand.That(request.Ruling.Dates is null, "Its dates were announced. Move the review again instead.");
                review?.Reopen();
                review?.SignedFingerprint =
                    request.Ruling.Kind == RulingKind.WaiveNotice ? null : review.SignedFingerprint;
            }

            Calculations.Touch(db, request.IndexId);
            (request.Status, request.Comment) = (ExceptionStatus.Withdrawn, $"Withdrawn by {by}: {reason}");
            db.Record(clock, by, "exception.withdrawn", $"exception {id}", reason);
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
            var request = new ExceptionRequest
            {
                IndexId = indexId,
                ReviewId = review?.Id,
                Ruling = ExceptionTerms.Check(
                    db,
                    ruling,
                    index,
                    calculations.Rules(index),
                    review,
                    market,
                    clock.Today
                ),
                RequestedBy = by,
                RequestedAt = clock.UtcNow,
            };
            db.Exceptions.Add(request);
            db.SaveChanges();
            db.Record(
                clock,
                by,
                "exception.requested",
                $"exception {request.Id}",
                $"{indexId}: {request.Ruling.Describe()} (§{request.Ruling.Section}, until {request.Ruling.Expires.Iso()}). {request.Ruling.Reason}"
            );
            return request;
        });
    }

    private static (ExceptionRequest Request, IndexRecord Index, Review? Review) Load(PortalDb db, int id)
    {
        var request = db.Exceptions.SingleOrDefault(stored => stored.Id == id)
            ?? throw new NotFoundException($"exception {id}");
        return (
            request,
            db.Indices.Single(index => index.Id == request.IndexId),
            request.ReviewId is { } reviewId ? db.Review(reviewId) : null
        );
    }

    private static ExceptionRequest RequireUndecided(PortalDb db, ExceptionRequest request, string by)
    {
        Demand.That(
            request.Status == ExceptionStatus.Pending,
            $"This exception is already {request.Status.Name()}{(request.DecidedBy is null ? "" : $", by {request.DecidedBy}")}."
        );
        SecondPerson.Require(db, isSomeoneElse: request.RequestedBy != by, "You requested this exception");
        return request;
    }

    private void Apply(PortalDb db, Ruling ruling, IndexRecord index, Review review)
    {
        if (ruling.Dates is { } dates)
        {
            db.Move(clock, calculations.Rules(index), review, dates);
            db.ReopenExceptionsOf(clock, review);
        }
        else if (ruling.ChangesResult)
        {
            review.Reopen();
        }
    }

    private void Decide(
        int id,
        string by,
        ExceptionStatus status,
        string comment,
        Action<PortalDb, ExceptionRequest, IndexRecord, Review?> consequences
    )
    {
        comment = Demand.Text(comment, "a comment");
        store.Write(db =>
        {
            var (request, index, review) = Load(db, id);
            RequireUndecided(db, request, by);
            consequences(db, request, index, review);
            Calculations.Touch(db, index.Id);
            (request.Status, request.DecidedBy, request.DecidedAt, request.Comment) = (
                status,
                by,
                clock.UtcNow,
                comment
            );
            db.Record(
                clock,
                by,
                $"exception.{status.Name()}",
                $"exception {id}",
                $"{comment}{(request.Shown is { } shown ? $" Effect {shown.Fingerprint}" : "")}"
            );
        });
    }
}
