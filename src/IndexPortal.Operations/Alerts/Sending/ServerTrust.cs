using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace IndexPortal.Operations.Alerts.Sending;

/// <summary>
/// Judges a server's certificate. It accepts what the machine trusts, and what comes from the private certificate
/// authority in the settings. That authority need publish no revocation list, but every other check holds for it.
/// </summary>
internal sealed class ServerTrust(string? caFile)
{
    private const string ServerAuthenticationOid = "1.3.6.1.5.5.7.3.1";

    private const X509ChainStatusFlags NoRevocationList =
        X509ChainStatusFlags.RevocationStatusUnknown | X509ChainStatusFlags.OfflineRevocation;

    /// <summary>A wrong signature is what an unknown authority gives if it has the name of a known one.</summary>
    private const X509ChainStatusFlags UnknownAuthority =
        X509ChainStatusFlags.UntrustedRoot | X509ChainStatusFlags.PartialChain | X509ChainStatusFlags.NotSignatureValid;

    /// <summary>How long to wait for a revocation list that a certificate names.</summary>
    private static readonly TimeSpan RevocationListTimeout = TimeSpan.FromSeconds(3);

    /// <summary>
    /// Why the last certificate was refused, as the end of a sentence about it; null if it was not. The error that TLS
    /// gives does not say.
    /// </summary>
    public string? Refusal { get; private set; }

    /// <summary>What is wrong with the authority's file; null if nothing is, or there is none.</summary>
    public static string? FaultOf(string? caFile)
    {
        try
        {
            Release(Load(caFile));
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "CaFile names a file that is missing, or that the portal may not read";
        }
        catch (CryptographicException)
        {
            return "CaFile must hold a certificate, in PEM or DER form";
        }
    }

    /// <summary>A client with this trust. It follows no redirect, which could lead a secret astray.</summary>
    public HttpClient NewHttpClient()
    {
        var handler = new SocketsHttpHandler { AllowAutoRedirect = false };
        handler.SslOptions.RemoteCertificateValidationCallback = Accepts;
        return new HttpClient(handler);
    }

    public bool Accepts(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        Refusal = errors == SslPolicyErrors.None ? null : Objection(certificate as X509Certificate2, chain, errors);
        return Refusal is null;
    }

    private static X509Certificate2Collection Load(string? caFile)
    {
        var authorities = new X509Certificate2Collection();
        if (string.IsNullOrEmpty(caFile))
        {
            return authorities;
        }

        authorities.ImportFromPemFile(caFile);
        if (authorities.Count == 0)
        {
            authorities.Add(X509CertificateLoader.LoadCertificateFromFile(caFile));
        }

        return authorities;
    }

    private static void Release(X509Certificate2Collection certificates)
    {
        foreach (var certificate in certificates)
        {
            certificate.Dispose();
        }
    }

    private static X509ChainStatusFlags FaultsOf(X509Chain chain) =>
        chain.ChainStatus.Aggregate(X509ChainStatusFlags.NoError, (all, status) => all | status.Status);

    private static string Describe(X509ChainStatusFlags faults, X509Certificate2 certificate)
    {
        if (faults.HasFlag(X509ChainStatusFlags.Revoked))
        {
            return "has been revoked. The server needs a new one.";
        }

        if (faults.HasFlag(X509ChainStatusFlags.NotTimeValid))
        {
            return "or that of its authority has expired, or is not yet valid. It must be renewed.";
        }

        var issuer = ServerWords.Tidy(certificate.GetNameInfo(X509NameType.SimpleName, forIssuer: true));
        var remedy = "If that authority is your own, put its root certificate in the file that CaFile names.";
        if ((faults & UnknownAuthority) != 0)
        {
            return $"is from '{issuer}', which the portal does not trust. {remedy}";
        }

        var otherFaults = faults & ~NoRevocationList;
        return otherFaults == X509ChainStatusFlags.NoError
            ? $"is from '{issuer}', whose revocation list cannot be had. {remedy}"
            : $"is not valid for a server ({otherFaults}). The server needs a new one.";
    }

    /// <summary>What speaks against a certificate that the machine does not accept; null if nothing does.</summary>
    private string? Objection(X509Certificate2? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (certificate is null || chain is null)
        {
            return "is missing.";
        }

        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
        {
            var name = ServerWords.Tidy(certificate.GetNameInfo(X509NameType.DnsName, forIssuer: false));
            return $"is for another name, '{name}'. In the settings, call the server by a name that it has.";
        }

        if (string.IsNullOrEmpty(caFile))
        {
            return Describe(FaultsOf(chain), certificate);
        }

        return FaultOf(caFile) is { } fault ? $"cannot be checked: {fault}." : PrivateObjection(certificate, chain);
    }

    /// <summary>Checks the certificate again, with the private authority as the only one.</summary>
    private string? PrivateObjection(X509Certificate2 certificate, X509Chain machineChain)
    {
        using var chain = new X509Chain();
        var policy = chain.ChainPolicy;
        policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        policy.CustomTrustStore.AddRange(Load(caFile));
        policy.ExtraStore.AddRange(machineChain.ChainPolicy.ExtraStore);
        policy.ApplicationPolicy.Add(new Oid(ServerAuthenticationOid));
        policy.RevocationMode = X509RevocationMode.Online;
        policy.UrlRetrievalTimeout = RevocationListTimeout;
        policy.VerificationFlags =
            X509VerificationFlags.IgnoreEndRevocationUnknown
            | X509VerificationFlags.IgnoreCertificateAuthorityRevocationUnknown
            | X509VerificationFlags.IgnoreRootRevocationUnknown;
        var isValid = chain.Build(certificate);
        var faults = FaultsOf(chain);
        Release(policy.CustomTrustStore);
        if (isValid)
        {
            return null;
        }

        // If it is not from the private authority, the machine's reason is the true one.
        var isFromElsewhere = (faults & UnknownAuthority) != 0;
        return Describe(isFromElsewhere ? FaultsOf(machineChain) : faults, certificate);
    }
}
