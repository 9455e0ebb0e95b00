using IndexPortal.Engine.Checks;
using IndexPortal.Operations.Audit;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Findings;

/// <summary>Keeps the stored findings in step with what the checks find.</summary>
internal static class FindingLedger
{
    public static string KeyOf(Finding finding, string? indexId) => Packed.Hash(finding.Kind, finding.Subject, finding.Date, finding.Evidence ?? finding.Detail, indexId);

    /// <summary>The serious faults in the data itself that nobody has decided on.</summary>
    public static List<FindingRecord> SeriousInData(PortalDb db) =>
        [.. db.Findings.Where(finding => finding.Status == FindingStatus.Open && finding.Severity == Severity.Serious && finding.IndexId == null)];

    public static List<Finding> Unrecorded(this PortalDb db, IEnumerable<Finding> findings, string? indexId)
    {
        var byKey = findings.DistinctBy(finding => KeyOf(finding, indexId)).ToDictionary(finding => KeyOf(finding, indexId));
        var known = Stored(db, byKey.Keys).Where(stored => stored.Status != FindingStatus.Corrected).Select(stored => stored.Key).ToHashSet();
        return [.. Finding.InOrder(byKey.Where(pair => !known.Contains(pair.Key)).Select(pair => pair.Value))];
    }

    /// <summary>A finding that was corrected and has come back is open again.</summary>
    public static void AddFindings(this PortalDb db, Clock clock, IEnumerable<Finding> findings, string? indexId, Func<Finding, bool> isHistory)
    {
        var fresh = db.Unrecorded(findings, indexId);
        var corrected = Stored(db, fresh.Select(finding => KeyOf(finding, indexId))).ToDictionary(stored => stored.Key);
        foreach (var finding in fresh)
        {
            var record = corrected.GetValueOrDefault(KeyOf(finding, indexId)) ?? db.Findings.Add(new FindingRecord
            {
                Key = KeyOf(finding, indexId),
                Kind = finding.Kind,
                Severity = finding.Severity,
                Subject = finding.Subject,
                Date = finding.Date,
                Detail = finding.Detail,
                IndexId = indexId,
                RaisedAt = clock.UtcNow,
            }).Entity;
            Resolve(record, finding.Severity == Severity.Note || isHistory(finding) ? FindingStatus.Listed : FindingStatus.Open, null, null, null);
        }
    }

    /// <summary>After a delivery: adds what is new, and closes what it has mended.</summary>
    public static void ReplaceFindings(this PortalDb db, Clock clock, IReadOnlyList<Finding> findings, DateOnly? checkedFrom, Delivery delivery, Func<Finding, bool> isHistory)
    {
        var open = db.Findings.Where(finding => finding.Status == FindingStatus.Open && finding.IndexId == null && (finding.Date == null || finding.Date >= checkedFrom));
        db.CloseMended(clock, open, findings, null, delivery.By, $"delivery {delivery.Id}{(delivery.Note.Length > 0 ? $": {delivery.Note}" : "")}");
        db.AddFindings(clock, findings, null, isHistory);
    }

    public static void CloseMended(this PortalDb db, Clock clock, IQueryable<FindingRecord> open, IEnumerable<Finding> stillFound, string? indexId, string by, string reason)
    {
        var keys = stillFound.Select(finding => KeyOf(finding, indexId)).ToHashSet();
        foreach (var mended in open.ToList().Where(finding => finding.Status == FindingStatus.Open && !keys.Contains(finding.Key)))
        {
            Resolve(mended, FindingStatus.Corrected, by, clock.UtcNow, reason);
            db.Record(clock, by, "finding.corrected", $"finding {mended.Id}", $"{mended.Subject}: {mended.Detail} Corrected by {reason}");
        }
    }

    public static void Resolve(FindingRecord finding, FindingStatus status, string? by, DateTime? at, string? reason) =>
        (finding.Status, finding.ResolvedBy, finding.ResolvedAt, finding.Reason) = (status, by, at, reason);

    private static List<FindingRecord> Stored(PortalDb db, IEnumerable<string> keys) =>
        [.. keys.Chunk(500).Select(chunk => chunk.ToList()).SelectMany(chunk => db.Findings.Where(finding => chunk.Contains(finding.Key)))];
}
