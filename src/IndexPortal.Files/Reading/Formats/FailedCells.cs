using System.Globalization;
using System.IO.Compression;
using System.Xml;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>
/// Finds the formulas of an .xlsx sheet that failed or were never calculated. The workbook library shows them as empty
/// cells, so the sheet's XML is read for them. There a row is &lt;row&gt;, a cell &lt;c&gt;, its formula &lt;f&gt; and
/// its value &lt;v&gt;.
/// </summary>
internal sealed class FailedCells
{
    private const int LettersInAlphabet = 26;
    private const int BeforeFirst = -1;

    /// <summary>The type of a cell whose value is an error.</summary>
    private const string ErrorType = "e";

    private readonly Dictionary<(int Row, int Column), string> failed = [];
    private int row = BeforeFirst;
    private int column = BeforeFirst;
    private string? cellType = "";

    private FailedCells() { }

    /// <summary>
    /// The text that each such cell shows, by row and column counted from 0. #N/A is left out: it means "no value".
    /// </summary>
    public static Dictionary<(int Row, int Column), string> In(string path, string sheet)
    {
        using var zip = ZipFile.OpenRead(path);
        using var xml = Open(zip, PartOf(zip, sheet));
        var cells = new FailedCells();
        cells.Read(xml);
        return cells.failed;
    }

    /// <summary>The name of the file within the archive that holds a sheet.</summary>
    private static string PartOf(ZipArchive zip, string sheet)
    {
        var relation = Attribute(zip, "xl/workbook.xml", key: "name", value: sheet, wanted: "id");
        var target = Attribute(zip, "xl/_rels/workbook.xml.rels", key: "Id", value: relation, wanted: "Target");
        if (target.StartsWith('/'))
        {
            return target[1..];
        }

        return target.StartsWith("xl/", StringComparison.Ordinal) ? target : "xl/" + target;
    }

    /// <summary>The wanted attribute of the first element whose attribute named by the key has the value.</summary>
    private static string Attribute(ZipArchive zip, string part, string key, string value, string wanted)
    {
        using var xml = Open(zip, part);
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element || xml.GetAttribute(key) != value)
            {
                continue;
            }

            // The attributes are gone through, since the wanted one may be in any namespace.
            while (xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted)
                {
                    return xml.Value;
                }
            }
        }

        throw new InvalidDataException($"{part} does not list '{value}'");
    }

    private static XmlReader Open(ZipArchive zip, string part)
    {
        var entry = zip.Entries.FirstOrDefault(IsPart) ?? throw new InvalidDataException($"it has no {part}");
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            CloseInput = true,
        };
        return XmlReader.Create(entry.Open(), settings);

        bool IsPart(ZipArchiveEntry candidate) =>
            candidate.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The column of a cell such as AB12, counted from 0.</summary>
    private static int ColumnOf(string reference)
    {
        var number = 0;
        foreach (var letter in reference.TakeWhile(char.IsAsciiLetterUpper))
        {
            number = (number * LettersInAlphabet) + (letter - 'A' + 1);
        }

        return number - 1;
    }

    private void Read(XmlReader xml)
    {
        var isInValue = false;
        while (xml.Read())
        {
            switch (xml.NodeType)
            {
                case XmlNodeType.Element:
                    Enter(xml);
                    break;
                case XmlNodeType.Text when isInValue:
                    NoteValue(xml);
                    break;
                case XmlNodeType.EndElement when xml.LocalName == "sheetData":
                    return;
            }

            isInValue = xml.NodeType == XmlNodeType.Element && xml.LocalName == "v" && !xml.IsEmptyElement;
        }
    }

    /// <summary>Takes in an element. A row or cell without a reference, "r", is the one after the last.</summary>
    private void Enter(XmlReader xml)
    {
        switch (xml.LocalName)
        {
            case "row":
                var number = xml.GetAttribute("r");
                row = number is null ? row + 1 : int.Parse(number, CultureInfo.InvariantCulture) - 1;
                column = BeforeFirst;
                break;
            case "c":
                var reference = xml.GetAttribute("r");
                column = reference is null ? column + 1 : ColumnOf(reference);
                cellType = xml.GetAttribute("t");
                break;
            case "f" when cellType is not ("str" or "inlineStr"):
                // A formula is not calculated until a value follows. One that gives text may rightly have none.
                failed[(row, column)] = Marks.NotCalculated;
                break;
        }
    }

    private void NoteValue(XmlReader xml)
    {
        if (cellType == ErrorType && xml.Value != "#N/A")
        {
            failed[(row, column)] = xml.Value;
        }
        else
        {
            failed.Remove((row, column));
        }
    }
}
