using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>Gathers what people have decided about an index, as an input to its calculation.</summary>
internal static class StandingDirections
{
    /// <summary>The approved exceptions and changed dates that can still matter.</summary>
    public static Directions Of(PortalDb db, IndexRecord index)
    {
        // A review under way looks back to its cut-off.
        var cutOffs = db.OpenReviews(index.Id).Select(review => (DateOnly?)review.Dates.CutOff);
        var since = cutOffs.Append(index.ClosedThrough).Min();
        return new Directions(Rulings(db, index, since), OwnDates(db, index));
    }

    private static List<Ruling> Rulings(PortalDb db, IndexRecord index, DateOnly? since) =>
        db
            .Exceptions.Where(request => request.IndexId == index.Id && request.Status == ExceptionStatus.Approved)
            .OrderBy(request => request.Id)
            .AsEnumerable()
            .Select(request => request.AsInput())
            .Where(ruling => ruling.CanMatterFrom(since))
            .ToList();

    /// <summary>
    /// The dates of moved and extraordinary reviews. They matter until both the day on which the review takes effect
    /// and the day for which it was first scheduled have passed.
    /// </summary>
    private static List<ReviewDates> OwnDates(PortalDb db, IndexRecord index)
    {
        var closed = index.ClosedThrough ?? DateOnly.MinValue;
        return db
            .Reviews.Where(review => review.IndexId == index.Id && review.HasOwnDates)
            .OrderBy(review => review.Id)
            .AsEnumerable()
            .Select(review => review.Dates)
            .Where(dates => dates.Effective >= closed || dates.Scheduled >= closed)
            .ToList();
    }
}
