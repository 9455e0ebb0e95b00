using IndexPortal.Files.Reading;

namespace IndexPortal.Operations.Feeds;

/// <summary>A watched folder. Its files are only read, never moved or deleted.</summary>
internal sealed class FolderSource(string folder) : FeedSource
{
    public override Task<IReadOnlyList<RemoteFile>> ListAsync(CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<RemoteFile>>([
            .. MarketReader
                .FilesIn(folder)
                .Select(file => new RemoteFile(
                    file.Name,
                    new FileInfo(file.Path).Length,
                    File.GetLastWriteTimeUtc(file.Path)
                )),
        ]);

    public override Task<Stream> OpenAsync(RemoteFile file, CancellationToken cancellation) =>
        Task.FromResult<Stream>(File.OpenRead(Path.Combine(folder, file.Name)));
}
