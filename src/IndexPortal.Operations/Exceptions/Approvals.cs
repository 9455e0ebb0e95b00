using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Exceptions;

/// <summary>An approval covers the inputs that it was given on. When they change before it is used, it goes back to the supervisor.</summary>
internal static class Approvals
{
    /// <summary>The review's dates and, unless only dates were approved, its snapshot.</summary>
    public static string BasisOf(Ruling ruling, Review review) =>
        Packed.Hash(review.Dates, ruling.Kind == RulingKind.WaiveNotice ? null : review.DataVersion);

    /// <summary>The terms of the events that the security has, or came from.</summary>
    public static string BasisOf(Ruling ruling, MarketData market) =>
        Packed.Hash(
            market
                .Actions.Entries.Where(entry =>
                    (entry.Value.Security.Id == ruling.Id || entry.Value.Other?.Id == ruling.Id)
                    && entry.Value.Type != ActionType.Dividend
                )
                .Select(entry =>
                    entry.Value.Terms with
                    {
                        Id = entry.Value.Security.Id,
                        OtherId = entry.Value.Other?.Id,
                        Origin = default,
                    }
                )
        );

    public static void ReopenExceptionsOf(this PortalDb db, Clock clock, Review review)
    {
        foreach (var request in db.Exceptions.Where(request => request.ReviewId == review.Id).ToList())
        {
            db.ReopenIfChanged(clock, request, BasisOf(request.Ruling, review), "the review's data or dates");
        }
    }

    /// <summary>Those that have not had their effect yet.</summary>
    public static void ReopenExceptionsWhoseInputsChanged(this PortalDb db, Clock clock, MarketData market)
    {
        foreach (
            var request in db
                .Exceptions.Where(request => request.ReviewId == null && request.Status == ExceptionStatus.Approved)
                .ToList()
        )
        {
            var (ruling, closed) = (request.Ruling, db.Indices.Find(request.IndexId)?.ClosedThrough);
            var bidIsOpen =
                ruling.Kind == RulingKind.BidTreatment
                && closed < ruling.Expires
                && Calculations
                    .DayOn(db, request.IndexId, DateOnly.MaxValue)
                    ?.Constituents.Any(held => held.Id == ruling.Id) == true;
            if (bidIsOpen || closed < ExceptionOutlook.FirstDay(ruling, market))
            {
                db.ReopenIfChanged(clock, request, BasisOf(request.Ruling, market), "the security's events");
            }
        }
    }

    public static void ExpireExceptions(this PortalDb db, Clock clock)
    {
        foreach (
            var request in db
                .Exceptions.Where(request => request.Status == ExceptionStatus.Pending)
                .AsEnumerable()
                .Where(request => request.Ruling.Expires < clock.Today)
                .ToList()
        )
        {
            request.Status = ExceptionStatus.Expired;
            db.Record(
                clock,
                Actors.System,
                "exception.expired",
                $"exception {request.Id}",
                "not decided by its expiry"
            );
        }
    }

    private static void ReopenIfChanged(
        this PortalDb db,
        Clock clock,
        ExceptionRequest request,
        string basis,
        string what
    )
    {
        if (request.Status == ExceptionStatus.Approved && request.Basis != basis)
        {
            request.Comment =
                $"{request.DecidedBy} approved this, but {what} have changed since, so it must be approved again.";
            (request.Status, request.DecidedBy, request.DecidedAt, request.Shown, request.Basis) = (
                ExceptionStatus.Pending,
                null,
                null,
                null,
                null
            );
            db.Record(clock, Actors.System, "exception.reopened", $"exception {request.Id}", request.Comment);
            if (request.ReviewId is null)
            {
                Calculations.Touch(db, request.IndexId);
            }
        }
    }
}
