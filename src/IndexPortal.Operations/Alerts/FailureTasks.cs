using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>The tasks that come from jobs and feeds that fail.</summary>
internal static class FailureTasks
{
    private const int FeedFailuresToAlert = 3;

    public static List<OpsTask> Of(PortalDb db, PortalSettings settings)
    {
        var jobs = db.JobFailures.ToList();
        var feeds = db
            .Feeds.Where(feed => feed.Failures > 0)
            .AsEnumerable()
            .Where(feed => settings.Feeds.GetValueOrDefault(feed.Name)?.Enabled == true);
        return [.. jobs.Select(OfJob), .. feeds.Select(OfFeed)];
    }

    private static OpsTask OfJob(JobFailure failure) =>
        new(
            Key: $"job {failure.Job} {failure.Since.Ticks}",
            For: Roles.Administrator,
            Title: $"A job keeps failing: {failure.Job}",
            Detail: $"{failure.Message} It is tried again every minute.",
            Link: "/ops/jobs",
            IsUrgent: true
        );

    private static OpsTask OfFeed(FeedState feed) =>
        new(
            Key: $"feed {feed.Name} {feed.LastSuccessAt?.Ticks}",
            For: Roles.Operator,
            Title: $"The feed {feed.Name} is failing",
            Detail: $"{Words.Count(feed.Failures, "failure")} in a row: {feed.LastError}",
            Link: EveningBoard.DeliveriesPage,
            IsUrgent: feed.Failures >= FeedFailuresToAlert
        );
}
