using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication.Attribution;

/// <summary>Finds the periods in which an index's levels are not those that the latest data gives.</summary>
internal static class DataVersions
{
    /// <summary>It names no correction, since one is not public until it is announced.</summary>
    public const string Remark =
        "In this period the index's published levels and the parent rest on different versions of the data. "
        + "What that changes is counted among the effects of groups and companies, so these may be wrong.";

    /// <summary>Whether data that one of the indices has not taken would change its levels in a period.</summary>
    public static bool Differ(PortalDb db, List<string> indexIds, DateOnly from, DateOnly to) =>
        db
            .Corrections.Where(correction => indexIds.Contains(correction.IndexId) && correction.DataChangesFrom <= to)
            .Where(correction =>
                correction.Status != CorrectionStatus.Applied && correction.Status != CorrectionStatus.Void
            )
            .ToList()
            .Exists(correction => Reaches(correction.Effect, from) && !IsRejectedAndReplaced(db, correction));

    private static bool Reaches(CorrectionEffect effect, DateOnly day) =>
        effect.CarriesForward || effect.Positions.Count > 0 || effect.Levels.Any(level => level.Date >= day);

    /// <summary>Rejected data stays the latest, and so in the parent, until its day is delivered again.</summary>
    private static bool IsRejectedAndReplaced(PortalDb db, Correction correction) =>
        correction.Status == CorrectionStatus.Rejected
        && Markets.ChangesFrom(db, correction.DataVersion, Markets.LatestVersion(db)) <= correction.DataChangesFrom;
}
