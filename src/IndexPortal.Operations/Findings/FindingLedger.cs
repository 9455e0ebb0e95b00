using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Findings;

/// <summary>
/// Keeps the stored findings in step with what the checks find and what people decide. A finding with an index's id is
/// a gap in what that index needs. One without is a fault in the data itself.
/// </summary>
internal static class FindingLedger
{
    /// <summary>Databases limit the number of parameters in one query.</summary>
    private const int MostKeysInQuery = 500;

    /// <summary>The <see cref="FindingRecord.Key"/> under which a finding is stored.</summary>
    public static string KeyOf(Finding finding, string? indexId) =>
        Packed.Hash(finding.Kind, finding.Subject, finding.Date, finding.Evidence ?? finding.Detail, indexId);

    public static FindingRecord Get(PortalDb db, int id) =>
        db.Findings.SingleOrDefault(stored => stored.Id == id) ?? throw new NotFoundException($"finding {id}");

    /// <summary>The faults in the data itself that nobody has decided on.</summary>
    public static IQueryable<FindingRecord> OpenInData(PortalDb db) =>
        db.Findings.Where(finding => finding.Status == FindingStatus.Open && finding.IndexId == null);

    /// <summary>The serious ones among <see cref="OpenInData"/>.</summary>
    public static List<FindingRecord> SeriousInData(PortalDb db) =>
        [.. OpenInData(db).Where(finding => finding.Severity == Severity.Serious)];

    /// <summary>Those of the findings that are not stored yet, or were corrected and have come back.</summary>
    public static List<Finding> Unrecorded(this PortalDb db, IEnumerable<Finding> findings, string? indexId)
    {
        var byKey = findings
            .DistinctBy(finding => KeyOf(finding, indexId))
            .ToDictionary(finding => KeyOf(finding, indexId));
        var known = Stored(db, byKey.Keys)
            .Where(stored => stored.Status != FindingStatus.Corrected)
            .Select(stored => stored.Key)
            .ToHashSet();
        var unknown = byKey.Where(pair => !known.Contains(pair.Key)).Select(pair => pair.Value);
        return [.. Finding.InOrder(unknown)];
    }

    /// <summary>Stores the findings that are new. One that was corrected and has come back is open again.</summary>
    /// <param name="isHistory">Says whether a finding is of back-filled history, and so is only listed.</param>
    public static void AddFindings(
        this PortalDb db,
        Clock clock,
        IEnumerable<Finding> findings,
        string? indexId,
        Func<Finding, bool> isHistory
    )
    {
        var fresh = db.Unrecorded(findings, indexId);
        var freshKeys = fresh.Select(finding => KeyOf(finding, indexId));
        var corrected = Stored(db, freshKeys).ToDictionary(stored => stored.Key);
        foreach (var finding in fresh)
        {
            if (!corrected.TryGetValue(KeyOf(finding, indexId), out var record))
            {
                record = NewRecord(finding, indexId, clock.UtcNow);
                db.Findings.Add(record);
            }

            var isOnlyListed = finding.Severity == Severity.Note || isHistory(finding);
            ClearDecision(record, isOnlyListed ? FindingStatus.Listed : FindingStatus.Open);
        }
    }

    /// <summary>
    /// Brings the faults in the data up to date after a delivery: closes those that it has mended, adds those that are
    /// new, and notes which accepted ones it has overtaken.
    /// </summary>
    /// <param name="checkedFrom">The first day that the checks looked at; null if they looked at no day.</param>
    public static void ReplaceFindings(
        this PortalDb db,
        Clock clock,
        IReadOnlyList<Finding> findings,
        DateOnly? checkedFrom,
        Delivery delivery,
        Func<Finding, bool> isHistory
    )
    {
        var open = OpenInData(db).Where(finding => finding.Date == null || finding.Date >= checkedFrom);
        var note = delivery.Note.Length > 0 ? $": {delivery.Note}" : "";
        db.CloseMended(clock, open, findings, indexId: null, delivery.By, $"delivery {delivery.Id}{note}");
        db.AddFindings(clock, findings, indexId: null, isHistory);

        var found = findings.Select(finding => KeyOf(finding, indexId: null)).ToHashSet();
        var accepted = db.Findings.Where(finding =>
            finding.Status == FindingStatus.Accepted && finding.IndexId == null && finding.Date >= checkedFrom
        );
        foreach (var finding in accepted.ToList())
        {
            finding.IsOvertaken = !found.Contains(finding.Key);
        }
    }

    /// <summary>
    /// Closes the findings about a close or a rate that was missing, and has come with this delivery.
    /// </summary>
    public static void CloseFilledGaps(this PortalDb db, Clock clock, MarketData market, Delivery delivery)
    {
        var gaps = db.Findings.Where(finding => finding.IndexId != null && finding.Status == FindingStatus.Open);
        foreach (var gap in gaps.ToList().Where(gap => IsFilled(gap, market)))
        {
            MarkCorrected(db, clock, gap, delivery.By, $"delivery {delivery.Id}");
        }
    }

    /// <summary>
    /// Closes the gaps of earlier days whose security or currency has a value of the last close, or has left the index.
    /// </summary>
    /// <param name="stillLacks">
    /// Says whether the index still depends on a subject that has no value of that day.
    /// </param>
    public static void CloseBygoneGaps(
        this PortalDb db,
        Clock clock,
        string indexId,
        DateOnly closed,
        Predicate<string> stillLacks
    )
    {
        var earlier = db.Findings.Where(finding =>
            finding.IndexId == indexId && finding.Status == FindingStatus.Open && finding.Date < closed
        );
        foreach (var gap in NotClosedMeanwhile(earlier).Where(gap => !stillLacks(gap.Subject)))
        {
            MarkCorrected(db, clock, gap, Actors.System, $"the close of {closed.Iso()}, which no longer lacks it");
        }
    }

    /// <summary>Closes those of the open findings that the checks no longer find.</summary>
    public static void CloseMended(
        this PortalDb db,
        Clock clock,
        IQueryable<FindingRecord> open,
        IEnumerable<Finding> stillFound,
        string? indexId,
        string by,
        string reason
    )
    {
        var keys = stillFound.Select(finding => KeyOf(finding, indexId)).ToHashSet();
        foreach (var mended in NotClosedMeanwhile(open).Where(finding => !keys.Contains(finding.Key)))
        {
            MarkCorrected(db, clock, mended, by, reason);
        }
    }

    public static void Accept(this PortalDb db, Clock clock, FindingRecord finding, string by, string reason)
    {
        Decide(finding, FindingStatus.Accepted, by, clock.UtcNow, reason);
        db.Record(clock, by, "finding.accepted", $"finding {finding.Id}", $"{Describe(finding)} Reason: {reason}");
        db.TouchIndices();
    }

    /// <summary>
    /// Opens an accepted finding again or, if later data has taken its cause away, marks it as corrected.
    /// </summary>
    public static void WithdrawAcceptance(this PortalDb db, Clock clock, int id, string by, string reason)
    {
        var finding = Get(db, id);
        Demand.That(
            finding.Status == FindingStatus.Accepted,
            $"This finding is {finding.Status.Name()}, so there is no acceptance to withdraw."
        );
        var detail = $"{Describe(finding)} Accepted by {finding.ResolvedBy}. Reason: {reason}";
        ClearDecision(finding, finding.IsOvertaken ? FindingStatus.Corrected : FindingStatus.Open);
        db.Record(clock, by, "finding.acceptance_withdrawn", $"finding {id}", detail);
        db.TouchIndices();
    }

    private static FindingRecord NewRecord(Finding finding, string? indexId, DateTime raisedAt) =>
        new()
        {
            Key = KeyOf(finding, indexId),
            Kind = finding.Kind,
            Severity = finding.Severity,
            Subject = finding.Subject,
            Date = finding.Date,
            Detail = finding.Detail,
            IndexId = indexId,
            RaisedAt = raisedAt,
        };

    private static string Describe(FindingRecord finding) =>
        $"{finding.Subject} {finding.Date?.Iso()}: {finding.Detail}";

    /// <summary>Reads open findings, less those that this change has closed and not saved yet.</summary>
    private static IEnumerable<FindingRecord> NotClosedMeanwhile(IQueryable<FindingRecord> open) =>
        open.ToList().Where(finding => finding.Status == FindingStatus.Open);

    private static void MarkCorrected(PortalDb db, Clock clock, FindingRecord finding, string by, string reason)
    {
        Decide(finding, FindingStatus.Corrected, by, clock.UtcNow, reason);
        var detail = $"{finding.Subject}: {finding.Detail} Corrected by {reason}";
        db.Record(clock, by, "finding.corrected", $"finding {finding.Id}", detail);
    }

    private static void Decide(FindingRecord finding, FindingStatus status, string? by, DateTime? at, string? reason)
    {
        finding.Status = status;
        finding.ResolvedBy = by;
        finding.ResolvedAt = at;
        finding.Reason = reason;
    }

    private static void ClearDecision(FindingRecord finding, FindingStatus status) =>
        Decide(finding, status, by: null, at: null, reason: null);

    private static bool IsFilled(FindingRecord gap, MarketData market)
    {
        var day = gap.Date.GetValueOrDefault();
        return gap.Kind switch
        {
            FindingKind.MissingRate or FindingKind.StaleRate => market.HasRateOf(gap.Subject, day),
            FindingKind.MissingPrice or FindingKind.StalePrice => market.Find(gap.Subject)?.Prices.HasClose(day)
                == true,
            _ => false,
        };
    }

    private static List<FindingRecord> Stored(PortalDb db, IEnumerable<string> keys)
    {
        var stored = new List<FindingRecord>();
        foreach (var chunk in keys.Chunk(MostKeysInQuery))
        {
            var sought = chunk.ToList();
            stored.AddRange(db.Findings.Where(finding => sought.Contains(finding.Key)));
        }

        return stored;
    }
}
