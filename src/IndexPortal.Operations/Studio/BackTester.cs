using System.Diagnostics;
using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Studio;

/// <summary>
/// The job that back-tests drafts, one at a time, so that closes never wait for a worker. When no draft waits, it
/// compares variants.
/// </summary>
public sealed class BackTester(Store store, Markets markets, RuleBooks ruleBooks)
{
    internal static readonly TimeSpan BetweenReports = TimeSpan.FromMilliseconds(300);

    /// <summary>Whether a back-test or a comparison of variants waits.</summary>
    internal static bool HasWork(PortalDb db) => Queue(db).Any() || StoredComparison.Queue(db).Any();

    /// <summary>The drafts that wait for their back-test, the oldest first.</summary>
    internal static IQueryable<Proposal> Queue(PortalDb db) =>
        db
            .Proposals.Where(proposal => proposal.Test == TestStatus.Queued && proposal.Stage == ProposalStage.Draft)
            .OrderBy(proposal => proposal.Id);

    /// <summary>
    /// How a back-test starts. On the base date, series start as the rule book says; on any other day, all at once.
    /// </summary>
    internal static Launch LaunchOf(RuleBook rules, DateOnly? from) => new(from == rules.BaseDate ? null : from);

    internal void RunNext(CancellationToken stopping)
    {
        if (store.Read(db => Queue(db).FirstOrDefault()) is not { } proposal)
        {
            new ComparisonJob(store, markets, ruleBooks).RunNext(stopping);
            return;
        }

        try
        {
            var impact = Run(proposal, stopping);
            Finish(proposal, TestStatus.Done, Packed.Pack(impact), problem: null);
        }
        catch (RefusalException refusal)
        {
            Finish(proposal, TestStatus.Failed, impact: null, refusal.Message);
        }
        finally
        {
            Report(proposal, done: null);
        }
    }

    /// <summary>Ends the job if the test was cancelled, or its draft was changed, since the job began.</summary>
    private static Proposal RequireStillWanted(PortalDb db, Proposal proposal) =>
        Queue(db).SingleOrDefault(stored => stored.Id == proposal.Id && stored.Revision == proposal.Revision)
        ?? throw new ConflictException();

    /// <summary>
    /// Stores how far the test has come. Its page reads that from the database, maybe on another node.
    /// </summary>
    /// <param name="done">From 0 to 1, or null once the test has ended.</param>
    private void Report(Proposal proposal, double? done) =>
        store.WriteAside(turn: null, db =>
            db.Proposals.Where(stored => stored.Id == proposal.Id)
                .ExecuteUpdate(stored => stored.SetProperty(running => running.TestProgress, done))
        );

    private Impact Run(Proposal proposal, CancellationToken stopping)
    {
        var rules = proposal.Rules();
        var version = store.Read(Markets.LatestVersion);
        var market = markets.At(version);
        var test = Calculate(proposal, rules, market, stopping);
        return store.Read(db =>
        {
            var running = db.Indices.SingleOrDefault(index => index.Id == proposal.ComparedWith);
            var liveRules = running is null ? null : ruleBooks.Of(running);
            return new ImpactAnalysis(db, test, rules, liveRules, market).Impact(version);
        });
    }

    private BackTest Calculate(Proposal proposal, RuleBook rules, MarketData market, CancellationToken stopping)
    {
        var from = proposal.TestFrom.GetValueOrDefault();
        var through = market.LastPriceDate.GetValueOrDefault();
        var days = through.DayNumber - from.DayNumber + 1.0;
        var sinceReport = new Stopwatch();
        return BackTest.Run(new IndexCalculator(rules, market), LaunchOf(rules, from), through, AfterClose);

        void AfterClose(DateOnly day)
        {
            stopping.ThrowIfCancellationRequested();
            if (!sinceReport.IsRunning || sinceReport.Elapsed > BetweenReports)
            {
                Report(proposal, (day.DayNumber - from.DayNumber) / days);
                sinceReport.Restart();
                store.Read(db => RequireStillWanted(db, proposal));
            }
        }
    }

    private void Finish(Proposal proposal, TestStatus status, byte[]? impact, string? problem) =>
        store.Write(db =>
        {
            var current = RequireStillWanted(db, proposal);
            current.Test = status;
            current.TestProblem = problem;
            db.Impacts.Where(stored => stored.ProposalId == proposal.Id).ExecuteDelete();
            if (impact is not null)
            {
                db.Impacts.Add(new StoredImpact { ProposalId = proposal.Id, Data = impact });
            }
        });
}
