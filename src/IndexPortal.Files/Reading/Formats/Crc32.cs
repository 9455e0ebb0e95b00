namespace IndexPortal.Files.Reading.Formats;

/// <summary>The checksum of zip entries and Parquet pages. The framework unpacks a zip without checking it.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;
    private const int BitsInByte = 8;

    private static readonly uint[] Remainders = [.. Enumerable.Range(0, byte.MaxValue + 1).Select(Remainder)];

    /// <summary>The checksum after some more bytes. That of no bytes is 0.</summary>
    public static uint Append(uint checksum, ReadOnlySpan<byte> bytes)
    {
        var state = ~checksum;
        foreach (var next in bytes)
        {
            state = Remainders[(byte)(state ^ next)] ^ (state >> BitsInByte);
        }

        return ~state;
    }

    private static uint Remainder(int value)
    {
        var remainder = (uint)value;
        for (var bit = 0; bit < BitsInByte; bit++)
        {
            remainder = uint.IsOddInteger(remainder) ? Polynomial ^ (remainder >> 1) : remainder >> 1;
        }

        return remainder;
    }
}
