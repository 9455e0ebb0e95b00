namespace IndexPortal.Files.Reading;

/// <summary>Past these a file is refused. The data formats page states them too.</summary>
public static class Limits
{
    public const long FileBytes = 8L << 30;

    internal const long UnpackedBytes = 16L << 30;

    /// <summary>A workbook's texts and a Parquet row group are held in memory whole.</summary>
    internal const long InMemoryBytes = 2L << 30;

    /// <summary>Market data packs 3 to 50 times. Checked from <see cref="PackingFromBytes"/> on.</summary>
    internal const int Packing = 250;

    internal const long PackingFromBytes = 64L << 20;

    internal const int Columns = 200_000;

    /// <summary>For the tables that keep every column they are given.</summary>
    internal const int Fields = 2_000;

    internal const int CellCharacters = 10_000;

    internal const int IdCharacters = 100;

    /// <summary>Different identifiers in one file.</summary>
    internal const int Securities = 1_000_000;

    /// <summary>The header is looked for in so many first rows.</summary>
    internal const int TitleRows = 50;

    /// <summary>Reading a file stops after so many bad rows.</summary>
    internal const int ProblemsPerFile = 50;

    /// <summary>Levels of folders within a data folder.</summary>
    internal const int FolderDepth = 8;

    internal static void CheckUnpacked(long unpacked, long packed, long most)
    {
        if (unpacked > most)
        {
            throw new BadFileException(
                $"it unpacks to more than the limit of {most >> 30} GB. Split it into several files."
            );
        }

        if (unpacked > PackingFromBytes && unpacked / Packing > packed)
        {
            throw new BadFileException(
                $"it unpacks to more than {Packing} times its size, which market data never does. If it is genuine, deliver it as plain text."
            );
        }
    }
}
