using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>Asks for a comparison of a draft's variants, and shows it. It is not the impact analysis.</summary>
public sealed class ComparisonDesk(Store store, Gate gate, Markets markets, Clock clock)
{
    public ComparisonState Get(ClaimsPrincipal user, int id)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
        {
            var proposal = Proposal.Load(db, id);
            if (StoredComparison.Of(db, id) is not { } stored)
            {
                return new ComparisonState(TestStatus.None);
            }

            var isAbandoned = stored.Status == TestStatus.Queued && proposal.Stage != ProposalStage.Draft;
            var status = isAbandoned ? TestStatus.Cancelled : stored.Status;
            var progress = status == TestStatus.Queued ? stored.Progress : null;
            var result = stored.Data is null ? null : Packed.Unpack<Comparison>(stored.Data);
            return new ComparisonState(status, stored.From, progress, stored.Problem)
            {
                Result = result is null ? null : StillTrue(result, Contender.AllOf(db, proposal)),
                HasNewerData = result?.DataVersion < Markets.LatestVersion(db),
            };
        });
    }

    /// <summary>Queues the draft and its variants for a back-test each, in place of the last comparison.</summary>
    /// <param name="from">The first day, or null for the base date of the first text that reads.</param>
    public void Start(ClaimsPrincipal user, int id, DateOnly? from)
    {
        var by = gate.Require(user, Roles.Operator);
        var market = markets.Latest();
        store.Write(db =>
        {
            var proposal = Proposal.LoadDraft(db, id);
            var first = Contender.AllOf(db, proposal).Find(contender => DraftMistake.In(contender.Yaml).Count == 0);
            Demand.That(first is not null, "Neither the draft nor a variant can be read. Mend one of them first.");
            var request = StoredComparison.Of(db, id) ?? db.Comparisons.Add(new() { ProposalId = id }).Entity;
            request.From = new Launch(from).StartDate(RuleBookDraft.File(first.Yaml).Read(), market);
            request.Request++;
            request.Status = TestStatus.Queued;
            request.Progress = null;
            request.Problem = null;
            request.Data = null;
            proposal.AddAuthor(by);
            db.Record(clock, by, "proposal.compared", proposal.Subject, $"from {request.From.Iso()}");
        });
    }

    public void Cancel(ClaimsPrincipal user, int id)
    {
        var by = gate.Require(user, Roles.Operator);
        store.Write(db =>
        {
            var proposal = Proposal.LoadDraft(db, id);
            var request = StoredComparison.Of(db, id);
            Demand.That(request?.Status == TestStatus.Queued, "No comparison of its variants is running.");
            request.Status = TestStatus.Cancelled;
            db.Record(clock, by, "proposal.comparison_cancelled", proposal.Subject, "");
        });
    }

    /// <summary>
    /// The result as far as it is about today's texts, under today's names. So no figure stands under the name of a
    /// text that did not give it.
    /// </summary>
    private static Comparison StillTrue(Comparison result, List<Contender> contenders)
    {
        var lines = new List<ComparedLine>();
        var leftOut = new List<LeftOut>();
        foreach (var contender in contenders)
        {
            if (result.Lines.FirstOrDefault(line => contender.WasTestedAs(line.Of)) is { } tested)
            {
                lines.Add(tested with { Of = contender.Of });
            }
            else
            {
                var reason = result.LeftOut.FirstOrDefault(failed => contender.WasTestedAs(failed.Of))?.Reason;
                leftOut.Add(
                    new LeftOut(contender.Of, reason ?? "Its text is newer than this comparison. Compare again.")
                );
            }
        }

        lines.AddRange(result.Lines.Where(line => line.Of.TextHash is null));
        leftOut.AddRange(result.LeftOut.Where(missing => missing.Of.TextHash is null));
        return result with { Lines = lines, LeftOut = leftOut };
    }
}
