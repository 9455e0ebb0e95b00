using System.Data.Common;
using Hangfire;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Nodes;

/// <summary>Whether this node can do its part now. Anyone may ask, so the answer names nothing.</summary>
public sealed class Health(Node node, Store store, JobStorage jobs, Clock clock)
{
    private static readonly TimeSpan Silent = TimeSpan.FromMinutes(5);

    private readonly Lock checking = new();
    private Verdict last = new(false, "back-filling");

    /// <summary>Whoever asks during a check gets the answer before it, so no number of probes takes more than one connection.</summary>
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

    /// <summary>A web node stays ready without workers: what is published is still right, and should still be served.</summary>
    private Verdict Examine()
    {
        try
        {
            Ping();
            var hasWorker =
                node.Progress.IsBackFilled
                && jobs.GetMonitoringApi()
                    .Servers()
                    .Any(server => clock.RealUtcNow - (server.Heartbeat ?? server.StartedAt) < Silent);
            return !node.Progress.IsBackFilled ? new(false, "back-filling")
                : !node.Works ? new(true, hasWorker ? "ready" : "ready, but no worker is running")
                : hasWorker && clock.RealUtcNow - node.Progress.LastRound < Silent ? new(true, "ready")
                : new(false, "jobs are not running");
        }
        catch (Exception error) when (error is DbException || store.Dialect.Explain(error) is not null)
        {
            return new(false, "the database cannot be used");
        }
    }

    /// <summary>Past EF Core, whose retries would keep a probe waiting.</summary>
    private void Ping()
    {
        using var db = store.Open();
        var connection = db.Database.GetDbConnection();
        connection.Open();
        using var command = connection.CreateCommand();
        (command.CommandText, command.CommandTimeout) = ("SELECT COUNT(*) FROM \"Signals\"", 5);
        command.ExecuteScalar();
    }

    public sealed record Verdict(bool IsReady, string Text);
}
