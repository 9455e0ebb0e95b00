using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Exceptions;

/// <summary>
/// Keeps approvals true to their inputs. An approval covers the inputs that it was given on, its basis. When they
/// change before it is used, it goes back to the supervisor.
/// </summary>
internal static class Approvals
{
    /// <summary>
    /// The basis of an exception for a review: the review's dates and, unless only dates were approved, its snapshot.
    /// </summary>
    public static string BasisOf(Ruling ruling, Review review) =>
        Packed.Hash(review.Dates, ruling.Kind == RulingKind.WaiveNotice ? null : review.DataVersion);

    /// <summary>
    /// The basis of an exception for an event: the terms of the events that the security has, or came from.
    /// </summary>
    public static string BasisOf(Ruling ruling, MarketData market)
    {
        var terms = market
            .Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Security.Id == ruling.Id || action.Other?.Id == ruling.Id)
            .Where(action => action.Type != ActionType.Dividend)
            .Select(action =>
                action.Terms with
                {
                    Id = action.Security.Id,
                    OtherId = action.Other?.Id,
                    Origin = default,
                }
            );
        return Packed.Hash(terms);
    }

    /// <summary>All the exceptions that were requested for a review, whatever became of them.</summary>
    public static List<ExceptionRequest> ExceptionsOf(this PortalDb db, Review review) =>
        db.Exceptions.Where(request => request.ReviewId == review.Id).ToList();

    /// <summary>Sends a review's approved exceptions back to the supervisor if their basis has changed.</summary>
    public static void ReopenExceptionsOf(this PortalDb db, Clock clock, Review review)
    {
        foreach (var request in db.ExceptionsOf(review))
        {
            db.ReopenIfChanged(clock, request, BasisOf(request.Ruling, review), "the review's data or dates");
        }
    }

    /// <summary>Does the same for the exceptions for events that have not had their effect yet.</summary>
    public static void ReopenExceptionsWhoseInputsChanged(this PortalDb db, Clock clock, MarketData market)
    {
        var approved = db
            .Exceptions.Where(request => request.ReviewId == null && request.Status == ExceptionStatus.Approved)
            .ToList();
        foreach (var request in approved)
        {
            if (IsYetToApply(db, request, market))
            {
                db.ReopenIfChanged(clock, request, BasisOf(request.Ruling, market), "the security's events");
            }
        }
    }

    /// <summary>Ends the requests that nobody decided on by their expiry.</summary>
    public static void ExpireExceptions(this PortalDb db, Clock clock)
    {
        var pending = db.Exceptions.Where(request => request.Status == ExceptionStatus.Pending).ToList();
        foreach (var request in pending.FindAll(request => request.Ruling.Expires < clock.Today))
        {
            request.Status = ExceptionStatus.Expired;
            db.Record(clock, Actors.System, "exception.expired", request.Subject, "not decided by its expiry");
        }
    }

    private static bool IsYetToApply(PortalDb db, ExceptionRequest request, MarketData market)
    {
        var ruling = request.Ruling;
        var closed = db.Indices.Find(request.IndexId)?.ClosedThrough;
        if (ruling.Kind == RulingKind.BidTreatment && closed < ruling.Expires)
        {
            // The bid is open for as long as the index holds the company.
            var constituents = Calculations.DayOn(db, request.IndexId, DateOnly.MaxValue)?.Constituents ?? [];
            if (constituents.Any(held => held.Id == ruling.Id))
            {
                return true;
            }
        }

        return closed < ExceptionOutlook.FirstDay(ruling, market);
    }

    private static void ReopenIfChanged(
        this PortalDb db,
        Clock clock,
        ExceptionRequest request,
        string basis,
        string what
    )
    {
        if (request.Status != ExceptionStatus.Approved || request.Basis == basis)
        {
            return;
        }

        request.Comment =
            $"{request.DecidedBy} approved this, but {what} have changed since, so it must be approved again.";
        request.Status = ExceptionStatus.Pending;
        request.DecidedBy = null;
        request.DecidedAt = null;
        request.Shown = null;
        request.Basis = null;
        db.Record(clock, Actors.System, "exception.reopened", request.Subject, request.Comment);
        if (request.ReviewId is null)
        {
            Calculations.Touch(db, request.IndexId);
        }
    }
}
