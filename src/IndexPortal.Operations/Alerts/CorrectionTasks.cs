using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>
/// The supervisor's tasks to decide on corrections. One task stands for all the indices that one decision settles.
/// </summary>
internal static class CorrectionTasks
{
    private const int MostNamesInTitle = 3;

    /// <param name="indexNames">The indices' names, by id.</param>
    public static IEnumerable<OpsTask> Of(PortalDb db, Dictionary<string, string> indexNames)
    {
        var pending = db
            .Corrections.Where(correction => correction.Status == CorrectionStatus.Pending)
            .OrderBy(correction => correction.Id)
            .ToList();
        var listed = new HashSet<int>();
        foreach (var correction in pending)
        {
            if (listed.Contains(correction.Id))
            {
                continue;
            }

            List<Correction> group = [correction, .. CorrectionCauses.DecidedWith(db, correction)];
            listed.UnionWith(group.Select(member => member.Id));
            yield return Decide(group, indexNames);
        }
    }

    private static OpsTask Decide(List<Correction> group, Dictionary<string, string> indexNames)
    {
        var first = group[0];
        var names = Words.Some(group.Select(member => indexNames[member.IndexId]), MostNamesInTitle);
        var cause = first.Arithmetic is null ? "New data" : "The upgraded arithmetic";
        var earliest = group.Min(member => member.Effect.From);
        var detail = $"{cause} changes the levels from {earliest.Iso()}.";
        if (group.Exists(member => member.Effect.CarriesForward))
        {
            detail += " The next close waits for the decision.";
        }

        return new OpsTask(
            Key: $"correction {first.Id}",
            For: Roles.Supervisor,
            Title: $"Decide on a correction of {names}",
            Detail: detail,
            Link: $"/ops/corrections/{first.Id}",
            IsUrgent: true
        );
    }
}
