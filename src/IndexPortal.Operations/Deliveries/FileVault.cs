using System.Security.Cryptography;
using IndexPortal.Engine;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>A stretch of a kept file. Files are in the database, so that every node has them and one backup has everything.</summary>
internal sealed class FilePart
{
    public required string Hash { get; init; }

    public int Number { get; init; }

    public required byte[] Data { get; init; }
}

/// <summary>Files exactly as they were received, named by their hash. One waits in this node's "incoming" folder until a delivery keeps it.</summary>
public sealed class FileVault(Store store)
{
    private const int MostNameCharacters = 200;

    /// <summary>Each part is a commit of its own, so that a large file holds up no close.</summary>
    private const int PartBytes = 4 << 20;

    private string Incoming => store.Home.Incoming;

    /// <param name="name">Only ever shown and matched, never used as a path.</param>
    internal async Task<DeliveredFile> ReceiveAsync(string name, Stream content, CancellationToken cancellation)
    {
        Demand.That(
            name.Length is > 0 and <= MostNameCharacters && !name.Any(char.IsControl),
            $"A file needs a name of at most {MostNameCharacters} characters."
        );
        var draft = Draft();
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
            }

            var file = new DeliveredFile(name, Convert.ToHexStringLower(hash.GetHashAndReset()), bytes);
            File.Move(draft, Waiting(file), overwrite: true);
            return file;
        }
        catch (IOException error) when (StorageException.IsFullDisk(error))
        {
            throw new StorageException(StorageException.FullDisk(store.Home.Folder), error);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    internal static RefusalException TooLarge(string name) =>
        new($"{name} is larger than the limit of {Limits.FileBytes >> 30} GB. Split it into several files.");

    internal DeliveredFile ReceiveText(string name, string text) =>
        ReceiveAsync(name, new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), CancellationToken.None)
            .GetAwaiter()
            .GetResult();

    /// <summary>For the readers, which need a file. One that was kept meanwhile is copied out again.</summary>
    internal SourceFile Open(DeliveredFile file)
    {
        if (!File.Exists(Waiting(file)))
        {
            Demand.That(Missing(file).Count == 0, $"{file.Name} is no longer here. Upload it again.");
            var draft = Draft();
            using (var target = File.Create(draft))
            {
                foreach (var part in Parts(file))
                {
                    target.Write(part);
                }
            }

            File.Move(draft, Waiting(file), overwrite: true);
        }

        return new SourceFile(file.Name, Waiting(file));
    }

    /// <summary>A kept file's bytes, in order.</summary>
    internal IEnumerable<byte[]> Parts(DeliveredFile file) =>
        Numbers(file)
            .Select(number =>
                store.Read(db =>
                    db.FileParts.Where(part => part.Hash == file.Hash && part.Number == number)
                        .Select(part => part.Data)
                        .Single()
                )
            );

    internal void Keep(DeliveredFile file)
    {
        foreach (var number in Missing(file))
        {
            using var source = File.OpenRead(Open(file).Path);
            source.Position = (long)number * PartBytes;
            var data = new byte[Math.Min(PartBytes, file.Bytes - source.Position)];
            source.ReadExactly(data);
            store.WriteQuietly(db =>
                db.FileParts.AddRange(
                    db.FileParts.Any(part => part.Hash == file.Hash && part.Number == number)
                        ? []
                        :
                        [
                            new FilePart
                            {
                                Hash = file.Hash,
                                Number = number,
                                Data = data,
                            },
                        ]
                )
            );
        }

        Discard(file);
    }

    internal void Discard(DeliveredFile file)
    {
        if (File.Exists(Waiting(file)))
        {
            File.Delete(Waiting(file));
        }
    }

    /// <summary>At the start: uploads that were previewed and never loaded, and transfers that were cut off.</summary>
    public void ClearIncoming()
    {
        if (Directory.Exists(Incoming))
        {
            Directory.Delete(Incoming, recursive: true);
        }
    }

    private static IEnumerable<int> Numbers(DeliveredFile file) =>
        Enumerable.Range(0, (int)((file.Bytes + PartBytes - 1) / PartBytes));

    private List<int> Missing(DeliveredFile file) =>
        [
            .. Numbers(file)
                .Except(
                    store.Read(db =>
                        db.FileParts.Where(part => part.Hash == file.Hash).Select(part => part.Number).ToList()
                    )
                ),
        ];

    private string Draft() => Path.Combine(Directory.CreateDirectory(Incoming).FullName, $"{Guid.NewGuid():N}.part");

    private string Waiting(DeliveredFile file) =>
        Path.Combine(
            Incoming,
            file.Hash.Length == 64 && file.Hash.All(char.IsAsciiHexDigitLower)
                ? file.Hash
                : throw new ArgumentException("Not a hash.", nameof(file))
        );
}
