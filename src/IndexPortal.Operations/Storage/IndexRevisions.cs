namespace IndexPortal.Operations.Storage;

/// <summary>A job commits only if its index is at the revision that it started from. This raises the revisions.</summary>
internal static class IndexRevisions
{
    /// <summary>Has all work under way start again, after a decision that can bear on any index's close or notices.</summary>
    public static void TouchIndices(this PortalDb db)
    {
        foreach (var index in db.Indices.ToList())
        {
            index.Revision++;
        }
    }
}
