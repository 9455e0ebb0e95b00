namespace IndexPortal.Operations.Feeds;

/// <param name="Changed">Null where the source cannot say, so that the file is fetched every time.</param>
internal sealed record RemoteFile(string Name, long? Bytes, DateTime? Changed);

/// <summary>Somewhere that files are fetched from.</summary>
internal abstract class FeedSource : IDisposable
{
    public static FeedSource For(FeedSettings feed) =>
        feed.Sftp is { } sftp ? new SftpSource(sftp, TimeSpan.FromSeconds(feed.TimeoutSeconds))
        : feed.Url is { } url ? new HttpSource(new Uri(url), feed)
        : new FolderSource(feed.Folder ?? "");

    public abstract Task<IReadOnlyList<RemoteFile>> ListAsync(CancellationToken cancellation);

    public abstract Task<Stream> OpenAsync(RemoteFile file, CancellationToken cancellation);

    public virtual void Dispose() { }
}

/// <summary>A feed's failure, in words that hold no secret.</summary>
internal sealed class FeedException(string cause) : Exception(cause);
