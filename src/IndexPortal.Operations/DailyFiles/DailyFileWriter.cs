using IndexPortal.Operations.AdvanceNotices;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.DailyFiles;

/// <summary>
/// The job that issues the end-of-day files: for every live close, and for the last back-filled one.
/// The last day's files are looked at again after each change, since news overnight can alter the next open.
/// It announces events first, because the files repeat the notices.
/// </summary>
public sealed class DailyFileWriter(Store store, Markets markets, Calculations calculations, DemoHome demo, Clock clock)
{
    private readonly EventAnnouncer announcer = new(store, markets, calculations, clock);

    internal void Write(IndexRecord index, int version)
    {
        var today = clock.Today;
        announcer.Announce(index, version);
        var closed = index.ClosedThrough.GetValueOrDefault();
        var files = Prepare(index, version, closed);
        calculations.Commit(index, (db, current) =>
        {
            foreach (var file in files)
            {
                IssueIfChanged(db, index.Id, file);
            }

            current.FilesThrough = closed;
            current.FilesBasis = index.BasisForFiles(version, today);

            // Issuing files changes nothing that other work depends on, and removes no obstacle to a close.
            current.Revision = index.Revision;
            current.Hold = index.Hold;
        });
    }

    private static DateOnly Later(DateOnly one, DateOnly other) => one > other ? one : other;

    /// <summary>Writes and packs the files of every day that is due, before the transaction starts.</summary>
    private List<PackedFile> Prepare(IndexRecord index, int version, DateOnly closed)
    {
        var market = markets.At(version);
        var calendar = calculations.Rules(index).CalendarFor(market);
        var firstWithFiles = Later(index.StartDate, calendar.OnOrBefore(index.BackFillThrough));
        var first = Later(firstWithFiles, index.FilesThrough ?? DateOnly.MinValue);
        var files = new List<PackedFile>();
        foreach (var day in calendar.Between(first < closed ? first : closed, closed))
        {
            var basis = Disclosure.Basis(simulated: demo.IsDemo, backTested: day <= index.BackFillThrough);
            var ofDay = new FilesOfDay(store, calculations, clock, index, market, day, basis);
            var texts = ofDay.AtClose();

            // Files that look ahead stay as they were issued, once a later day has closed.
            var isOvertaken = day == index.FilesThrough && day != closed;
            if (!isOvertaken)
            {
                texts.AddRange(ofDay.Ahead());
            }

            foreach (var (kind, text) in texts)
            {
                files.Add(new PackedFile(day, kind, Packed.Hash(text), Packed.PackText(text)));
            }
        }

        return files;
    }

    /// <summary>Stores a file under the next version, unless its last version has the same content.</summary>
    private void IssueIfChanged(PortalDb db, string indexId, PackedFile file)
    {
        var last = db
            .DailyFiles.Where(stored =>
                stored.IndexId == indexId && stored.Date == file.Day && stored.Kind == file.Kind
            )
            .OrderByDescending(stored => stored.Version)
            .Select(stored => new { stored.Version, stored.Hash })
            .FirstOrDefault();
        if (last?.Hash == file.Hash)
        {
            return;
        }

        var issued = new DailyFile
        {
            IndexId = indexId,
            Date = file.Day,
            Kind = file.Kind,
            Version = (last?.Version ?? 0) + 1,
            IssuedAt = clock.UtcNow,
            Hash = file.Hash,
            Content = file.Content,
        };
        db.DailyFiles.Add(issued);
    }

    /// <summary>A file that is ready to be stored.</summary>
    private sealed record PackedFile(DateOnly Day, DailyFileKind Kind, string Hash, byte[] Content);
}
