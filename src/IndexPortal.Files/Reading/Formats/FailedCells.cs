using System.Globalization;
using System.IO.Compression;
using System.Xml;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Finds the formulas of an .xlsx sheet that failed or were never calculated. The workbook library shows them as empty cells.</summary>
internal static class FailedCells
{
    /// <summary>What each shows, by row and column counted from 0. #N/A is left out: it means "no value".</summary>
    public static Dictionary<(int Row, int Column), string> In(string path, string sheet)
    {
        using var zip = ZipFile.OpenRead(path);
        var relation = Attribute(zip, "xl/workbook.xml", "name", sheet, "id");
        var target = Attribute(zip, "xl/_rels/workbook.xml.rels", "Id", relation, "Target");
        using var xml = Open(
            zip,
            target.StartsWith('/') ? target[1..]
                : target.StartsWith("xl/", StringComparison.Ordinal) ? target
                : "xl/" + target
        );
        var failed = new Dictionary<(int, int), string>();
        var (row, column, type, inValue) = (-1, -1, "", false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (
                        xml.GetAttribute("r") is { } number
                            ? int.Parse(number, CultureInfo.InvariantCulture) - 1
                            : row + 1,
                        -1
                    );
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } name
                        ? name.TakeWhile(char.IsAsciiLetterUpper)
                            .Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1
                        : column + 1;
                    type = xml.GetAttribute("t");
                    break;
                case (XmlNodeType.Element, "f") when type is not ("str" or "inlineStr"):
                    failed[(row, column)] = Marks.NotCalculated;
                    break;
                case (XmlNodeType.Text, _) when inValue && type == "e" && xml.Value != "#N/A":
                    failed[(row, column)] = xml.Value;
                    break;
                case (XmlNodeType.Text, _) when inValue:
                    failed.Remove((row, column));
                    break;
                case (XmlNodeType.EndElement, "sheetData"):
                    return failed;
            }

            inValue = xml is { NodeType: XmlNodeType.Element, LocalName: "v", IsEmptyElement: false };
        }

        return failed;
    }

    private static XmlReader Open(ZipArchive zip, string part) =>
        XmlReader.Create(
            (
                zip.Entries.FirstOrDefault(entry =>
                    entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
                ) ?? throw new InvalidDataException($"it has no {part}")
            ).Open(),
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                CloseInput = true,
            }
        );

    /// <summary>The <paramref name="wanted"/> attribute of the first element whose <paramref name="key"/> has the value.</summary>
    private static string Attribute(ZipArchive zip, string part, string key, string value, string wanted)
    {
        using var xml = Open(zip, part);
        while (xml.Read())
        {
            for (
                var matches = xml.NodeType == XmlNodeType.Element && xml.GetAttribute(key) == value;
                matches && xml.MoveToNextAttribute();

            )
            {
                if (xml.LocalName == wanted)
                {
                    return xml.Value;
                }
            }
        }

        throw new InvalidDataException($"{part} does not list '{value}'");
    }
}
