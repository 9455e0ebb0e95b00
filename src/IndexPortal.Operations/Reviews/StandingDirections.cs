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
        var since = db.OpenReviews(index.Id)
            .Select(review => (DateOnly?)review.Dates.CutOff)
            .Append(index.ClosedThrough)
            .Min();
        return new Directions(
            [
                .. db
                    .Exceptions.Where(request =>
                        request.IndexId == index.Id && request.Status == ExceptionStatus.Approved
                    )
                    .OrderBy(request => request.Id)
                    .AsEnumerable()
                    .Select(request => request.AsInput())
                    .Where(ruling => ruling.CanMatterFrom(since)),
            ],
            [
                .. db
                    .Reviews.Where(review => review.IndexId == index.Id && review.HasOwnDates)
                    .OrderBy(review => review.Id)
                    .AsEnumerable()
                    .Select(review => review.Dates)
                    .Where(dates => !(dates.Effective < index.ClosedThrough && dates.Scheduled < index.ClosedThrough)),
            ]
        );
    }
}
