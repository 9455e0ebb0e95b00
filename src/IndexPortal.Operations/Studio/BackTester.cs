using System.Diagnostics;
using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Studio;

/// <summary>The job that back-tests drafts, one at a time, so that closes never wait for a worker.</summary>
public sealed class BackTester(Store store, Markets markets, RuleBooks ruleBooks)
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromMilliseconds(300);

    internal static IQueryable<Proposal> Queue(PortalDb db) =>
        db
            .Proposals.Where(proposal => proposal.Test == TestStatus.Queued && proposal.Stage == ProposalStage.Draft)
            .OrderBy(proposal => proposal.Id);

    /// <summary>On the base date, series start as the rule book says; on any other day, all at once.</summary>
    internal static Launch LaunchOf(RuleBook rules, DateOnly? from) => new(from == rules.BaseDate ? null : from);

    internal void RunNext(CancellationToken stopping)
    {
        if (store.Read(db => Queue(db).FirstOrDefault()) is not { } proposal)
        {
            return;
        }

        try
        {
            Finish(proposal, TestStatus.Done, Packed.Pack(Run(proposal, stopping)), null);
        }
        catch (RefusalException refusal)
        {
            Finish(proposal, TestStatus.Failed, null, refusal.Message);
        }
        finally
        {
            Report(proposal, null);
        }
    }

    private static bool IsStillWanted(PortalDb db, Proposal proposal) =>
        Queue(db).Any(stored => stored.Id == proposal.Id && stored.Revision == proposal.Revision);

    /// <summary>Through the database, since its page may be on another node.</summary>
    private void Report(Proposal proposal, double? done) =>
        store.WriteAside(null, db =>
            db.Proposals.Where(stored => stored.Id == proposal.Id)
                .ExecuteUpdate(stored => stored.SetProperty(running => running.TestProgress, done))
        );

    private Impact Run(Proposal proposal, CancellationToken stopping)
    {
        var (rules, version) = (proposal.Rules(), store.Read(Markets.LatestVersion));
        var (market, from) = (markets.At(version), proposal.TestFrom.GetValueOrDefault());
        var (through, looked) = (market.LastPriceDate.GetValueOrDefault(), default(long?));
        var test = BackTest.Run(new IndexCalculator(rules, market), LaunchOf(rules, from), through, day =>
        {
            stopping.ThrowIfCancellationRequested();
            if (looked is not { } last || Stopwatch.GetElapsedTime(last) > BetweenReports)
            {
                Report(proposal, (day.DayNumber - from.DayNumber) / (through.DayNumber - from.DayNumber + 1.0));
                looked = Stopwatch.GetTimestamp();
                _ = store.Read(db => IsStillWanted(db, proposal)) ? 0 : throw new ConflictException();
            }
        });
        return store.Read(db =>
            Impact.Of(
                db,
                test,
                rules,
                db.Indices.SingleOrDefault(index => index.Id == proposal.ComparedWith) is { } live
                    ? ruleBooks.Of(live)
                    : null,
                market,
                version
            )
        );
    }

    private void Finish(Proposal proposal, TestStatus status, byte[]? impact, string? problem) =>
        store.Write(db =>
        {
            var current = IsStillWanted(db, proposal) ? Proposal.Load(db, proposal.Id) : throw new ConflictException();
            (current.Test, current.TestProblem) = (status, problem);
            db.Impacts.Where(stored => stored.ProposalId == proposal.Id).ExecuteDelete();
            db.Impacts.AddRange(impact is null ? [] : [new StoredImpact { ProposalId = proposal.Id, Data = impact }]);
        });
}
