using Renci.SshNet;
using Renci.SshNet.Common;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// One folder on an SFTP server, whose host key is pinned. No credential is sent to a server with another key.
/// </summary>
internal sealed class SftpSource : FeedSource
{
    private readonly SftpSettings settings;
    private readonly SftpClient client;
    private string? offeredKey;

    public SftpSource(SftpSettings settings, TimeSpan timeout)
    {
        this.settings = settings;
        client = NewClient(settings);
        client.ConnectionInfo.Timeout = timeout;
        client.OperationTimeout = timeout;
        client.HostKeyReceived += (_, key) =>
        {
            offeredKey = "SHA256:" + key.FingerPrintSHA256;
            key.CanTrust = IsPinned;
        };
    }

    private bool IsPinned => offeredKey == settings.HostKey.TrimEnd('=');

    public override async Task<IReadOnlyList<RemoteFile>> ListAsync(CancellationToken cancellation)
    {
        try
        {
            if (!client.IsConnected)
            {
                await client.ConnectAsync(cancellation);
            }
        }
        catch (SshException) when (offeredKey is not null && !IsPinned)
        {
            throw new FeedException(
                $"the server's host key is {offeredKey}, not the pinned {settings.HostKey}. "
                    + "Confirm the new key with the vendor before changing HostKey."
            );
        }

        return await client
            .ListDirectoryAsync(settings.Folder, cancellation)
            .Where(file => file.IsRegularFile)
            .Select(file => new RemoteFile(file.Name, file.Length, file.LastWriteTimeUtc))
            .ToListAsync(cancellation);
    }

    public override async Task<Stream> OpenAsync(RemoteFile file, CancellationToken cancellation)
    {
        var path = $"{settings.Folder.TrimEnd('/')}/{file.Name}";
        return await client.OpenAsync(path, FileMode.Open, FileAccess.Read, cancellation);
    }

    public override void Dispose()
    {
        client.Dispose();
        base.Dispose();
    }

    private static SftpClient NewClient(SftpSettings settings)
    {
        if (settings.PrivateKeyFile is null)
        {
            return new SftpClient(settings.Host, settings.Port, settings.User, settings.Password ?? "");
        }

        var key = new PrivateKeyFile(settings.PrivateKeyFile, settings.Password);
        return new SftpClient(settings.Host, settings.Port, settings.User, key);
    }
}
