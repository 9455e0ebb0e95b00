namespace IndexPortal.Files.Reading;

/// <summary>The limits past which a file is refused. The page on data formats states them too.</summary>
public static class Limits
{
    /// <summary>The size of a file as it is delivered.</summary>
    public const long FileBytes = 8 * Sizes.Gigabyte;

    /// <summary>The size of a gzip file once it is unpacked.</summary>
    internal const long UnpackedBytes = 16 * Sizes.Gigabyte;

    /// <summary>The unpacked size of a workbook or a Parquet row group, which are held in memory whole.</summary>
    internal const long InMemoryBytes = 2 * Sizes.Gigabyte;

    /// <summary>How many times its own size a file may unpack to. Market data packs 3 to 50 times.</summary>
    internal const int Packing = 250;

    /// <summary>The unpacked size from which <see cref="Packing"/> is checked.</summary>
    internal const long PackingFromBytes = 64 * Sizes.Megabyte;

    internal const int Columns = 200_000;

    /// <summary>The number of columns in a table that keeps every column it is given.</summary>
    internal const int Fields = 2_000;

    internal const int CellCharacters = 10_000;

    internal const int IdCharacters = 100;

    /// <summary>The number of different identifiers in one file.</summary>
    internal const int Securities = 1_000_000;

    /// <summary>The number of rows that may stand above the header, and of rows on end that are not data.</summary>
    internal const int TitleRows = 50;

    /// <summary>The number of bad rows after which the reading of a file stops.</summary>
    internal const int ProblemsPerFile = 50;

    /// <summary>The number of levels of folders within a data folder.</summary>
    internal const int FolderDepth = 8;

    /// <summary>Refuses packed data that unpacks to more than the given limit, or suspiciously many times.</summary>
    internal static void CheckUnpacked(long unpacked, long packed, long most)
    {
        if (unpacked > most)
        {
            throw new BadFileException(
                $"it unpacks to more than the limit of {most / Sizes.Gigabyte} GB. Split it into several files."
            );
        }

        if (unpacked > PackingFromBytes && unpacked / Packing > packed)
        {
            throw new BadFileException(
                $"it unpacks to more than {Packing} times its size, which market data never does. "
                    + "If it is genuine, deliver it as plain text."
            );
        }
    }
}
