using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Reads Excel 2003 XML, which fund providers hand out as .xls, as a grid for each sheet.</summary>
/// <param name="mendsAmpersands">Whether to take an &amp; that starts no entity for itself.</param>
internal sealed partial class XmlWorkbook(string path, Encoding encoding, bool mendsAmpersands)
{
    private const string Format = "an Excel 2003 XML workbook";

    /// <param name="start">The first characters of the file.</param>
    /// <param name="encoding">The encoding to use, unless the file is in single bytes and names a code page.</param>
    public static List<Grid> Sheets(string path, string start, Encoding encoding)
    {
        var declared = TextEncodings.Find(DeclaredEncoding().Match(start).Groups[1].Value);
        var chosen =
            declared is { IsSingleByte: true } && encoding is UTF8Encoding && !HasMark(start) ? declared : encoding;
        return ValueRows.Guard(Format, () =>
        {
            try
            {
                return new XmlWorkbook(path, chosen, mendsAmpersands: false).List();
            }
            catch (XmlException)
            {
                // Providers write these files from templates, and names such as S&P get in as they are.
                return new XmlWorkbook(path, chosen, mendsAmpersands: true).List();
            }
        });
    }

    private static bool HasMark(string start) => start.StartsWith(TextEncodings.ByteOrderMark);

    [GeneratedRegex("""<\?xml[^>]*encoding=["']([\w-]+)""")]
    private static partial Regex DeclaredEncoding();

    private XmlReader Open()
    {
        var text = new StreamReader(Grids.Unpacked(path), encoding, detectEncodingFromByteOrderMarks: false);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            CloseInput = true,
        };
        return XmlReader.Create(new LooseXmlText(text, mendsAmpersands), settings);
    }

    /// <summary>
    /// Goes through the whole file for its sheets and their sizes, so that damage anywhere is noticed.
    /// </summary>
    private List<Grid> List()
    {
        using var xml = Open();
        var reader = new XmlSheetReader(xml);
        var widths = new Dictionary<int, int>();
        foreach (var cell in reader.Cells())
        {
            widths[cell.Sheet] = Math.Max(widths.GetValueOrDefault(cell.Sheet), checked(cell.Column + 1));
            Limits.CheckSheet(cell.Row + 1L, widths[cell.Sheet]);
        }

        return
        [
            .. reader.Sheets.Select(
                (sheet, position) =>
                    new Grid(
                        $"Excel 2003 XML, sheet '{sheet.Name}'",
                        () => new ValueRows(Values(position, widths.GetValueOrDefault(position)), Format),
                        sheet.Name,
                        IsHidden: sheet.IsHidden
                    )
            ),
        ];
    }

    private IEnumerable<object?[]> Values(int position, int width)
    {
        using var xml = Open();
        var cells = new XmlSheetReader(xml).Cells().SkipWhile(cell => cell.Sheet < position);
        var values = new object?[width];
        var row = 0;
        foreach (var cell in cells.TakeWhile(cell => cell.Sheet == position))
        {
            for (; row < cell.Row; row++)
            {
                yield return values;
                values = new object?[width];
            }

            values[cell.Column] = cell.Value;
        }

        yield return values;
    }
}
