using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.DailyFiles;

/// <summary>Gives the issued end-of-day files to anyone who asks.</summary>
public sealed class DailyFileShelf(Store store)
{
    /// <summary>
    /// Every version of the files of the last day, on or before the date, that has any. The newest version of each
    /// comes first.
    /// </summary>
    public IReadOnlyList<DailyFileEntry> List(string indexId, DateOnly? date = null) =>
        store.Read(db =>
        {
            var day = db
                .DailyFiles.Where(file => file.IndexId == indexId && (date == null || file.Date <= date))
                .Max(file => (DateOnly?)file.Date);
            return db
                .DailyFiles.Where(file => file.IndexId == indexId && file.Date == day)
                .Select(file => new DailyFileEntry(file.IndexId, file.Date, file.Kind, file.Version, file.IssuedAt))
                .AsEnumerable()
                .OrderBy(entry => entry.Kind)
                .ThenByDescending(entry => entry.Version)
                .ToList();
        });

    /// <summary>One file, with its text.</summary>
    /// <param name="version">Default: the newest.</param>
    public (DailyFileEntry Entry, string Text) Read(
        string indexId,
        DateOnly date,
        DailyFileKind kind,
        int? version = null
    )
    {
        var found = store.Read(db =>
            db.DailyFiles.Where(file => file.IndexId == indexId && file.Date == date && file.Kind == kind)
                .Where(file => version == null || file.Version == version)
                .OrderByDescending(file => file.Version)
                .FirstOrDefault()
        );
        if (found is null)
        {
            throw new NotFoundException("such file");
        }

        var entry = new DailyFileEntry(indexId, date, kind, found.Version, found.IssuedAt);
        return (entry, Packed.UnpackText(found.Content));
    }
}
