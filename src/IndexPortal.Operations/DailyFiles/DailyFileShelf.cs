using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.DailyFiles;

/// <summary>The issued files, for anyone.</summary>
public sealed class DailyFileShelf(Store store)
{
    /// <summary>Every version of the files of the last day, on or before the date, that has any. The newest version comes first.</summary>
    public IReadOnlyList<DailyFileEntry> List(string indexId, DateOnly? date = null) =>
        store.Read(db =>
        {
            var day = db
                .DailyFiles.Where(file => file.IndexId == indexId && !(file.Date > date))
                .Max(file => (DateOnly?)file.Date);
            return db
                .DailyFiles.Where(file => file.IndexId == indexId && file.Date == day)
                .Select(file => new DailyFileEntry(file.IndexId, file.Date, file.Kind, file.Version, file.IssuedAt))
                .AsEnumerable()
                .OrderBy(entry => entry.Kind)
                .ThenByDescending(entry => entry.Version)
                .ToList();
        });

    /// <param name="version">Default: the newest.</param>
    public (DailyFileEntry Entry, string Text) Read(
        string indexId,
        DateOnly date,
        DailyFileKind kind,
        int? version = null
    ) =>
        store.Read(db =>
            db.DailyFiles.Where(file =>
                    file.IndexId == indexId
                    && file.Date == date
                    && file.Kind == kind
                    && (version == null || file.Version == version)
                )
                .OrderByDescending(file => file.Version)
                .FirstOrDefault()
        )
            is { } found
            ? (new DailyFileEntry(indexId, date, kind, found.Version, found.IssuedAt), Packed.UnpackText(found.Content))
            : throw new NotFoundException("such file");
}
