namespace IndexPortal.Files.Reading;

/// <summary>The limits past which a file is refused. The page on file types states them too.</summary>
public static class Limits
{
    /// <summary>The size of a file as it is delivered.</summary>
    public const long FileBytes = 8 * Sizes.Gigabyte;

    /// <summary>The size of a gzip, zip or Parquet file once it is unpacked.</summary>
    internal const long UnpackedBytes = 16 * Sizes.Gigabyte;

    /// <summary>The unpacked size of a workbook or a Parquet row group, much of which may be held in memory.</summary>
    internal const long InMemoryBytes = 2 * Sizes.Gigabyte;

    /// <summary>How many times its own size market data unpacks to, at best.</summary>
    internal const int UsualPacking = 50;

    /// <summary>How many times its own size a file may unpack to.</summary>
    internal const int Packing = 250;

    /// <summary>The unpacked size from which <see cref="Packing"/> is checked.</summary>
    internal const long PackingFromBytes = 64 * Sizes.Megabyte;

    /// <summary>The same for a huge file. At its fastest setting, gzip packs nothing as well as 250 times.</summary>
    internal const int HugePacking = 100;

    /// <summary>The unpacked size from which <see cref="HugePacking"/> is checked.</summary>
    internal const long HugeFromBytes = Sizes.Gigabyte;

    internal const long XmlCharacters = 256 * Sizes.Megabyte;

    /// <summary>The number of files in a zip archive.</summary>
    internal const int ArchiveEntries = 100_000;

    internal const int ChecksumFileBytes = 16 * Sizes.Megabyte;

    internal const long Million = 1_000_000;

    /// <summary>The number of cells, empty or not, in a sheet or a Parquet row group.</summary>
    internal const long Cells = 200 * Million;

    /// <summary>
    /// The number of empty rows in a file. A spreadsheet has this many rows, and may export them all.
    /// </summary>
    internal const int EmptyRows = 1_048_576;

    /// <summary>The number of delimiters and spaces in a file's empty rows.</summary>
    internal const long EmptyCharacters = 64 * Sizes.Megabyte;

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

        var mostPacking = unpacked > HugeFromBytes ? HugePacking : Packing;
        if (unpacked > PackingFromBytes && unpacked / mostPacking > packed)
        {
            throw new BadFileException(
                $"it unpacks to more than {mostPacking} times its size, which market data never does. "
                    + "If it is genuine, deliver it as plain text."
            );
        }
    }

    /// <summary>
    /// Refuses a sheet whose cells lie so far apart that going through the empty ones would take long.
    /// </summary>
    internal static void CheckSheet(long rows, int columns)
    {
        if (columns > Columns || rows * columns > Cells)
        {
            throw new BadFileException(
                $"a sheet spans {rows} rows and {columns} columns, and the limit is {Cells / Million} million cells "
                    + $"or {Columns} columns. Delete the stray cells below and beside its table, or split it."
            );
        }
    }
}
