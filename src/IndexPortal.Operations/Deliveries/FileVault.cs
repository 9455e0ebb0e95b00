using System.Security.Cryptography;
using System.Text;
using IndexPortal.Engine;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>
/// A stretch of a kept file. Files are in the database, so that every node has them and one backup has everything.
/// </summary>
internal sealed class FilePart
{
    public required string Hash { get; init; }

    public int Number { get; init; }

    public required byte[] Data { get; init; }
}

/// <summary>
/// Keeps files exactly as they were received, named by their hash. A file waits in this node's "incoming" folder until
/// a delivery keeps it.
/// </summary>
public sealed class FileVault(Store store)
{
    private const int MostNameCharacters = 200;
    private const int HashCharacters = 2 * SHA256.HashSizeInBytes;
    private const int BufferBytes = 64 * 1024;
    private const int Gigabyte = 1024 * 1024 * 1024;

    /// <summary>
    /// The size of a stored part. Each is a commit of its own, so that a large file holds up no close.
    /// </summary>
    private const int PartBytes = 4 * 1024 * 1024;

    private string Incoming => store.Home.Incoming;

    /// <summary>
    /// Empties the incoming folder, at a start. It has only uploads that were previewed and never loaded, and transfers
    /// that were cut off.
    /// </summary>
    public void ClearIncoming()
    {
        if (Directory.Exists(Incoming))
        {
            Directory.Delete(Incoming, recursive: true);
        }
    }

    /// <summary>Puts a file in the incoming folder.</summary>
    /// <param name="name">The file's name. It is only ever shown and matched, never used as a path.</param>
    internal async Task<DeliveredFile> ReceiveAsync(string name, Stream content, CancellationToken cancellation)
    {
        Demand.That(
            name.Length is > 0 and <= MostNameCharacters && !name.Any(char.IsControl),
            $"A file needs a name of at most {MostNameCharacters} characters."
        );
        var draft = NewDraftPath();
        try
        {
            var file = await CopyAndHashAsync(name, content, draft, cancellation);
            File.Move(draft, WaitingPath(file), overwrite: true);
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

    internal DeliveredFile ReceiveText(string name, string text)
    {
        using var content = new MemoryStream(Encoding.UTF8.GetBytes(text));
        return ReceiveAsync(name, content, CancellationToken.None).GetAwaiter().GetResult();
    }

    internal static RefusalException TooLarge(string name) =>
        new($"{name} is larger than the limit of {Limits.FileBytes / Gigabyte} GB. Split it into several files.");

    /// <summary>
    /// Gives the file on disk, as the readers need it. One that was kept meanwhile is copied out of the database again.
    /// </summary>
    internal SourceFile Open(DeliveredFile file)
    {
        if (!File.Exists(WaitingPath(file)))
        {
            CopyOut(file);
        }

        return new SourceFile(file.Name, WaitingPath(file));
    }

    /// <summary>A kept file's bytes, in order. Each part is read only when it is asked for.</summary>
    internal IEnumerable<byte[]> Parts(DeliveredFile file) =>
        PartNumbers(file).Select(number => store.Read(db => Part(db, file, number).Select(part => part.Data).Single()));

    /// <summary>Moves a file from the incoming folder into the database.</summary>
    internal void Keep(DeliveredFile file)
    {
        foreach (var number in MissingParts(file))
        {
            var data = ReadWaitingPart(file, number);
            store.WriteQuietly(db =>
            {
                // Another node may be keeping the same file.
                if (!Part(db, file, number).Any())
                {
                    db.FileParts.Add(
                        new FilePart
                        {
                            Hash = file.Hash,
                            Number = number,
                            Data = data,
                        }
                    );
                }
            });
        }

        Discard(file);
    }

    /// <summary>Takes a file out of the incoming folder. One that is kept stays in the database.</summary>
    internal void Discard(DeliveredFile file)
    {
        if (File.Exists(WaitingPath(file)))
        {
            File.Delete(WaitingPath(file));
        }
    }

    private static async Task<DeliveredFile> CopyAndHashAsync(
        string name,
        Stream content,
        string path,
        CancellationToken cancellation
    )
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        await using var target = File.Create(path);
        var buffer = new byte[BufferBytes];
        var bytes = 0L;
        while (true)
        {
            var read = await content.ReadAsync(buffer, cancellation);
            if (read == 0)
            {
                return new DeliveredFile(name, Convert.ToHexStringLower(hash.GetHashAndReset()), bytes);
            }

            bytes += read;
            if (bytes > Limits.FileBytes)
            {
                throw TooLarge(name);
            }

            hash.AppendData(buffer, 0, read);
            await target.WriteAsync(buffer.AsMemory(0, read), cancellation);
        }
    }

    private static IQueryable<FilePart> Part(PortalDb db, DeliveredFile file, int number) =>
        db.FileParts.Where(part => part.Hash == file.Hash && part.Number == number);

    private static IEnumerable<int> PartNumbers(DeliveredFile file)
    {
        var count = (file.Bytes + PartBytes - 1) / PartBytes;
        return Enumerable.Range(0, (int)count);
    }

    private List<int> MissingParts(DeliveredFile file)
    {
        var stored = store.Read(db =>
            db.FileParts.Where(part => part.Hash == file.Hash).Select(part => part.Number).ToList()
        );
        return [.. PartNumbers(file).Except(stored)];
    }

    private byte[] ReadWaitingPart(DeliveredFile file, int number)
    {
        using var source = File.OpenRead(Open(file).Path);
        source.Position = (long)number * PartBytes;
        var data = new byte[Math.Min(PartBytes, file.Bytes - source.Position)];
        source.ReadExactly(data);
        return data;
    }

    private void CopyOut(DeliveredFile file)
    {
        Demand.That(MissingParts(file).Count == 0, $"{file.Name} is no longer here. Upload it again.");
        var draft = NewDraftPath();
        using (var target = File.Create(draft))
        {
            foreach (var part in Parts(file))
            {
                target.Write(part);
            }
        }

        File.Move(draft, WaitingPath(file), overwrite: true);
    }

    /// <summary>A path at which to write a file, so that it gets its real name only when it is whole.</summary>
    private string NewDraftPath()
    {
        var folder = Directory.CreateDirectory(Incoming);
        return Path.Combine(folder.FullName, $"{Guid.NewGuid():N}.part");
    }

    /// <summary>
    /// Where a file waits. The hash comes from the caller, so it is checked before it is used as a path.
    /// </summary>
    private string WaitingPath(DeliveredFile file)
    {
        if (file.Hash.Length != HashCharacters || !file.Hash.All(char.IsAsciiHexDigitLower))
        {
            throw new ArgumentException("Not a hash.", nameof(file));
        }

        return Path.Combine(Incoming, file.Hash);
    }
}
