namespace IndexPortal.Operations.Storage;

/// <summary>
/// Raises the indices' revisions. A job commits only if its index is still at the revision that it started from.
/// </summary>
internal static class IndexRevisions
{
    /// <summary>
    /// Has all work under way start again. Call it after a decision that can bear on any index's close or notices.
    /// </summary>
    public static void TouchIndices(this PortalDb db)
    {
        foreach (var index in db.Indices.ToList())
        {
            index.Revision++;
        }
    }
}
