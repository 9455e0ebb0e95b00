using System.Text;
using IndexPortal.Engine;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Tells a file's format by its first bytes, whatever its name ends in.</summary>
internal static class Grids
{
    /// <summary>A workbook's sheets, or a text under each delimiter that it might have.</summary>
    /// <param name="encoding">Null for Unicode. A byte-order mark overrules it.</param>
    public static IReadOnlyList<Grid> Of(string path, Delimiter? delimiter, Encoding? encoding)
    {
        if (new FileInfo(path).Length > Limits.FileBytes)
        {
            throw new BadFileException(
                $"it is larger than the limit of {Limits.FileBytes >> 30} GB. Split it into several files."
            );
        }

        switch (Head(File.OpenRead(path)))
        {
            case [(byte)'P', (byte)'K', 3, 4, ..]:
                return Workbook.Sheets(path, zipped: true);
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                return Workbook.Sheets(path, zipped: false);
            case [(byte)'P', (byte)'A', (byte)'R', (byte)'1', ..]:
                return [ParquetFile.Grid(path)];
        }

        var head = Head(Unpacked(path));
        var text = encoding is null || TextEncodings.HasMark(head) ? TextEncodings.Unicode(head) : encoding;
        if (
            Encoding.GetEncoding(text.CodePage).GetString(head).TrimStart('\uFEFF').TrimStart()
            is ['<', '?' or '!' or (>= 'a' and <= 'z'), ..]
        )
        {
            return [EcbXml.Grid(() => Unpacked(path))];
        }

        return
        [
            .. (
                delimiter is { } given
                    ? [given]
                    : (Delimiter[])[Delimiter.Comma, Delimiter.Semicolon, Delimiter.Tab, Delimiter.Bar]
            ).Select(candidate => new Grid(
                $"text, {text.WebName}, separated by {candidate.Name()}s",
                () => new TextRows(Unpacked(path), text, candidate),
                Delimiter: candidate,
                Encoding: text
            )),
        ];
    }

    public static Stream Unpacked(string path) =>
        Head(File.OpenRead(path)) is [0x1F, 0x8B, ..] ? new CheckedGzipStream(path) : File.OpenRead(path);

    private static byte[] Head(Stream stream)
    {
        using (stream)
        {
            var head = new byte[512];
            return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        }
    }
}
