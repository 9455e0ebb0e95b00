using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>The tasks that come from jobs and feeds that fail, and from the files that feeds set aside.</summary>
internal static class FailureTasks
{
    private const int FeedFailuresToAlert = 3;
    private const int MostNames = 3;

    public static List<OpsTask> Of(PortalDb db, PortalSettings settings)
    {
        var jobs = db.JobFailures.ToList();
        var feeds = db.Feeds.ToList().FindAll(feed => settings.Feeds.GetValueOrDefault(feed.Name)?.Enabled == true);
        var failing = feeds.Where(feed => feed.Failures > 0);
        return [.. jobs.Select(OfJob), .. failing.Select(OfFeed), .. feeds.Select(OfSetAside).OfType<OpsTask>()];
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

    /// <summary>
    /// One task for all of a feed's refused files; null if it has none. Each further file alerts anew.
    /// </summary>
    private static OpsTask? OfSetAside(FeedState feed)
    {
        var memory = FeedMemory.Of(feed);
        var refused = memory.Refused();
        if (refused.MaxBy(RefusedSince) is not { } latest)
        {
            return null;
        }

        return new OpsTask(
            Key: $"feed {feed.Name} set aside {RefusedSince(latest).Ticks}",
            For: Roles.Operator,
            Title: $"The feed {feed.Name} has set aside {Words.Some(refused.Select(file => file.Name), MostNames)}",
            Detail: $"{latest.Cause} {Consequence(memory)}Have the file mended, mend its mapping, or give it up.",
            Link: EveningBoard.DeliveriesPage,
            IsUrgent: memory.Missing().Count > 0
        );
    }

    private static DateTime RefusedSince(FeedFile file) => file.RefusedAt ?? file.Since;

    private static string Consequence(FeedMemory memory)
    {
        if (memory.HoldingCloses().Count > 0)
        {
            return "Meanwhile this feed's prices wait, and so does any close that could be wrong without it. ";
        }

        if (memory.Refused().Exists(Belonging.HoldsEveryClose))
        {
            return "Meanwhile this feed's closes wait, since they could be wrong without it. ";
        }

        var waiting = memory.Waiting().ConvertAll(file => file.Name);
        return waiting.Count == 0 ? "" : $"Set aside with it: {Words.Some(waiting, MostNames)}. ";
    }
}
