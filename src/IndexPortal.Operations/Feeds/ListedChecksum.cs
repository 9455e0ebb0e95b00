using System.Security.Cryptography;

namespace IndexPortal.Operations.Feeds;

/// <summary>Tests a file against a checksum from a list. The checksum's length says which kind it is.</summary>
internal static class ListedChecksum
{
    public static bool Matches(string checksum, string path)
    {
        var listed = Convert.FromHexString(checksum);
        var algorithm = listed.Length switch
        {
            MD5.HashSizeInBytes => HashAlgorithmName.MD5,
            SHA1.HashSizeInBytes => HashAlgorithmName.SHA1,
            SHA256.HashSizeInBytes => HashAlgorithmName.SHA256,
            _ => HashAlgorithmName.SHA512,
        };
        using var content = File.OpenRead(path);
        return CryptographicOperations.HashData(algorithm, content).SequenceEqual(listed);
    }
}
