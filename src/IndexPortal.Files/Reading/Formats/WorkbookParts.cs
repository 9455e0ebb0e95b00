using System.IO.Compression;
using System.Xml;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>The XML files within an .xlsx workbook, for what the workbook library does not tell.</summary>
internal sealed class WorkbookParts(string path) : IDisposable
{
    private const string MainPart = "xl/workbook.xml";

    private readonly ZipArchive zip = ZipFile.OpenRead(path);

    /// <summary>
    /// How the workbook says whether it counts its days from 1904: as 1, true, 0, false or not at all.
    /// </summary>
    public string? Flag1904 => Attribute(MainPart, xml => xml.LocalName == "workbookPr", "date1904")?.Trim();

    /// <summary>
    /// Whether it asks to be calculated when it is opened, as it does if its writer could not calculate.
    /// </summary>
    public bool AsksForCalculation =>
        IsTrue(Attribute(MainPart, xml => xml.LocalName == "calcPr", "fullCalcOnLoad")?.Trim());

    /// <summary>Whether a flag is set. XML has two ways to write that.</summary>
    public static bool IsTrue(string? flag) => flag is "1" or "true";

    /// <summary>Refuses a zip file that is no .xlsx workbook, or that unpacks to too much.</summary>
    public void CheckKindAndSize()
    {
        if (Find(MainPart) is null)
        {
            throw new BadFileException($"it is {KindOfOtherZip()}. Deliver its table as .xlsx or CSV.");
        }

        Limits.CheckUnpacked(ZipEntries.SizeOf(zip.Entries), new FileInfo(path).Length, Limits.InMemoryBytes);
    }

    public IEnumerable<string> SheetNames()
    {
        using var xml = Open(MainPart);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "sheet" } && xml.GetAttribute("name") is { } name)
            {
                yield return name;
            }
        }
    }

    public XmlReader OpenSheet(string sheet)
    {
        var relation = Attribute(MainPart, xml => xml.LocalName == "sheet" && xml.GetAttribute("name") == sheet, "id");
        var target = Attribute("xl/_rels/workbook.xml.rels", xml => xml.GetAttribute("Id") == relation, "Target")
            ?? throw new InvalidDataException($"it does not list the sheet '{sheet}'");
        if (target.StartsWith('/'))
        {
            return Open(target[1..]);
        }

        return Open(target.StartsWith("xl/", StringComparison.Ordinal) ? target : "xl/" + target);
    }

    public void Dispose() => zip.Dispose();

    private string KindOfOtherZip()
    {
        if (Find("xl/workbook.bin") is not null)
        {
            return "a binary workbook (.xlsb), which cannot be read";
        }

        if (Find("mimetype") is not null)
        {
            return "an OpenDocument file, such as .ods, which cannot be read";
        }

        return ZipEntries.IsDocument(zip)
            ? "an Office document without a workbook in it"
            : "a zip archive where a single table is needed";
    }

    /// <summary>An attribute, in any namespace, of the first element that fits and has it.</summary>
    private string? Attribute(string part, Func<XmlReader, bool> fits, string name)
    {
        using var xml = Open(part);
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element || !fits(xml))
            {
                continue;
            }

            while (xml.MoveToNextAttribute())
            {
                if (xml.LocalName == name)
                {
                    return xml.Value;
                }
            }
        }

        return null;
    }

    private ZipArchiveEntry? Find(string part) =>
        zip.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
        );

    private XmlReader Open(string part)
    {
        var entry = Find(part) ?? throw new InvalidDataException($"it has no {part}");
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            CloseInput = true,
        };
        return XmlReader.Create(entry.Open(), settings);
    }
}
