using System.Security.Cryptography;
using IndexPortal.Engine;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Files exactly as they were received, named by their hash. One waits in "incoming" until a delivery keeps it.</summary>
public sealed class FileVault(Home home)
{
    private const int MostNameCharacters = 200;

    /// <param name="name">Only ever shown and matched, never used as a path.</param>
    internal async Task<DeliveredFile> ReceiveAsync(string name, Stream content, CancellationToken cancellation)
    {
        Demand.That(name.Length is > 0 and <= MostNameCharacters && !name.Any(char.IsControl), $"A file needs a name of at most {MostNameCharacters} characters.");
        Directory.CreateDirectory(home.Incoming);
        var draft = Path.Combine(home.Incoming, $"{Guid.NewGuid():N}.part");
        try
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            var (buffer, bytes) = (new byte[1 << 16], 0L);
            await using (var target = File.Create(draft))
            {
                while (await content.ReadAsync(buffer, cancellation) is var read and > 0)
                {
                    if ((bytes += read) > Limits.FileBytes)
                    {
                        throw TooLarge(name);
                    }

                    hash.AppendData(buffer, 0, read);
                    await target.WriteAsync(buffer.AsMemory(0, read), cancellation);
                }

                target.Flush(flushToDisk: true);
            }

            var file = new DeliveredFile(name, Convert.ToHexStringLower(hash.GetHashAndReset()), bytes);
            File.Move(draft, Waiting(file), overwrite: true);
            return file;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    internal static RefusalException TooLarge(string name) => new($"{name} is larger than the limit of {Limits.FileBytes >> 30} GB. Split it into several files.");

    internal DeliveredFile ReceiveText(string name, string text) =>
        ReceiveAsync(name, new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), CancellationToken.None).GetAwaiter().GetResult();

    internal SourceFile Open(DeliveredFile file) =>
        new(file.Name, File.Exists(Kept(file)) ? Kept(file) : File.Exists(Waiting(file)) ? Waiting(file) : throw new RefusalException($"{file.Name} is no longer here. Upload it again."));

    internal void Keep(DeliveredFile file)
    {
        Directory.CreateDirectory(home.Deliveries);
        if (!File.Exists(Kept(file)))
        {
            File.Move(Open(file).Path, Kept(file));
        }

        Discard(file);
    }

    internal void Discard(DeliveredFile file) => File.Delete(Waiting(file));

    /// <summary>At the start: uploads that were previewed and never loaded, and transfers that were cut off.</summary>
    internal void ClearIncoming()
    {
        if (Directory.Exists(home.Incoming))
        {
            Directory.Delete(home.Incoming, recursive: true);
        }
    }

    private static string Checked(DeliveredFile file) => file.Hash.Length == 64 && file.Hash.All(char.IsAsciiHexDigitLower) ? file.Hash : throw new ArgumentException("Not a hash.", nameof(file));

    private string Kept(DeliveredFile file) => Path.Combine(home.Deliveries, Checked(file));

    private string Waiting(DeliveredFile file) => Path.Combine(home.Incoming, Checked(file));
}
