using IndexPortal.Files.Reading;

namespace IndexPortal.Operations.Feeds;

/// <summary>A watched folder. Its files are only read, never moved or deleted.</summary>
internal sealed class FolderSource(string folder) : FeedSource
{
    public override Task<IReadOnlyList<RemoteFile>> ListAsync(CancellationToken cancellation)
    {
        IReadOnlyList<RemoteFile> files = [.. MarketReader.FilesIn(folder).Select(Describe)];
        return Task.FromResult(files);
    }

    public override Task<Stream> OpenAsync(RemoteFile file, CancellationToken cancellation) =>
        Task.FromResult<Stream>(File.OpenRead(Path.Combine(folder, file.Name)));

    private static RemoteFile Describe(SourceFile file) =>
        new(file.Name, new FileInfo(file.Path).Length, File.GetLastWriteTimeUtc(file.Path));
}
