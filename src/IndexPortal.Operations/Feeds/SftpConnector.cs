using System.Collections.Concurrent;
using Renci.SshNet;
using Renci.SshNet.Common;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// Signs in to an SFTP server whose host key is pinned. No credential is sent to a server with another key.
/// </summary>
/// <remarks>
/// A server may have a key of each type, and shows only one on each connection. A fingerprint does not say which type
/// it is of, so the types are asked for one after another.
/// </remarks>
internal static class SftpConnector
{
    /// <summary>
    /// The algorithm under which each pinned key was last shown. It is asked for first, since servers shut out a client
    /// that keeps hanging up.
    /// </summary>
    private static readonly ConcurrentDictionary<string, string> Algorithms = new();

    public static async Task<SftpClient> ConnectAsync(
        SftpSettings settings,
        TimeSpan timeout,
        CancellationToken cancellation
    )
    {
        var pinned = settings.HostKey.TrimEnd('=');
        var credentials = SftpCredentials.Of(settings);
        var others = new List<ShownKey>();
        while (true)
        {
            var client = NewClient(settings, credentials, timeout);
            ChooseAlgorithms(client.ConnectionInfo, pinned, others);
            if (await TryConnectAsync(client, pinned, others, cancellation))
            {
                return client;
            }
        }
    }

    private static SftpClient NewClient(SftpSettings settings, SftpCredentials credentials, TimeSpan timeout)
    {
        var methods = credentials.Methods(settings.User);
        var connection = new ConnectionInfo(settings.Host, settings.Port, settings.User, methods) { Timeout = timeout };
        return new SftpClient(connection) { OperationTimeout = timeout };
    }

    /// <summary>Leaves out the algorithms of the keys that were shown already.</summary>
    private static void ChooseAlgorithms(ConnectionInfo connection, string pinned, List<ShownKey> others)
    {
        var offered = connection.HostKeyAlgorithms;
        if (Algorithms.TryGetValue(pinned, out var known))
        {
            offered.SetPosition(known, 0);
        }

        var tried = offered.Keys.Where(algorithm => others.Exists(other => other.IsShownUnder(algorithm))).ToList();
        tried.ForEach(algorithm => offered.Remove(algorithm));
    }

    /// <summary>Connects, or else disposes of the client.</summary>
    /// <returns>
    /// False if the server showed a key other than the pinned one, which is then added to the others.
    /// </returns>
    private static async Task<bool> TryConnectAsync(
        SftpClient client,
        string pinned,
        List<ShownKey> others,
        CancellationToken cancellation
    )
    {
        ShownKey? shown = null;
        client.HostKeyReceived += (_, key) =>
        {
            var algorithm = client.ConnectionInfo.CurrentHostKeyAlgorithm ?? key.HostKeyName;
            shown = new ShownKey($"SHA256:{key.FingerPrintSHA256}", algorithm);
            key.CanTrust = shown.Fingerprint == pinned;
            if (key.CanTrust)
            {
                Algorithms[pinned] = algorithm;
            }
        };
        try
        {
            await client.ConnectAsync(cancellation);
            return true;
        }
        catch (Exception error)
        {
            client.Dispose();
            if (error is SshException && shown is not null && shown.Fingerprint != pinned)
            {
                others.Add(shown);
                return false;
            }

            var hasNoMoreKeys = error is SshConnectionException && shown is null && others.Count > 0;
            if (hasNoMoreKeys)
            {
                throw NotPinned(others, pinned);
            }

            if (error is SshAuthenticationException)
            {
                throw NotSignedIn(error);
            }

            throw;
        }
    }

    private static FeedException NotPinned(List<ShownKey> others, string pinned)
    {
        var fingerprints = string.Join(" or ", others.Select(other => other.Fingerprint).Distinct());
        return new FeedException(
            $"the server's host key is {fingerprints}, not the pinned {pinned}. "
                + "Confirm the new key with the vendor before changing HostKey."
        );
    }

    private static FeedException NotSignedIn(Exception error) =>
        new($"the server did not accept the sign-in: {error.Message} Check User, Password and PrivateKeyFile.");

    /// <summary>A host key, and the algorithm under which the server showed it.</summary>
    private sealed record ShownKey(string Fingerprint, string Algorithm)
    {
        /// <summary>The algorithms that all sign with the one RSA key.</summary>
        private static readonly string[] OfRsa = ["rsa-sha2-512", "rsa-sha2-256", "ssh-rsa"];

        public bool IsShownUnder(string algorithm) =>
            algorithm == Algorithm || (OfRsa.Contains(algorithm) && OfRsa.Contains(Algorithm));
    }
}
