using System.Buffers.Binary;
using System.IO.Compression;
using K4os.Compression.LZ4;
using Parquet.Meta;
using Snappier;

namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>Unpacks a page, with the libraries that the Parquet library brings along.</summary>
internal static class PageCompression
{
    public static ReadOnlyMemory<byte> Unpack(ReadOnlyMemory<byte> packed, CompressionCodec codec, int size)
    {
        if (codec == CompressionCodec.UNCOMPRESSED)
        {
            return packed;
        }

        // A page of version 2 in which every value is missing may have nothing to unpack.
        var page = new byte[size];
        var written = size == 0 ? 0 : UnpackInto(page, packed.Span, codec);
        return written == size ? page : throw new InvalidDataException("a page does not have the size that it states");
    }

    private static int UnpackInto(byte[] page, ReadOnlySpan<byte> packed, CompressionCodec codec)
    {
        switch (codec)
        {
            case CompressionCodec.SNAPPY:
                return Snappy.Decompress(packed, page);
            case CompressionCodec.GZIP:
                using (var gzip = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress))
                {
                    return gzip.ReadAtLeast(page, page.Length, throwOnEndOfStream: false);
                }
            case CompressionCodec.BROTLI:
                return BrotliDecoder.TryDecompress(packed, page, out var written) ? written : 0;
            case CompressionCodec.ZSTD:
                using (var zstd = new ZstdSharp.Decompressor())
                {
                    return zstd.Unwrap(packed, page.AsSpan());
                }
            case CompressionCodec.LZ4 when TryHadoopFrames(page, packed):
                return page.Length;
            case CompressionCodec.LZ4 or CompressionCodec.LZ4_RAW:
                return LZ4Codec.Decode(packed, page);
            default:
                throw new NotSupportedException($"the compression {codec}");
        }
    }

    /// <summary>Unpacks LZ4 as Hadoop writes it: in frames that start with their unpacked and packed sizes.</summary>
    private static bool TryHadoopFrames(Span<byte> page, ReadOnlySpan<byte> packed)
    {
        const int SizesBytes = 2 * sizeof(int);
        while (packed.Length >= SizesBytes)
        {
            var size = BinaryPrimitives.ReadInt32BigEndian(packed);
            var packedSize = BinaryPrimitives.ReadInt32BigEndian(packed[sizeof(int)..]);
            packed = packed[SizesBytes..];
            var fits = size >= 0 && packedSize >= 0 && packedSize <= packed.Length;
            if (!fits || LZ4Codec.Decode(packed[..packedSize], page) != size)
            {
                return false;
            }

            packed = packed[packedSize..];
            page = page[size..];
        }

        return packed.IsEmpty && page.IsEmpty;
    }
}
