using IndexPortal.Files.Reading;

namespace IndexPortal.Operations.Feeds;

/// <summary>A watched folder. Its files are only read, never moved or deleted.</summary>
internal sealed class FolderSource(string folder, bool withSubfolders) : FeedSource
{
    public override Task<IReadOnlyList<RemoteFile>> ListAsync(CancellationToken cancellation)
    {
        var all = MarketReader.FilesIn(folder, withUnfinished: true);
        var found = all.Where(file => withSubfolders || !file.Name.Contains('/'));
        IReadOnlyList<RemoteFile> files = [.. found.Select(Describe).OfType<RemoteFile>()];
        return Task.FromResult(files);
    }

    public override Task<Stream> OpenAsync(RemoteFile file, CancellationToken cancellation) =>
        Task.FromResult<Stream>(File.OpenRead(Path.Combine(folder, file.Name)));

    /// <returns>Null for a transfer that has been finished and renamed since the folder was listed.</returns>
    private static RemoteFile? Describe(SourceFile file)
    {
        var entry = new FileInfo(file.Path);
        if (!entry.Exists && MarketReader.IsTemporary(file.Name))
        {
            return null;
        }

        return entry.LinkTarget is { } target
            ? DescribeLink(file, target)
            : new RemoteFile(file.Name, entry.Length, entry.LastWriteTimeUtc);
    }

    /// <summary>Opens the link, because its own size and time stay the same when its target is rewritten.</summary>
    private static RemoteFile DescribeLink(SourceFile link, string target)
    {
        try
        {
            using var opened = File.OpenHandle(link.Path, share: FileShare.ReadWrite | FileShare.Delete);
            var bytes = RandomAccess.GetLength(opened);
            return new RemoteFile(link.Name, bytes, File.GetLastWriteTimeUtc(opened)) { Target = target };
        }
        catch (Exception error)
            when (error is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
        {
            return RemoteFile.BrokenLink(link.Name);
        }
    }
}
