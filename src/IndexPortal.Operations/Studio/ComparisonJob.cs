using System.Diagnostics;
using IndexPortal.Engine;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Studio;

/// <summary>Carries out the next request to compare a draft's variants, and stores how far it has come.</summary>
internal sealed class ComparisonJob(Store store, Markets markets, RuleBooks ruleBooks)
{
    private readonly Stopwatch sinceReport = new();

    public void RunNext(CancellationToken stopping)
    {
        if (store.Read(db => StoredComparison.Queue(db).FirstOrDefault()) is not { } request)
        {
            return;
        }

        try
        {
            var proposal = store.Read(db => Proposal.Load(db, request.ProposalId));
            var contenders = store.Read(db => Contender.AllOf(db, proposal));
            var version = store.Read(Markets.LatestVersion);
            var trials = new Trials(store, ruleBooks, markets.At(version), done => Report(request, done, stopping));
            var comparison = trials.Compare(contenders, proposal.ComparedWith, request.From, version);
            Finish(request, TestStatus.Done, Packed.Pack(comparison), problem: null);
        }
        catch (RefusalException refusal)
        {
            Finish(request, TestStatus.Failed, data: null, refusal.Message);
        }
    }

    /// <summary>The request's row, or none if it has been cancelled or replaced since the job began.</summary>
    private static IQueryable<StoredComparison> StillWanted(PortalDb db, StoredComparison request) =>
        StoredComparison
            .Queue(db)
            .Where(stored => stored.ProposalId == request.ProposalId && stored.Request == request.Request);

    /// <summary>Stores the progress now and then, and ends the job if its result is no longer wanted.</summary>
    private void Report(StoredComparison request, double done, CancellationToken stopping)
    {
        stopping.ThrowIfCancellationRequested();
        if (sinceReport.IsRunning && sinceReport.Elapsed <= BackTester.BetweenReports)
        {
            return;
        }

        store.WriteAside(turn: null, db =>
            db.Comparisons.Where(stored => stored.ProposalId == request.ProposalId && stored.Request == request.Request)
                .ExecuteUpdate(stored => stored.SetProperty(running => running.Progress, done))
        );
        sinceReport.Restart();
        if (!store.Read(db => StillWanted(db, request).Any()))
        {
            throw new ConflictException();
        }
    }

    private void Finish(StoredComparison request, TestStatus status, byte[]? data, string? problem) =>
        store.Write(db =>
        {
            var current = StillWanted(db, request).SingleOrDefault() ?? throw new ConflictException();
            current.Status = status;
            current.Problem = problem;
            current.Data = data;
        });
}
