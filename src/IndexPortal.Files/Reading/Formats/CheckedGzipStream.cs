using System.Buffers.Binary;
using System.IO.Compression;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Unpacks a gzip file within the limits, and notices one that was cut short, which the framework's stream does not.</summary>
internal sealed class CheckedGzipStream(FileStream packed) : Stream
{
    private readonly GZipStream gzip = new(packed, CompressionMode.Decompress);
    private long unpacked;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => unpacked; set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int read;
        try
        {
            read = gzip.Read(buffer);
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }

        unpacked += read;
        Limits.CheckUnpacked(unpacked, packed.Position, Limits.UnpackedBytes);
        return read > 0 || buffer.IsEmpty || EndsWhole() ? read : throw Damaged();
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        gzip.Dispose();
        base.Dispose(disposing);
    }

    private static BadFileException Damaged() => new("its gzip data is damaged or cut short, or is several archives joined. Fetch it again, or unpack it first.");

    /// <summary>A whole archive ends with its unpacked size, modulo 2³².</summary>
    private bool EndsWhole()
    {
        Span<byte> size = stackalloc byte[4];
        return packed.Length >= 18 && RandomAccess.Read(packed.SafeFileHandle, size, packed.Length - 4) == 4 && BinaryPrimitives.ReadUInt32LittleEndian(size) == (uint)unpacked;
    }
}
