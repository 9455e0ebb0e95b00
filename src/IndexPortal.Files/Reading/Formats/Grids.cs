using System.Text;
using IndexPortal.Engine;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Tells a file's format by its first bytes, whatever its name ends in.</summary>
internal static class Grids
{
    /// <summary>The number of first bytes that are looked at.</summary>
    private const int HeadBytes = 512;

    /// <summary>The delimiters that are tried. If two do equally well, the earlier is taken.</summary>
    private static readonly Delimiter[] Delimiters =
    [
        Delimiter.Comma,
        Delimiter.Semicolon,
        Delimiter.Tab,
        Delimiter.Bar,
    ];

    /// <summary>The start of a zip archive, which an .xlsx file is.</summary>
    private static ReadOnlySpan<byte> ZipSignature => "PK\u0003\u0004"u8;

    private static ReadOnlySpan<byte> XlsSignature => [0xD0, 0xCF, 0x11, 0xE0];

    private static ReadOnlySpan<byte> ParquetSignature => "PAR1"u8;

    private static ReadOnlySpan<byte> GzipSignature => [0x1F, 0x8B];

    /// <summary>The ways to read a file: a workbook's sheets, or a text under each delimiter it might have.</summary>
    /// <param name="delimiter">The only delimiter to try, if it is known.</param>
    /// <param name="encoding">The encoding of a text, or null for Unicode. A byte-order mark overrules it.</param>
    public static IReadOnlyList<Grid> Of(string path, Delimiter? delimiter, Encoding? encoding)
    {
        if (new FileInfo(path).Length > Limits.FileBytes)
        {
            throw new BadFileException(
                $"it is larger than the limit of {Limits.FileBytes / Sizes.Gigabyte} GB. Split it into several files."
            );
        }

        ReadOnlySpan<byte> head = ReadHeadAndClose(File.OpenRead(path));
        if (head.StartsWith(ZipSignature))
        {
            return Workbook.Sheets(path, zipped: true);
        }

        if (head.StartsWith(XlsSignature))
        {
            return Workbook.Sheets(path, zipped: false);
        }

        return head.StartsWith(ParquetSignature) ? [ParquetFile.Grid(path)] : OfText(path, delimiter, encoding);
    }

    /// <summary>Opens a file, and unpacks it on the way if it is gzip.</summary>
    public static Stream Unpacked(string path)
    {
        ReadOnlySpan<byte> head = ReadHeadAndClose(File.OpenRead(path));
        return head.StartsWith(GzipSignature) ? new CheckedGzipStream(path) : File.OpenRead(path);
    }

    private static List<Grid> OfText(string path, Delimiter? given, Encoding? givenEncoding)
    {
        var head = ReadHeadAndClose(Unpacked(path));
        var encoding =
            givenEncoding is null || TextEncodings.HasMark(head) ? TextEncodings.Unicode(head) : givenEncoding;
        if (IsXml(head, encoding))
        {
            return [EcbXml.Grid(() => Unpacked(path))];
        }

        var delimiters = given is { } only ? [only] : Delimiters;
        return [.. delimiters.Select(delimiter => TextGrid(path, encoding, delimiter))];
    }

    private static Grid TextGrid(string path, Encoding encoding, Delimiter delimiter) =>
        new(
            $"text, {encoding.WebName}, separated by {delimiter.Name()}s",
            () => new TextRows(Unpacked(path), encoding, delimiter),
            Delimiter: delimiter,
            Encoding: encoding
        );

    /// <summary>Whether a text starts with a tag. One in capitals does not count: headers are written so too.</summary>
    private static bool IsXml(byte[] head, Encoding encoding)
    {
        // The head may end within a character, so it is decoded in a way that does not throw.
        var lenient = Encoding.GetEncoding(encoding.CodePage);
        var start = lenient.GetString(head).TrimStart(TextEncodings.ByteOrderMark).TrimStart();
        return start is ['<', '?' or '!' or (>= 'a' and <= 'z'), ..];
    }

    private static byte[] ReadHeadAndClose(Stream stream)
    {
        using (stream)
        {
            var head = new byte[HeadBytes];
            var length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
            return head[..length];
        }
    }
}
