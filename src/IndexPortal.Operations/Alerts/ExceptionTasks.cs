using IndexPortal.Operations.Access;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>The supervisor's tasks to decide on requests for exceptions.</summary>
internal static class ExceptionTasks
{
    /// <param name="indexNames">The indices' names, by id.</param>
    public static IEnumerable<OpsTask> Of(PortalDb db, Dictionary<string, string> indexNames, Clock clock)
    {
        var pending = db.Exceptions.Where(request => request.Status == ExceptionStatus.Pending).ToList();
        foreach (var request in pending)
        {
            var due = DueOn(db, request);
            var hasComment = request.Comment is not null;
            var isFromSystem = request.RequestedBy == Actors.System;
            yield return new OpsTask(
                Key: $"exception {request.Id} {!hasComment}",
                For: Roles.Supervisor,
                Title: $"Decide on an exception for {indexNames[request.IndexId]}",
                Detail: $"{request.RequestedBy} asks to {request.Ruling.Describe()}.",
                Link: $"/ops/exceptions/{request.Id}",
                IsUrgent: hasComment || isFromSystem || DueDates.IsNear(due, clock),
                DueOn: due
            );
        }
    }

    private static DateOnly DueOn(PortalDb db, ExceptionRequest request)
    {
        if (request.Ruling.Date is { } date)
        {
            return date;
        }

        return request.ReviewId is { } reviewId ? db.Review(reviewId).FirstAnnouncement : request.Ruling.Expires;
    }
}
