using System.Net;
using System.Numerics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace IndexPortal.Operations.Tests.Alerts.Support;

/// <summary>A private certificate authority, made for one test. No machine trusts it.</summary>
internal sealed class Authority : IDisposable
{
    public const string ClientUse = "1.3.6.1.5.5.7.3.2";

    private const string ServerUse = "1.3.6.1.5.5.7.3.1";

    private static readonly byte[] ServerSerial = [42];

    private readonly DateTimeOffset now = DateTimeOffset.UtcNow;
    private readonly string folder;
    private readonly X509Certificate2 own;
    private readonly bool isIntermediate;

    public Authority(string folder, string name, Authority parent = null)
    {
        this.folder = folder;
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        isIntermediate = parent is not null;
        own = isIntermediate
            ? request.Create(parent.own, now.AddDays(-20), now.AddDays(20), [1]).CopyWithPrivateKey(key)
            : request.CreateSelfSigned(now.AddDays(-30), now.AddDays(30));
        PemFile = Save(own.ExportCertificatePem());
        DerFile = Path.ChangeExtension(PemFile, "cer");
        File.WriteAllBytes(DerFile, own.RawData);
    }

    public string PemFile { get; }

    public string DerFile { get; }

    /// <summary>Makes a file with a server's certificate, its chain and its key.</summary>
    public string Issue(string host = "127.0.0.1", int daysLeft = 5, string use = ServerUse, string listUrl = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={host}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        if (IPAddress.TryParse(host, out var address))
        {
            names.AddIpAddress(address);
        }
        else
        {
            names.AddDnsName(host);
        }

        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(use)], critical: false));
        if (listUrl is not null)
        {
            request.CertificateExtensions.Add(
                CertificateRevocationListBuilder.BuildCrlDistributionPointExtension([listUrl])
            );
        }

        using var issued = request.Create(own, now.AddDays(-10), now.AddDays(daysLeft), ServerSerial);
        var chain = isIntermediate ? own.ExportCertificatePem() : "";
        return Save($"{issued.ExportCertificatePem()}\n{chain}\n{key.ExportPkcs8PrivateKeyPem()}\n");
    }

    /// <summary>A revocation list with every server's certificate on it.</summary>
    public byte[] RevokeAll()
    {
        var list = new CertificateRevocationListBuilder();
        list.AddEntry(ServerSerial, now.AddDays(-2));
        return list.Build(own, BigInteger.One, now.AddDays(1), HashAlgorithmName.SHA256, thisUpdate: now.AddDays(-1));
    }

    public void Dispose() => own.Dispose();

    private string Save(string pem)
    {
        var path = Path.Combine(folder, $"{Guid.NewGuid():N}.pem");
        File.WriteAllText(path, pem);
        return path;
    }
}
