using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Findings;

/// <summary>Keeps the stored findings in step with what the checks find.</summary>
internal static class FindingLedger
{
    public static string KeyOf(Finding finding, string? indexId) =>
        Packed.Hash(finding.Kind, finding.Subject, finding.Date, finding.Evidence ?? finding.Detail, indexId);

    /// <summary>The serious faults in the data itself that nobody has decided on.</summary>
    public static List<FindingRecord> SeriousInData(PortalDb db) =>
        [
            .. db.Findings.Where(finding =>
                finding.Status == FindingStatus.Open && finding.Severity == Severity.Serious && finding.IndexId == null
            ),
        ];

    public static List<Finding> Unrecorded(this PortalDb db, IEnumerable<Finding> findings, string? indexId)
    {
        var byKey = findings
            .DistinctBy(finding => KeyOf(finding, indexId))
            .ToDictionary(finding => KeyOf(finding, indexId));
        var known = Stored(db, byKey.Keys)
            .Where(stored => stored.Status != FindingStatus.Corrected)
            .Select(stored => stored.Key)
            .ToHashSet();
        return [.. Finding.InOrder(byKey.Where(pair => !known.Contains(pair.Key)).Select(pair => pair.Value))];
    }

    /// <summary>A finding that was corrected and has come back is open again.</summary>
    public static void AddFindings(
        this PortalDb db,
        Clock clock,
        IEnumerable<Finding> findings,
        string? indexId,
        Func<Finding, bool> isHistory
    )
    {
        var fresh = db.Unrecorded(findings, indexId);
        var corrected = Stored(db, fresh.Select(finding => KeyOf(finding, indexId))).ToDictionary(stored => stored.Key);
        foreach (var finding in fresh)
        {
            var record = corrected.GetValueOrDefault(KeyOf(finding, indexId))
                ?? db.Findings.Add(
                    new FindingRecord
                    {
                        Key = KeyOf(finding, indexId),
                        Kind = finding.Kind,
                        Severity = finding.Severity,
                        Subject = finding.Subject,
                        Date = finding.Date,
                        Detail = finding.Detail,
                        IndexId = indexId,
                        RaisedAt = clock.UtcNow,
                    }
                ).Entity;
            Resolve(
                record,
                finding.Severity == Severity.Note || isHistory(finding) ? FindingStatus.Listed : FindingStatus.Open,
                null,
                null,
                null
            );
        }
    }

    /// <summary>After a delivery: adds what is new, and closes what it has mended.</summary>
    public static void ReplaceFindings(
        this PortalDb db,
        Clock clock,
        IReadOnlyList<Finding> findings,
        DateOnly? checkedFrom,
        Delivery delivery,
        Func<Finding, bool> isHistory
    )
    {
        var open = db.Findings.Where(finding =>
            finding.Status == FindingStatus.Open
            && finding.IndexId == null
            && (finding.Date == null || finding.Date >= checkedFrom)
        );
        db.CloseMended(
            clock,
            open,
            findings,
            null,
            delivery.By,
            $"delivery {delivery.Id}{(delivery.Note.Length > 0 ? $": {delivery.Note}" : "")}"
        );
        db.AddFindings(clock, findings, null, isHistory);

        var found = findings.Select(finding => KeyOf(finding, null)).ToHashSet();
        var accepted = db.Findings.Where(finding =>
            finding.Status == FindingStatus.Accepted && finding.IndexId == null && finding.Date >= checkedFrom
        );
        foreach (var finding in accepted.ToList())
        {
            finding.IsOvertaken = !found.Contains(finding.Key);
        }
    }

    /// <summary>
    /// After a delivery: closes the findings about a close or a rate that was missing and has now come.
    /// </summary>
    public static void CloseFilledGaps(this PortalDb db, Clock clock, MarketData market, Delivery delivery)
    {
        var gaps = db.Findings.Where(finding => finding.IndexId != null && finding.Status == FindingStatus.Open);
        foreach (var gap in gaps.ToList().Where(gap => IsFilled(gap, market)))
        {
            MarkCorrected(db, clock, gap, delivery.By, $"delivery {delivery.Id}");
        }
    }

    public static void WithdrawAcceptance(this PortalDb db, Clock clock, int id, string by, string reason)
    {
        var finding = db.Findings.SingleOrDefault(stored => stored.Id == id)
            ?? throw new NotFoundException($"finding {id}");
        Demand.That(
            finding.Status == FindingStatus.Accepted,
            $"This finding is {finding.Status.Name()}, so there is no acceptance to withdraw."
        );
        var detail =
            $"{finding.Subject} {finding.Date?.Iso()}: {finding.Detail} "
            + $"Accepted by {finding.ResolvedBy}. Reason: {reason}";
        Resolve(finding, finding.IsOvertaken ? FindingStatus.Corrected : FindingStatus.Open, null, null, null);
        db.Record(clock, by, "finding.acceptance_withdrawn", $"finding {id}", detail);
        db.TouchIndices();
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
        var earlier = db
            .Findings.Where(finding =>
                finding.IndexId == indexId && finding.Status == FindingStatus.Open && finding.Date < closed
            )
            .ToList();
        foreach (var gap in earlier.Where(gap => gap.Status == FindingStatus.Open && !stillLacks(gap.Subject)))
        {
            MarkCorrected(db, clock, gap, Actors.System, $"the close of {closed.Iso()}, which no longer lacks it");
        }
    }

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
        foreach (
            var mended in open.ToList()
                .Where(finding => finding.Status == FindingStatus.Open && !keys.Contains(finding.Key))
        )
        {
            MarkCorrected(db, clock, mended, by, reason);
        }
    }

    public static void Resolve(FindingRecord finding, FindingStatus status, string? by, DateTime? at, string? reason) =>
        (finding.Status, finding.ResolvedBy, finding.ResolvedAt, finding.Reason) = (status, by, at, reason);

    private static void MarkCorrected(PortalDb db, Clock clock, FindingRecord finding, string by, string reason)
    {
        Resolve(finding, FindingStatus.Corrected, by, clock.UtcNow, reason);
        var detail = $"{finding.Subject}: {finding.Detail} Corrected by {reason}";
        db.Record(clock, by, "finding.corrected", $"finding {finding.Id}", detail);
    }

    private static bool IsFilled(FindingRecord gap, MarketData market)
    {
        var day = gap.Date.GetValueOrDefault();
        if (gap.Kind is FindingKind.MissingRate or FindingKind.StaleRate)
        {
            return market.HasRateOf(gap.Subject, day);
        }

        return gap.Kind is FindingKind.MissingPrice or FindingKind.StalePrice
            && market.Find(gap.Subject)?.Prices.HasClose(day) == true;
    }

    private static List<FindingRecord> Stored(PortalDb db, IEnumerable<string> keys) =>
        [
            .. keys.Chunk(500)
                .Select(chunk => chunk.ToList())
                .SelectMany(chunk => db.Findings.Where(finding => chunk.Contains(finding.Key))),
        ];
}
