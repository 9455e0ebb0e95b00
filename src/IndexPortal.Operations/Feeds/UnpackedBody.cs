using System.IO.Compression;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// Unpacks an HTTP body, and notices if it was cut short, which the framework's streams do not. An unpacker stops at
/// the end mark of its format, so one that asks for more bytes than there are has not met that mark.
/// </summary>
internal sealed class UnpackedBody : ReadOnlyStream
{
    /// <summary>The encodings that it can unpack, as a request lists them.</summary>
    public const string Accepted = "gzip, deflate, br";

    /// <summary>How many times its own size a body may unpack to, as for a packed file.</summary>
    private const int MostPacking = 250;

    /// <summary>The unpacked size from which <see cref="MostPacking"/> is checked.</summary>
    private const long PackingFromBytes = 64 * 1024 * 1024;

    private readonly PackedBody packed;
    private readonly Stream unpacker;
    private readonly string encoding;
    private long unpackedBytes;

    private UnpackedBody(Stream body, byte first, string encoding)
    {
        this.encoding = encoding;
        var isGzip = encoding is "GZIP" or "X-GZIP";
        packed = new PackedBody(body, first, isPadded: isGzip);
        unpacker = encoding switch
        {
            _ when isGzip => new GZipStream(packed, CompressionMode.Decompress),
            "BR" => new BrotliStream(packed, CompressionMode.Decompress),
            _ when StartsZlib(first) => new ZLibStream(packed, CompressionMode.Decompress),
            _ => new DeflateStream(packed, CompressionMode.Decompress),
        };
    }

    /// <summary>Undoes a body's encodings. If none of them packs it, the body itself is given back.</summary>
    /// <param name="encodings">The values of Content-Encoding, in the order in which they were applied.</param>
    public static async Task<Stream> OfAsync(Stream body, IEnumerable<string> encodings, CancellationToken cancellation)
    {
        foreach (var encoding in encodings.Reverse().Select(name => name.ToUpperInvariant()))
        {
            if (encoding is "ZSTD" or "COMPRESS" or "X-COMPRESS")
            {
                throw new FeedException($"the answer is packed as {encoding}. Have the server use one of {Accepted}.");
            }

            // Any other name is passed over, since some servers put a character set here.
            if (encoding is "GZIP" or "X-GZIP" or "DEFLATE" or "BR")
            {
                var first = new byte[1];
                var isEmpty = await body.ReadAsync(first, cancellation) == 0;
                body = isEmpty ? throw Damaged(encoding) : new UnpackedBody(body, first[0], encoding);
            }
        }

        return body;
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        var read = await UnpackAsync(buffer, cancellationToken);
        if (packed.WasReadPastEnd)
        {
            throw Damaged(encoding);
        }

        unpackedBytes += read;
        if (unpackedBytes > PackingFromBytes && unpackedBytes / MostPacking > packed.BytesRead)
        {
            throw new FeedException(
                $"the answer unpacks to more than {MostPacking} times its size, which market data never does. "
                    + "If it is genuine, add the header Accept-Encoding with the value identity."
            );
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        unpacker.Dispose();
        packed.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// Whether "deflate" has the zlib wrapping that the standard asks for. Some servers leave it out.
    /// </summary>
    private static bool StartsZlib(byte first)
    {
        const int MethodBits = 0x0F;
        const int DeflateMethod = 8;
        return (first & MethodBits) == DeflateMethod;
    }

    private static FeedException Damaged(string encoding) =>
        new($"the answer's {encoding} data is cut short or damaged, so none of it was taken.");

    private async Task<int> UnpackAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        try
        {
            return await unpacker.ReadAsync(buffer, cancellation);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException)
        {
            // The second type is how Brotli's stream reports bad data.
            throw Damaged(encoding);
        }
    }

    /// <summary>The body as the unpacker reads it.</summary>
    /// <param name="first">The body's first byte, which has been read from it already.</param>
    /// <param name="isPadded">
    /// Whether one byte follows the body's end. After its end mark, gzip looks at the next byte for another member.
    /// </param>
    private sealed class PackedBody(Stream body, byte first, bool isPadded) : ReadOnlyStream
    {
        private const byte Padding = 0xFF;

        private bool isPaddingDue = isPadded;

        public long BytesRead { get; private set; }

        public bool WasReadPastEnd { get; private set; }

        public override async ValueTask<int> ReadAsync(
            Memory<byte> buffer,
            CancellationToken cancellationToken = default
        )
        {
            if (buffer.IsEmpty)
            {
                return 0;
            }

            var read = BytesRead == 0 ? Give(first, buffer) : await body.ReadAsync(buffer, cancellationToken);
            if (read == 0 && isPaddingDue)
            {
                isPaddingDue = false;
                read = Give(Padding, buffer);
            }

            BytesRead += read;
            WasReadPastEnd |= read == 0;
            return read;
        }

        protected override void Dispose(bool disposing)
        {
            body.Dispose();
            base.Dispose(disposing);
        }

        private static int Give(byte value, Memory<byte> buffer)
        {
            buffer.Span[0] = value;
            return 1;
        }
    }
}
