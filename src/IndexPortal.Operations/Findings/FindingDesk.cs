using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Findings;

/// <summary>The queue of findings: each is accepted or corrected, with a reason.</summary>
public sealed class FindingDesk(Store store, Gate gate, Intake intake, FileVault vault, Markets markets, Clock clock)
{
    private const double LargestValue = 1e15;

    public Page<FindingRecord> List(ClaimsPrincipal user, FindingStatus status, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
            Page.Of(
                db.Findings.Where(finding => finding.Status == status)
                    .OrderByDescending(finding => finding.Severity == Engine.Checks.Severity.Serious)
                    .ThenBy(finding => finding.Date == null)
                    .ThenByDescending(finding => finding.Date)
                    .ThenBy(finding => finding.Id),
                page
            )
        );
    }

    /// <summary>The data is right as it stands, or the best there is.</summary>
    public void Accept(ClaimsPrincipal user, int id, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        store.Write(db =>
        {
            var finding = StillOpen(db, id);
            FindingLedger.Resolve(finding, FindingStatus.Accepted, by, clock.UtcNow, reason);
            db.Record(
                clock,
                by,
                "finding.accepted",
                $"finding {id}",
                $"{finding.Subject} {finding.Date?.Iso()}: {finding.Detail} Reason: {reason}"
            );
            db.TouchIndices();
        });
    }

    /// <summary>
    /// Opens an accepted finding again. The audit log keeps the acceptance, and closes made with it stand.
    /// </summary>
    public void WithdrawAcceptance(ClaimsPrincipal user, int id, string reason)
    {
        var by = gate.Require(user, Roles.Operator | Roles.Supervisor);
        reason = Demand.Text(reason, "a reason");
        store.Write(db => db.WithdrawAcceptance(clock, id, by, reason));
    }

    /// <summary>Delivers the right value. The checks then run on it as on any other, and close the finding if its cause is gone.</summary>
    public Delivery Correct(ClaimsPrincipal user, int id, double value, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        var finding = store.Read(db => StillOpen(db, id));
        var delivery = intake.Take(Entry(finding, value, by, reason));
        return delivery.Version is null ? throw new RefusalException(delivery.Contents.Problems) : delivery;
    }

    /// <summary>The delivery that gives the right value. Its preview is worked on the same.</summary>
    internal Arrival Entry(FindingRecord finding, double value, string by, string reason)
    {
        Demand.Numbers(value);
        Demand.That(value is > 0 and < LargestValue, "The right value must be above zero.");
        CsvCell[] row = [finding.Date, finding.Subject, value];
        var file = finding.Correctable switch
        {
            "close" => vault.ReceiveText("prices.csv", CsvWriter.ToText("date,id,close", [row])),
            "rate" => vault.ReceiveText("fx.csv", CsvWriter.ToText("date,currency,rate", [row])),
            "amount" => vault.ReceiveText(
                "actions.csv",
                MarketFiles.ActionsText([Payment(finding).Terms with { Amount = value }])
            ),
            _ => throw new RefusalException("One value cannot correct this finding. Upload the right data instead."),
        };
        return new Arrival(Arrival.Entry, by, reason, [file], []);
    }

    private static FindingRecord StillOpen(PortalDb db, int id)
    {
        var finding = db.Findings.SingleOrDefault(stored => stored.Id == id)
            ?? throw new NotFoundException($"finding {id}");
        Demand.That(
            finding.Status == FindingStatus.Open,
            $"This finding is already {finding.Status.Name()}{(finding.ResolvedBy is null ? "" : $", by {finding.ResolvedBy}")}."
        );
        return finding;
    }

    private CorporateAction Payment(FindingRecord finding) =>
        markets
            .Latest()
            .Find(finding.Subject)
            ?.Actions.Entries.Where(entry => entry.Date == finding.Date && entry.Value.Terms.Amount is not null)
            .ToList()
            is [var only]
            ? only.Value
            : throw new RefusalException(
                $"{finding.Subject} does not have exactly one payment on that day. Cancel the wrong event on its page, and enter the right one."
            );
}
