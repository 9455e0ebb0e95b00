using System.IO.Compression;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Takes the files out of a zip archive, and checks what the framework does not.</summary>
internal static class ZipEntries
{
    private const int BufferBytes = 64 * Sizes.Kilobyte;

    /// <summary>
    /// The entries that show a zip file to be a workbook, or some other document of an office program.
    /// </summary>
    private static readonly string[] DocumentParts = ["[Content_Types].xml", "xl/workbook.xml", "mimetype"];

    public static bool IsDocument(ZipArchive zip) =>
        zip.Entries.Any(entry =>
            DocumentParts.Contains(entry.FullName.Replace('\\', '/'), StringComparer.OrdinalIgnoreCase)
        );

    /// <summary>The size that some entries state. No more than that is ever taken out of them.</summary>
    public static long SizeOf(IEnumerable<ZipArchiveEntry> entries) =>
        entries.Sum(entry =>
            entry.Length is >= 0 and <= Limits.UnpackedBytes ? entry.Length : Limits.UnpackedBytes + 1
        );

    /// <exception cref="InvalidDataException">If the entry is damaged.</exception>
    public static void Extract(ZipArchiveEntry entry, string path)
    {
        using var source = Open(entry);
        using var target = File.Create(path);
        var buffer = new byte[BufferBytes];
        var checksum = 0u;
        var bytes = 0L;
        for (var read = source.Read(buffer); read > 0 && bytes <= entry.Length; read = source.Read(buffer))
        {
            bytes += read;
            checksum = Crc32.Append(checksum, buffer.AsSpan(0, read));
            target.Write(buffer, 0, read);
        }

        if (bytes != entry.Length || checksum != entry.Crc32)
        {
            throw new InvalidDataException($"{entry.FullName} does not match its checksum");
        }
    }

    private static Stream Open(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw new BadFileException($"{entry.FullName} in it is protected by a password. Zip it without one.");
        }

        try
        {
            return entry.Open();
        }
        catch (InvalidDataException error) when (IsAboutMethod(error))
        {
            throw new BadFileException(
                $"{entry.FullName} in it is packed by a method that cannot be read. Zip it by the usual one, Deflate."
            );
        }
    }

    /// <summary>Only its words tell the framework's error for a method such as LZMA from one for damage.</summary>
    private static bool IsAboutMethod(InvalidDataException error) =>
        error.Message.Contains("compressed using", StringComparison.Ordinal);
}
