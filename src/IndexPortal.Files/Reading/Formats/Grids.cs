using System.Text;
using System.Text.RegularExpressions;
using IndexPortal.Engine;
using IndexPortal.Files.Reading.Formats.ParquetFiles;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Tells a file's format by its first bytes, whatever its name ends in.</summary>
internal static partial class Grids
{
    /// <summary>The number of first bytes that are looked at.</summary>
    private const int HeadBytes = 512;

    /// <summary>The number of first bytes in which an XML file must show what it is.</summary>
    private const int XmlHeadBytes = 8 * Sizes.Kilobyte;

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

    private static ReadOnlySpan<byte> EncryptedParquetSignature => "PARE"u8;

    private static ReadOnlySpan<byte> GzipSignature => [0x1F, 0x8B];

    /// <summary>The ways to read a file: a workbook's sheets, or a text under each delimiter it might have.</summary>
    /// <param name="delimiter">The only delimiter to try, if it is known.</param>
    /// <param name="encoding">The encoding of a text, or null for Unicode. A byte-order mark overrules it.</param>
    /// <param name="zone">The time zone that a mapping gives for timestamps, if any.</param>
    public static IReadOnlyList<Grid> Of(
        string path,
        Delimiter? delimiter,
        Encoding? encoding,
        TimeZoneInfo? zone = null
    )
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

        // A text can start with these four letters too, as a header PARENT does.
        if (head.StartsWith(EncryptedParquetSignature) && EndsWith(path, EncryptedParquetSignature))
        {
            throw new BadFileException("it is an encrypted Parquet file. Write it without encryption.");
        }

        if (head.StartsWith(GzipSignature))
        {
            CheckGzip(path);
        }

        return head.StartsWith(ParquetSignature) ? [ParquetFile.Grid(path, zone)] : OfText(path, delimiter, encoding);
    }

    /// <summary>Whether a file starts as a zip archive does, and so as an .xlsx workbook does.</summary>
    public static bool IsZip(string path) => ReadHeadAndClose(File.OpenRead(path)).AsSpan().StartsWith(ZipSignature);

    /// <summary>What the reading of a file's format left out or assumed, given the reports on what was read.</summary>
    public static List<string> Notices(string path, TimeZoneInfo? zone, IReadOnlyList<FileReport> reports)
    {
        // A file with a problem may be damaged, so no more of it is read than was read before.
        var sound = reports.Where(report => report.Problems.Count == 0).ToList();
        if (reports.Any(report => report.Format == ParquetFile.Format))
        {
            var sources = sound.SelectMany(report => report.Columns).Select(column => column.Source);
            return ParquetFile.Notices(path, zone, sources.ToHashSet());
        }

        var formats = sound.Select(report => report.Format).ToList();
        return formats.Count > 0 && IsZip(path) ? Workbook.Notices(path, formats) : [];
    }

    /// <summary>Opens a file, and unpacks it on the way if it is gzip.</summary>
    public static Stream Unpacked(string path)
    {
        ReadOnlySpan<byte> head = ReadHeadAndClose(File.OpenRead(path));
        return head.StartsWith(GzipSignature) ? new CheckedGzipStream(path) : File.OpenRead(path);
    }

    private static void CheckGzip(string path)
    {
        ReadOnlySpan<byte> head = ReadHeadAndClose(Unpacked(path));
        var holdsWorkbook = head.StartsWith(ZipSignature) || head.StartsWith(XlsSignature);
        if (holdsWorkbook || head.StartsWith(ParquetSignature) || head.StartsWith(GzipSignature))
        {
            throw new BadFileException(
                "it holds a workbook, Parquet or an archive, and only text is read through gzip. Unpack it first."
            );
        }

        CheckedGzipStream.CheckPacking(path);
    }

    private static List<Grid> OfText(string path, Delimiter? given, Encoding? givenEncoding)
    {
        var head = ReadHeadAndClose(Unpacked(path));
        var encoding =
            givenEncoding is null || TextEncodings.HasMark(head) ? TextEncodings.Unicode(head) : givenEncoding;

        // The start may end within a character, so it is decoded in a way that does not throw.
        var lenient = Encoding.GetEncoding(encoding.CodePage);
        var start = lenient.GetString(ReadHeadAndClose(Unpacked(path), XmlHeadBytes));
        if (XmlStart().IsMatch(start))
        {
            return OfXml(path, start, encoding);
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

    private static List<Grid> OfXml(string path, string start, Encoding encoding)
    {
        if (WebPageTag().IsMatch(start))
        {
            throw new BadFileException(
                "it is a web page. Check where it was fetched from. "
                    + "If the page shows the table, open it in a spreadsheet and save it as .xlsx or CSV."
            );
        }

        return start.Contains(XmlSheetReader.Namespace, StringComparison.Ordinal)
            ? XmlWorkbook.Sheets(path, start, encoding)
            : [EcbXml.Grid(() => Unpacked(path))];
    }

    private static bool EndsWith(string path, ReadOnlySpan<byte> signature)
    {
        var stream = File.OpenRead(path);
        stream.Seek(-signature.Length, SeekOrigin.End);
        return signature.SequenceEqual(ReadHeadAndClose(stream));
    }

    private static byte[] ReadHeadAndClose(Stream stream, int bytes = HeadBytes)
    {
        using (stream)
        {
            var head = new byte[bytes];
            var length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
            return head[..length];
        }
    }

    /// <summary>A first tag. Few in capitals count, since headers such as &lt;TICKER&gt; are written so too.</summary>
    [GeneratedRegex(@"^[\uFEFF\s]*<([?!a-z]|Workbook\s|HTML[\s>]|TABLE[\s>])")]
    private static partial Regex XmlStart();

    /// <summary>A tag with which a web page starts, as the first after any declarations and comments.</summary>
    [GeneratedRegex(
        @"^[\uFEFF\s]*(<[?!][^>]*>\s*)*<(!doctype html|html|head|body|meta|style|table|div)[\s>]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WebPageTag();
}
