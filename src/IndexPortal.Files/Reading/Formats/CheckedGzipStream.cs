using System.IO.Compression;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>
/// Unpacks a gzip file within the limits. Unlike the framework's stream, it notices a file that was cut short.
/// </summary>
internal sealed class CheckedGzipStream : Stream
{
    /// <summary>The content of the member that <see cref="EndsWhole"/> appends.</summary>
    private static readonly byte[] Seal = "the archive ended whole"u8.ToArray();

    private readonly SealableFile packed;
    private readonly GZipStream gzip;
    private long unpacked;
    private bool ended;

    public CheckedGzipStream(string path)
    {
        packed = new SealableFile(path);
        gzip = new GZipStream(packed, CompressionMode.Decompress);
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => unpacked;
        set => throw new NotSupportedException();
    }

    /// <summary>
    /// Unpacks a file for as long as it packs better than market data does. That is far quicker than reading rows, so
    /// a file that unpacks hugely is refused before any is read. An ordinary file is left after its first megabyte.
    /// </summary>
    public static void CheckPacking(string path)
    {
        using var stream = new CheckedGzipStream(path);
        var buffer = new byte[Sizes.Megabyte];
        var goesOn = true;
        while (goesOn)
        {
            var read = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            goesOn = read == buffer.Length && stream.unpacked / Limits.UsualPacking > stream.packed.Position;
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var read = ended ? 0 : gzip.Read(buffer);
            unpacked += read;
            Limits.CheckUnpacked(unpacked, packed.Position, Limits.UnpackedBytes);
            var hasJustEnded = read == 0 && !buffer.IsEmpty && !ended;
            if (hasJustEnded)
            {
                if (!EndsWhole())
                {
                    throw Damaged();
                }

                ended = true;
            }

            return read;
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        gzip.Dispose();
        base.Dispose(disposing);
    }

    private static BadFileException Damaged() => new("its gzip data is damaged or cut short. Fetch it again.");

    /// <summary>
    /// Whether the file was complete. A gzip file is a run of members, so one more of our own is appended to what is
    /// read. It unpacks rightly only if the file's last member was whole.
    /// </summary>
    private bool EndsWhole()
    {
        using var member = new MemoryStream();
        using (var packer = new GZipStream(member, CompressionLevel.Fastest))
        {
            packer.Write(Seal);
        }

        packed.Tail = member.ToArray();
        var found = new byte[Seal.Length];
        return gzip.ReadAtLeast(found, found.Length, throwOnEndOfStream: false) == found.Length
            && found.SequenceEqual(Seal);
    }

    /// <summary>A file that goes on with <see cref="Tail"/> after its own end.</summary>
    private sealed class SealableFile(string path) : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read)
    {
        public ReadOnlyMemory<byte> Tail { get; set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = base.Read(buffer, offset, count);
            if (read > 0)
            {
                return read;
            }

            var part = Tail[..Math.Min(count, Tail.Length)];
            part.CopyTo(buffer.AsMemory(offset));
            Tail = Tail[part.Length..];
            return part.Length;
        }
    }
}
