namespace IndexPortal.Operations.Feeds;

/// <summary>A file that a source offers. For a link, the size and time are those of its target.</summary>
/// <param name="Name">Its path within the feed's folder, with slashes.</param>
/// <param name="Changed">
/// When it was last written, by the source's clock. It is only ever compared with itself, since that clock may be off.
/// </param>
internal sealed record RemoteFile(string Name, long? Bytes, DateTime? Changed)
{
    /// <summary>Where it leads, if it is a link. Two targets can have the same size and time.</summary>
    public string? Target { get; init; }

    /// <summary>Why it cannot be fetched, if the listing already shows that.</summary>
    public string? Fault { get; init; }

    public static RemoteFile BrokenLink(string name) =>
        new(name, Bytes: null, Changed: null)
        {
            Fault = $"{name} is a link to something that is missing or may not be read. Have the link mended.",
        };
}

/// <summary>A folder that files are fetched from, on this machine or on a server.</summary>
internal abstract class FeedSource : IDisposable
{
    public static FeedSource For(FeedSettings feed, bool withSubfolders) =>
        feed.Sftp is { } sftp
            ? new SftpSource(sftp, feed, withSubfolders)
            : new FolderSource(feed.Folder ?? "", withSubfolders);

    public abstract Task<IReadOnlyList<RemoteFile>> ListAsync(CancellationToken cancellation);

    public abstract Task<Stream> OpenAsync(RemoteFile file, CancellationToken cancellation);

    public virtual void Dispose() { }
}

/// <summary>A feed's failure, in words that hold no secret.</summary>
internal sealed class FeedException(string cause) : Exception(cause)
{
    /// <summary>How long the server asks to be left alone, if it says.</summary>
    public TimeSpan? RetryAfter { get; init; }
}
