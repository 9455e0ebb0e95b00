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

    /// <summary>The findings with a status: the serious ones first, and then the latest.</summary>
    public Page<FindingRecord> List(ClaimsPrincipal user, FindingStatus status, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
        {
            var ordered = db
                .Findings.Where(finding => finding.Status == status)
                .OrderByDescending(finding => finding.Severity == Engine.Checks.Severity.Serious)
                .ThenBy(finding => finding.Date == null)
                .ThenByDescending(finding => finding.Date)
                .ThenBy(finding => finding.Id);
            return Page.Of(ordered, page);
        });
    }

    /// <summary>Records that the data behind a finding is right as it stands, or the best there is.</summary>
    public void Accept(ClaimsPrincipal user, int id, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        store.Write(db => db.Accept(clock, StillOpen(db, id), by, reason));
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

    /// <summary>
    /// Delivers the right value. The checks then run on it as on any other, and close the finding if its cause is gone.
    /// </summary>
    public Delivery Correct(ClaimsPrincipal user, int id, double value, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        var finding = store.Read(db => StillOpen(db, id));
        var delivery = intake.Take(Entry(finding, value, by, reason));
        if (delivery.Version is null)
        {
            throw new RefusalException(delivery.Contents.Problems);
        }

        return delivery;
    }

    /// <summary>
    /// The delivery that would give the right value. A preview of the choice is worked out on the same one.
    /// </summary>
    internal Arrival Entry(FindingRecord finding, double value, string by, string reason)
    {
        Demand.Numbers(value);
        Demand.That(value > 0, "The right value must be above zero.");
        Demand.That(value < LargestValue, "That value is too large to be right. Check its digits.");
        CsvCell[] row = [finding.Date, finding.Subject, value];
        var file = finding.Correctable switch
        {
            CorrectableValue.Close => vault.ReceiveText("prices.csv", CsvWriter.ToText("date,id,close", [row])),
            CorrectableValue.Rate => vault.ReceiveText("fx.csv", CsvWriter.ToText("date,currency,rate", [row])),
            CorrectableValue.Amount => vault.ReceiveText("actions.csv", PaymentText(finding, value)),
            _ => throw new RefusalException("One value cannot correct this finding. Upload the right data instead."),
        };
        return new Arrival(Arrival.Entry, by, reason, [file], Mappings: []);
    }

    private static FindingRecord StillOpen(PortalDb db, int id)
    {
        var finding = FindingLedger.Get(db, id);
        var byWhom = finding.ResolvedBy is null ? "" : $", by {finding.ResolvedBy}";
        Demand.That(finding.Status == FindingStatus.Open, $"This finding is already {finding.Status.Name()}{byWhom}.");
        return finding;
    }

    /// <summary>A table of events with the one payment that the finding is about, at another amount.</summary>
    private string PaymentText(FindingRecord finding, double amount)
    {
        var events = markets.Latest().Find(finding.Subject)?.Actions.Entries ?? [];
        var payments = events
            .Where(entry => entry.Date == finding.Date && entry.Value.Terms.Amount is not null)
            .Select(entry => entry.Value.Terms)
            .ToList();
        Demand.That(
            payments.Count == 1,
            $"{finding.Subject} does not have exactly one payment on that day. "
                + "Cancel the wrong event on its page, and enter the right one."
        );
        return MarketFiles.ActionsText([payments[0] with { Amount = amount }]);
    }
}
