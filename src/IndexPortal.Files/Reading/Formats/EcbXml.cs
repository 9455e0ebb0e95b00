using System.Xml;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Reads the ECB's rate file, whose XML has a Cube for each day with a Cube for each currency.</summary>
internal static class EcbXml
{
    private const string Format = "the ECB's XML";

    public static Grid Grid(Func<Stream> open) => new(Format, () => new ValueRows(Values(open), Format));

    private static XmlReader OpenXml(Stream stream)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            MaxCharactersInDocument = Limits.XmlCharacters,
        };
        return XmlReader.Create(stream, settings);
    }

    /// <summary>The rates as the rows of a table, under a header of our own.</summary>
    private static IEnumerable<object?[]> Values(Func<Stream> open)
    {
        using var stream = open();
        using var reader = OpenXml(stream);
        if (reader.MoveToContent() != XmlNodeType.Element || reader.LocalName != "Envelope")
        {
            throw new BadFileException(
                "it is XML, but neither the ECB's rate file nor an Excel 2003 workbook. "
                    + "Check where it was fetched from, or deliver its table as CSV."
            );
        }

        yield return ["date", "currency", "rate"];
        string? day = null;
        while (reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "Cube" })
            {
                day = reader.GetAttribute("time") ?? day;
                if (reader.GetAttribute("currency") is { } currency)
                {
                    yield return [day, currency, reader.GetAttribute("rate")];
                }
            }
        }
    }
}
