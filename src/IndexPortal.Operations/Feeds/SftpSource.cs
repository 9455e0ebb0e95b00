using IndexPortal.Files.Reading;
using Renci.SshNet;
using Renci.SshNet.Common;
using Renci.SshNet.Sftp;

namespace IndexPortal.Operations.Feeds;

/// <summary>One folder on an SFTP server, with its subfolders and whatever its links lead to.</summary>
internal sealed class SftpSource(SftpSettings settings, FeedSettings feed, bool withSubfolders) : FeedSource
{
    /// <summary>The number of levels of subfolders, as in a data folder.</summary>
    private const int MostDepth = 8;

    private SftpClient? connected;

    public override async Task<IReadOnlyList<RemoteFile>> ListAsync(CancellationToken cancellation)
    {
        var client = await ClientAsync(cancellation);
        try
        {
            return await ListFolderAsync(client, settings.Folder, prefix: "", above: [], cancellation);
        }
        catch (SftpPathNotFoundException)
        {
            throw new FeedException($"the server has no folder {settings.Folder}. Check Sftp:Folder.");
        }
    }

    public override async Task<Stream> OpenAsync(RemoteFile file, CancellationToken cancellation)
    {
        var client = await ClientAsync(cancellation);
        return await client.OpenAsync(PathOf(file.Name), FileMode.Open, FileAccess.Read, cancellation);
    }

    public override void Dispose()
    {
        connected?.Dispose();
        base.Dispose();
    }

    /// <summary>What a link leads to; null if that cannot be reached.</summary>
    private static async Task<ISftpFile?> FollowAsync(SftpClient client, ISftpFile link, CancellationToken cancellation)
    {
        try
        {
            // The library has the server resolve the path before it asks for the size and time.
            var target = await client.GetAsync(link.FullName, cancellation);
            return target.IsSymbolicLink ? null : target;
        }
        catch (SftpException)
        {
            return null;
        }
    }

    private static RemoteFile Unlisted(string folder, string cause) =>
        new($"{folder}/", Bytes: null, Changed: null)
        {
            Fault = $"The folder {folder} {cause}. If the feed needs no subfolder, set Subfolders to false.",
        };

    private async Task<SftpClient> ClientAsync(CancellationToken cancellation) =>
        connected ??= await SftpConnector.ConnectAsync(
            settings,
            TimeSpan.FromSeconds(feed.TimeoutSeconds),
            cancellation
        );

    /// <summary>Whether an entry is finished, or is a transfer under way. "." and ".." count as hidden.</summary>
    private static bool IsListed(ISftpFile entry) =>
        !MarketReader.IsTemporary(entry.Name)
        || (entry.IsRegularFile && MarketReader.FinishedName(entry.Name) is not null);

    private string PathOf(string name) => $"{settings.Folder.TrimEnd('/')}/{name}";

    /// <param name="prefix">What the names of the folder's files start with.</param>
    /// <param name="above">The real paths of the folders that lead to this one.</param>
    private async Task<List<RemoteFile>> ListFolderAsync(
        SftpClient client,
        string path,
        string prefix,
        IReadOnlyList<string> above,
        CancellationToken cancellation
    )
    {
        var files = new List<RemoteFile>();
        var entries = await client.ListDirectoryAsync(path, cancellation).ToListAsync(cancellation);

        foreach (var entry in entries.Where(IsListed))
        {
            var name = prefix + entry.Name;
            var target = entry.IsSymbolicLink ? await FollowAsync(client, entry, cancellation) : entry;
            if (target is null)
            {
                files.Add(RemoteFile.BrokenLink(name));
            }
            else if (target.IsRegularFile)
            {
                var leadsTo = entry.IsSymbolicLink ? target.FullName : null;
                files.Add(new RemoteFile(name, target.Length, target.LastWriteTimeUtc) { Target = leadsTo });
            }
            else if (target.IsDirectory && withSubfolders)
            {
                var parent = entry.FullName[..^entry.Name.Length];
                files.AddRange(await ListSubfolderAsync(client, target, name, [.. above, parent], cancellation));
            }
        }

        return files;
    }

    private async Task<List<RemoteFile>> ListSubfolderAsync(
        SftpClient client,
        ISftpFile folder,
        string name,
        IReadOnlyList<string> above,
        CancellationToken cancellation
    )
    {
        var path = $"{folder.FullName.TrimEnd('/')}/";
        var leadsBackUp = above.Any(passed => passed.StartsWith(path, StringComparison.Ordinal));
        if (leadsBackUp)
        {
            return [];
        }

        if (above.Count > MostDepth)
        {
            return [Unlisted(name, $"lies deeper than the limit of {MostDepth} folders")];
        }

        try
        {
            return await ListFolderAsync(client, folder.FullName, $"{name}/", above, cancellation);
        }
        catch (SftpPermissionDeniedException)
        {
            return [Unlisted(name, "may not be read by this account")];
        }
        catch (SftpPathNotFoundException)
        {
            throw new FeedException($"the folder {name} was removed while it was being listed.");
        }
    }
}
