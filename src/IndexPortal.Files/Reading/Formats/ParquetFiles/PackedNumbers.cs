namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>
/// Parquet's two ways to pack whole numbers. Both give a number at a time, so a count that a file claims costs no
/// memory.
/// </summary>
internal static class PackedNumbers
{
    private const int NumbersInGroup = 8;
    private const int MostRunBits = 32;

    /// <summary>Reads runs, each of which is one number repeated, or groups of eight packed numbers.</summary>
    public static IEnumerable<long> Runs(ByteReader bytes, int bits)
    {
        CheckWidth(bits, MostRunBits);
        while (!bytes.Rest.IsEmpty)
        {
            var start = checked((long)bytes.Unsigned());
            var isRepeat = long.IsEvenInteger(start);
            var count = isRepeat ? start / 2 : checked(start / 2 * NumbersInGroup);
            var packed = bytes.TakePacked(isRepeat ? 1 : count, bits);
            for (var index = 0L; index < count; index++)
            {
                yield return ByteReader.PackedNumber(packed.Span, isRepeat ? 0 : index, bits);
            }
        }
    }

    /// <summary>Reads a first number, and then blocks of the differences from each number to the next.</summary>
    /// <param name="most">The number of values in the page.</param>
    public static IEnumerable<long> Differences(ByteReader bytes, int most)
    {
        var blockSize = bytes.Count();
        var partsInBlock = bytes.Count();
        var count = bytes.Count();
        var number = bytes.Signed();
        if (count > most || partsInBlock == 0 || blockSize < partsInBlock)
        {
            throw new InvalidDataException("a page has blocks of an impossible size");
        }

        if (count == 0)
        {
            yield break;
        }

        yield return number;
        foreach (var difference in Blocks(bytes, partsInBlock, blockSize / partsInBlock).Take(count - 1))
        {
            // The writer lets a difference overflow, and it overflows back here.
            number = unchecked(number + difference);
            yield return number;
        }
    }

    /// <summary>A block has its least difference, a width for each of its parts, and what each number adds.</summary>
    private static IEnumerable<long> Blocks(ByteReader bytes, int partsInBlock, int partSize)
    {
        while (true)
        {
            var least = bytes.Signed();
            foreach (var bits in bytes.Take(partsInBlock).ToArray())
            {
                CheckWidth(bits, ByteReader.BitsInLong);
                var packed = bytes.TakePacked(partSize, bits);
                for (var index = 0; index < partSize; index++)
                {
                    yield return unchecked(least + ByteReader.PackedNumber(packed.Span, index, bits));
                }
            }
        }
    }

    private static void CheckWidth(int bits, int most)
    {
        if (bits > most)
        {
            throw new InvalidDataException("a page has numbers of an impossible width");
        }
    }
}
