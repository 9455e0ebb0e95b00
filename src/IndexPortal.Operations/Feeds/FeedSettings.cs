using System.IO.Enumeration;
using Cronos;
using IndexPortal.Files.Reading;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// One source of deliveries: exactly one of a folder, a URL and an SFTP server. Its secrets stay in the configuration.
/// </summary>
public sealed class FeedSettings
{
    public const string EcbName = "ecb";

    private const int MostTimeoutSeconds = 86_400;

    public bool Enabled { get; set; } = true;

    public string? Folder { get; set; }

    public string? Url { get; set; }

    /// <summary>The headers to send with each request, such as Authorization.</summary>
    public Dictionary<string, string> Headers { get; } = [];

    /// <summary>What to call the download, which names its table. Default: the URL's last part.</summary>
    public string? FileName { get; set; }

    /// <summary>Whether to take a download as whole although the server does not mark where it ends.</summary>
    public bool TrustUnmarkedEnd { get; set; }

    public SftpSettings? Sftp { get; set; }

    /// <summary>
    /// Whether the files in the subfolders of a folder or server are taken too. By default they are, except by an SFTP
    /// feed that the first release has pulled.
    /// </summary>
    public bool? Subfolders { get; set; }

    /// <summary>Which files of a folder or server to take.</summary>
    public string Files { get; set; } = "*";

    /// <summary>Patterns for the names of files not to read, whether they come loose or within an archive.</summary>
    public List<string> Ignore { get; } = [];

    /// <summary>Names of saved mappings. Default: all of them.</summary>
    public List<string> Mappings { get; } = [];

    /// <summary>The column of the fx table that the 'rate' in a file of rates goes to.</summary>
    public string? RatesAs { get; set; }

    /// <summary>When to pull, as a cron expression in Paris time.</summary>
    public string Schedule { get; set; } = "* * * * *";

    /// <summary>Whether the feed is also pulled at a review's cut-off.</summary>
    public bool OnCutOff { get; set; } = true;

    /// <summary>How long a file must be seen not to change before it is taken, in case it is being written.</summary>
    public int SettleSeconds { get; set; } = 30;

    public int TimeoutSeconds { get; set; } = 600;

    /// <summary>The source in words. It leaves out credentials and a URL's query, which often holds a token.</summary>
    public string Describe()
    {
        if (Folder is not null)
        {
            return Folder;
        }

        if (Sftp is not null)
        {
            return $"sftp://{Sftp.Host}:{Sftp.Port}/{Sftp.Folder.TrimStart('/')}";
        }

        return Uri.TryCreate(Url, UriKind.Absolute, out var url)
            ? url.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped)
            : "";
    }

    /// <summary>
    /// The feed of the ECB's daily rates, which are published soon after 16:00. They go to 'reference_rate', so that
    /// they cannot replace a vendor's spot rates unasked.
    /// </summary>
    internal static FeedSettings Ecb() =>
        new()
        {
            Enabled = false,
            Url = "https://www.ecb.europa.eu/stats/eurofxref/eurofxref-hist-90d.xml",
            RatesAs = "reference_rate",
            Schedule = "30 16,17 * * MON-FRI",
        };

    /// <summary>The mapping that <see cref="RatesAs"/> stands for, if it is set.</summary>
    internal IEnumerable<Mapping> OwnMappings()
    {
        if (RatesAs is null)
        {
            return [];
        }

        var columns = new Dictionary<string, string> { [RatesAs] = "rate" };
        return [new Mapping { Table = TableKind.Fx, Columns = columns }];
    }

    /// <summary>Whether a loose file of that name is to be taken.</summary>
    internal bool Takes(string name) => FileSystemName.MatchesSimpleExpression(Files, name) && !Ignores(name);

    /// <summary>Whether <see cref="Ignore"/> names a file, by its path or by its own name.</summary>
    internal bool Ignores(string name) =>
        Ignore.Exists(pattern =>
            FileSystemName.MatchesSimpleExpression(pattern, name)
            || FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(name))
        );

    /// <summary>
    /// Whether the feed enters subfolders. The first release did not on a server, where one may be an archive of old
    /// data, so its feeds go on as they were until they are told otherwise.
    /// </summary>
    internal bool EntersSubfolders(FeedMemory memory) => Subfolders ?? (Sftp is null || !memory.IsFromFirstRelease);

    internal DateTime? NextAfter(DateTime utc) => CronExpression.Parse(Schedule).GetNextOccurrence(utc, Clock.Paris);

    /// <summary>
    /// The first mistake in these settings; null if there is none. It names settings, and never repeats their values.
    /// </summary>
    internal string? Fault()
    {
        object?[] sources = [Folder, Url, Sftp];
        if (sources.Count(source => source is not null) != 1)
        {
            return "give exactly one of Folder, Url and Sftp";
        }

        if (Url is not null && !SettingsSection.IsHttpUrl(Url))
        {
            return "Url must start with https:// or http://";
        }

        if (!CronExpression.TryParse(Schedule, out _))
        {
            return "Schedule must be a cron expression of five fields, such as \"30 18 * * MON-FRI\"";
        }

        if (SettleSeconds < 0 || TimeoutSeconds is < 1 or > MostTimeoutSeconds)
        {
            return $"SettleSeconds must be 0 or more, and TimeoutSeconds from 1 to {MostTimeoutSeconds}";
        }

        if (RatesAs is not (null or "rate" or "reference_rate"))
        {
            return "RatesAs must be rate or reference_rate";
        }

        return Sftp?.Fault();
    }
}

/// <summary>A folder on an SFTP server, and how to sign in there.</summary>
public sealed class SftpSettings
{
    public string Host { get; set; } = "";

    public int Port { get; set; } = 22;

    public string User { get; set; } = "";

    /// <summary>The account's password or, for a locked key without a <see cref="Passphrase"/>, that.</summary>
    public string? Password { get; set; }

    public string? PrivateKeyFile { get; set; }

    /// <summary>What unlocks the key file. It is never sent to the server.</summary>
    public string? Passphrase { get; set; }

    /// <summary>The fingerprint of a key that the server must have.</summary>
    public string HostKey { get; set; } = "";

    public string Folder { get; set; } = ".";

    internal string? Fault()
    {
        var hasCredential = Password is not null || PrivateKeyFile is not null;
        if (Host is "" || User is "" || !hasCredential)
        {
            return "Sftp needs Host, User, and Password or PrivateKeyFile";
        }

        if (!HostKey.StartsWith("SHA256:", StringComparison.Ordinal))
        {
            return "Sftp needs HostKey: the server's fingerprint as 'ssh-keygen -l' prints it, starting with SHA256:";
        }

        return null;
    }
}
