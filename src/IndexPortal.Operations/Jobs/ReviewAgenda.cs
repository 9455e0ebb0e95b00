using IndexPortal.Engine.Exceptions;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Reviews;

namespace IndexPortal.Operations.Jobs;

/// <summary>Says which step is due for a review whose cut-off has been closed.</summary>
internal static class ReviewAgenda
{
    /// <summary>The review's next job, or null while it waits for a date or for a person.</summary>
    /// <param name="approved">The index's approved exceptions.</param>
    public static JobKind? Next(IndexRecord index, Review review, int version, List<ExceptionRequest> approved)
    {
        if (review.Stage == ReviewStage.Scheduled)
        {
            return JobKind.PullCutOffData;
        }

        if (approved.Exists(request => request.ReviewId == review.Id && request.Ruling.Kind == RulingKind.CancelReview))
        {
            return JobKind.CancelReview;
        }

        // The back-filled history has grown past its announcement since it was pulled.
        if (!review.IsBackTested && !review.IsAnnounced && review.IsWithinBackFill(index))
        {
            return JobKind.PullCutOffData;
        }

        if (review.Blocked is not null)
        {
            // A back-test tries again by itself when there is newer data.
            return review.IsBackTested && review.DataVersion < version ? JobKind.PullCutOffData : null;
        }

        if (review.Stage == ReviewStage.DataPulled)
        {
            return JobKind.ComputeReview;
        }

        return NextByDate(review, index.ClosedThrough.GetValueOrDefault());
    }

    /// <summary>The next step of a computed review, if the day for that step has been closed.</summary>
    private static JobKind? NextByDate(Review review, DateOnly closed)
    {
        var dates = review.Dates;
        if (review.PriceRunId is null && dates.Pricing <= closed)
        {
            return JobKind.PriceReview;
        }

        if (review.Stage == ReviewStage.SignedOff && dates.Announcement <= closed)
        {
            return JobKind.AnnounceSelection;
        }

        var mayBeAnnounced = review.Stage is ReviewStage.SignedOff or ReviewStage.SelectionAnnounced;
        if (mayBeAnnounced && dates.CompositionAnnouncement <= closed)
        {
            return JobKind.AnnounceComposition;
        }

        if (review.Stage == ReviewStage.CompositionAnnounced && dates.Effective <= closed)
        {
            return JobKind.ImplementReview;
        }

        return null;
    }
}
