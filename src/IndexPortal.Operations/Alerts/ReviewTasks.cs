using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>The tasks that come from one index's reviews.</summary>
internal sealed class ReviewTasks(IndexRecord index, string indexName, Clock clock)
{
    /// <summary>A review that took effect otherwise than announced is listed for so many days.</summary>
    private const int DaysToListDifference = 7;

    public List<OpsTask> Of(PortalDb db)
    {
        var tasks = db.OpenReviews(index.Id).SelectMany(OfOpenReview).ToList();
        var lately = clock.UtcNow.AddDays(-DaysToListDifference);
        var differing = db
            .Reviews.Where(review => review.IndexId == index.Id && review.ImplementedAt > lately)
            .AsEnumerable()
            .Where(review => review.Reconciliation is { IsClean: false });
        tasks.AddRange(differing.Select(Difference));
        return tasks;
    }

    private static string Link(Review review) => $"/ops/reviews/{review.Id}";

    /// <summary>An urgent task for an operator, due on the day of the review's first announcement.</summary>
    private static OpsTask Urgent(Review review, string key, string title, string detail) =>
        new(key, Roles.Operator, title, detail, Link(review), IsUrgent: true, review.FirstAnnouncement);

    private IEnumerable<OpsTask> OfOpenReview(Review review)
    {
        if (review.LateData is { } lateData)
        {
            yield return LateData(review, lateData);
        }

        if (review.Blocked is { } obstacle)
        {
            var key = $"blocked {review.Id} {Packed.Hash(obstacle)}";
            yield return Urgent(review, key, $"Unblock {InWords(review)}", obstacle);
        }
        else if (review.Stage == ReviewStage.Computed)
        {
            yield return SignOff(review);
        }
        else if (HasSameEveningSignOffSoon(review) && !review.IsWithinBackFill(index))
        {
            yield return BeReady(review);
        }
    }

    private string InWords(Review review) => $"the {review.Name.ToLowerInvariant()} of {indexName}";

    private OpsTask LateData(Review review, string lateData)
    {
        var key = $"late data {review.Id} {Packed.Hash(lateData)}";
        var detail = $"{lateData} Recompute it with that data, or on its snapshot to keep it as it is.";
        return Urgent(review, key, $"Late data for {InWords(review)}", detail);
    }

    private OpsTask SignOff(Review review)
    {
        var due = review.FirstAnnouncement;
        var isLate = clock.Today > due;
        var key = $"sign-off {review.Id} {due.Iso()} {isLate} {review.FirstSignedBy}".TrimEnd();
        var title = isLate ? $"Not signed off in time: {InWords(review)}" : $"Sign off {InWords(review)}";
        var verb = isLate ? "was" : "is";
        var detail =
            $"It {verb} due to be announced on {due.Iso()}, "
            + $"and is not implemented without a sign-off. {review.PullWarning}";
        var isUrgent = DueDates.IsNear(due, clock);
        var task = new OpsTask(key, Roles.Operator, title, detail.TrimEnd(), Link(review), isUrgent, due);
        if (review.FirstSignedBy is not { } first)
        {
            return task;
        }

        var why = $"{first} has signed it with their own late data in it, so it needs a second person.";
        return task with { For = Roles.Supervisor, Detail = $"{why} {task.Detail}" };
    }

    /// <summary>
    /// Whether the review will soon be computed and announced on one evening. An evening that is past needs no
    /// warning: the index is behind, and its late close says so.
    /// </summary>
    private bool HasSameEveningSignOffSoon(Review review) =>
        review.Stage == ReviewStage.Scheduled
        && review.Dates.CutOff == review.FirstAnnouncement
        && review.Dates.CutOff >= clock.Today
        && DueDates.IsNear(review.Dates.CutOff, clock);

    private OpsTask BeReady(Review review)
    {
        var day = review.FirstAnnouncement.Iso();
        var detail =
            $"It is computed after the close of {day} and is due to be announced "
            + "the same evening, so someone must be there to sign it off.";
        return Urgent(review, $"same evening {review.Id} {day}", $"Be ready to sign off {InWords(review)}", detail);
    }

    private OpsTask Difference(Review review) =>
        new(
            Key: $"unreconciled {review.Id}",
            For: Roles.Operator,
            Title: $"{indexName} differs from its announced composition",
            Detail: "No event accounts for the difference.",
            Link: Link(review),
            IsUrgent: true
        );
}
