using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>The one task that stands for all open findings. It quotes the one that presses most.</summary>
internal static class FindingTasks
{
    public static IEnumerable<OpsTask> Of(PortalDb db)
    {
        var open = db.Findings.Where(finding => finding.Status == FindingStatus.Open);

        // Serious findings press most. Among equals, one without a date comes before the earliest that has one.
        var first = open.OrderByDescending(finding => finding.Severity == Severity.Serious)
            .ThenBy(finding => finding.Date != null)
            .ThenBy(finding => finding.Date)
            .ThenBy(finding => finding.Id)
            .FirstOrDefault();
        if (first is null)
        {
            yield break;
        }

        var serious = open.Count(finding => finding.Severity == Severity.Serious);
        var findings = Words.Count(open.Count(), "finding");
        var ofWhichSerious = serious > 0 ? $", {serious} serious" : "";
        yield return new OpsTask(
            Key: "findings",
            For: Roles.Operator,
            Title: $"Resolve {findings} in the data{ofWhichSerious}",
            Detail: $"{first.Subject}: {first.Detail}",
            Link: EveningBoard.FindingsPage,
            IsUrgent: false,
            DueOn: first.Date
        );
    }
}
