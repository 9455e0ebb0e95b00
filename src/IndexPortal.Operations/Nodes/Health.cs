using System.Data.Common;
using Hangfire;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Nodes;

/// <summary>Says whether this node can do its part now. Anyone may ask, so the answer names nothing.</summary>
public sealed class Health(Node node, Store store, JobStorage jobs, Clock clock)
{
    private const int PingTimeoutSeconds = 5;

    /// <summary>A worker that has given no sign of life for this long counts as not running.</summary>
    private static readonly TimeSpan Silent = TimeSpan.FromMinutes(5);

    private static readonly Verdict BackFilling = new(IsReady: false, "back-filling");
    private static readonly Verdict Ready = new(IsReady: true, "ready");

    private readonly Lock checking = new();
    private Verdict last = BackFilling;

    /// <summary>
    /// Checks the node. Whoever asks during a check gets the answer before it, so no number of probes takes more than
    /// one connection.
    /// </summary>
    public Verdict Check()
    {
        if (checking.TryEnter())
        {
            try
            {
                last = Examine();
            }
            finally
            {
                checking.Exit();
            }
        }

        return last;
    }

    private Verdict Examine()
    {
        try
        {
            Ping();
            return node.Progress.IsBackFilled ? ExamineJobs() : BackFilling;
        }
        catch (Exception error) when (error is DbException || store.Dialect.Explain(error) is not null)
        {
            return new Verdict(IsReady: false, "the database cannot be used");
        }
    }

    private Verdict ExamineJobs()
    {
        var servers = jobs.GetMonitoringApi().Servers();
        var hasWorker = servers.Any(server => IsRecent(server.Heartbeat ?? server.StartedAt));
        if (!node.Works)
        {
            // A web node stays ready without workers: what is published is still right, and should still be served.
            return hasWorker ? Ready : new Verdict(IsReady: true, "ready, but no worker is running");
        }

        var jobsRun = hasWorker && IsRecent(node.Progress.LastRound);
        return jobsRun ? Ready : new Verdict(IsReady: false, "jobs are not running");
    }

    private bool IsRecent(DateTime signOfLife) => clock.RealUtcNow - signOfLife < Silent;

    /// <summary>Asks the database directly, since EF Core's retries would keep a probe waiting.</summary>
    private void Ping()
    {
        using var db = store.Open();
        var connection = db.Database.GetDbConnection();
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = "SELECT COUNT(*) FROM \"Signals\"";
        command.CommandTimeout = PingTimeoutSeconds;
        command.ExecuteScalar();
    }

    /// <summary>Whether the node is ready, and a few words on why.</summary>
    public sealed record Verdict(bool IsReady, string Text);
}
