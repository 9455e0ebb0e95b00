namespace IndexPortal.Operations.Feeds;

/// <summary>A file that a source offers.</summary>
/// <param name="Changed">
/// When it was last written. If the source cannot say, it is null, and the file is fetched every time.
/// </param>
internal sealed record RemoteFile(string Name, long? Bytes, DateTime? Changed);

/// <summary>Somewhere that files are fetched from.</summary>
internal abstract class FeedSource : IDisposable
{
    public static FeedSource For(FeedSettings feed) =>
        feed switch
        {
            { Sftp: { } sftp } => new SftpSource(sftp, TimeSpan.FromSeconds(feed.TimeoutSeconds)),
            { Url: { } url } => new HttpSource(new Uri(url), feed),
            _ => new FolderSource(feed.Folder ?? ""),
        };

    public abstract Task<IReadOnlyList<RemoteFile>> ListAsync(CancellationToken cancellation);

    public abstract Task<Stream> OpenAsync(RemoteFile file, CancellationToken cancellation);

    public virtual void Dispose() { }
}

/// <summary>A feed's failure, in words that hold no secret.</summary>
internal sealed class FeedException(string cause) : Exception(cause);
