using System.Globalization;
using System.Xml;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>A cell of an Excel 2003 XML file. Its sheet, row and column are counted from 0.</summary>
internal readonly record struct XmlCell(int Sheet, int Row, int Column, object Value);

/// <summary>
/// Goes through an Excel 2003 XML file from top to bottom. A row or cell there is the one after the last, unless it has
/// an Index.
/// </summary>
internal sealed class XmlSheetReader(XmlReader xml)
{
    public const string Namespace = "urn:schemas-microsoft-com:office:spreadsheet";

    private const int BeforeFirst = -1;
    private const string DefaultStyle = "Default";

    /// <summary>The number format of each style that has one.</summary>
    private readonly Dictionary<string, string?> formats = [];

    /// <summary>The styles of the current sheet's columns.</summary>
    private readonly List<(int First, int Last, string Style)> columnStyles = [];

    private string style = DefaultStyle;
    private string? tableStyle;
    private string? rowStyle;
    private int row;
    private int lastRow;
    private int lastColumn;

    /// <summary>The sheets that have been met so far.</summary>
    public List<(string Name, bool IsHidden)> Sheets { get; } = [];

    /// <summary>The cells that are not empty, in the file's order.</summary>
    public IEnumerable<XmlCell> Cells()
    {
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            if (xml.LocalName != "Cell")
            {
                Enter();
            }
            else if (ReadCell() is { } cell)
            {
                yield return cell;
            }
        }
    }

    private static object Typed(string text, string? type, string? format)
    {
        var culture = CultureInfo.InvariantCulture;
        return type switch
        {
            // Some writers call a dash or 1,234.50 a number. Such a cell stays text, and is read as text is.
            "Number" when double.TryParse(text, NumberStyles.Float, culture, out var number) => NumberFormats.Shown(
                number,
                format
            ),
            "Boolean" when text is "0" or "1" => text == "1",
            _ => text,
        };
    }

    /// <summary>An attribute of the current element. Not every writer puts them in the namespace.</summary>
    private string? Attribute(string name) => xml.GetAttribute(name, Namespace) ?? xml.GetAttribute(name);

    private int? Number(string name) =>
        Attribute(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>The first and last row or column that the current element covers.</summary>
    private (int First, int Last) Place(int lastBefore, string spanAttribute)
    {
        var first = Number("Index") - 1 ?? lastBefore + 1;
        var last = checked(first + Number(spanAttribute).GetValueOrDefault());
        return first > lastBefore && last >= first
            ? (first, last)
            : throw new InvalidDataException("its rows or cells are out of order");
    }

    private void Enter()
    {
        switch (xml.LocalName)
        {
            case "Style":
                style = Attribute("ID") ?? DefaultStyle;
                formats[style] = formats.GetValueOrDefault(Attribute("Parent") ?? DefaultStyle);
                break;
            case "NumberFormat":
                formats[style] = Attribute("Format") is "Percent" ? "0%" : Attribute("Format");
                break;
            case "Worksheet":
                Sheets.Add((Attribute("Name") ?? $"Sheet{Sheets.Count + 1}", IsHidden: false));
                lastRow = BeforeFirst;
                break;
            case "Visible" when Sheets.Count > 0:
                Sheets[^1] = (Sheets[^1].Name, IsHidden: ReadText().Contains("Hidden", StringComparison.Ordinal));
                break;
            case "Table":
                tableStyle = Attribute("StyleID");
                columnStyles.Clear();
                lastColumn = BeforeFirst;
                break;
            case "Column" when xml.NamespaceURI == Namespace:
                EnterColumn();
                break;
            case "Row" when xml.NamespaceURI == Namespace:
                (row, lastRow) = Place(lastRow, "Span");
                rowStyle = Attribute("StyleID");
                lastColumn = BeforeFirst;
                break;
        }
    }

    private void EnterColumn()
    {
        (var first, lastColumn) = Place(lastColumn, "Span");
        if (Attribute("StyleID") is { } columnStyle)
        {
            columnStyles.Add((first, lastColumn, columnStyle));
        }
    }

    /// <summary>Reads a cell to its end. Only its own Data counts: a comment on it has Data too.</summary>
    private XmlCell? ReadCell()
    {
        (var column, lastColumn) = Place(lastColumn, "MergeAcross");
        var format = formats.GetValueOrDefault(Attribute("StyleID") ?? InheritedStyle(column));
        object? value = Attribute("Formula") is null ? null : Marks.NotCalculated;
        var depth = xml.Depth;
        var hasContent = !xml.IsEmptyElement;
        while (hasContent && xml.Read() && xml.Depth > depth)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "Data" } && xml.Depth == depth + 1)
            {
                var type = Attribute("Type");
                var text = ReadText();
                value = text.Length > 0 || type == "String" ? Typed(text, type, format) : value;
            }
        }

        return value is null or "" ? null : new XmlCell(Sheets.Count - 1, row, column, value);
    }

    private string InheritedStyle(int column)
    {
        string? columnStyle = columnStyles.Find(range => range.First <= column && column <= range.Last).Style;
        return rowStyle ?? columnStyle ?? tableStyle ?? DefaultStyle;
    }

    /// <summary>Reads an element to its end, and gives its text without any marks for bold and the like.</summary>
    private string ReadText()
    {
        var parts = new List<string>();
        var depth = xml.Depth;
        var hasContent = !xml.IsEmptyElement;
        while (hasContent && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType is not (XmlNodeType.Element or XmlNodeType.EndElement))
            {
                parts.Add(xml.Value);
            }
        }

        return string.Concat(parts);
    }
}
