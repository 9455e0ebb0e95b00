using System.Xml;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>The ECB's reference rates as XML: a Cube for each day, holding a Cube for each currency.</summary>
internal static class EcbXml
{
    private const string Format = "the ECB's XML";

    public static Grid Grid(Func<Stream> open) => new(Format, () => new ValueRows(Values(open), Format));

    private static IEnumerable<object?[]> Values(Func<Stream> open)
    {
        using var stream = open();
        using var reader = XmlReader.Create(
            stream,
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                MaxCharactersInDocument = 1L << 28,
            }
        );
        if (reader.MoveToContent() != XmlNodeType.Element || reader.LocalName != "Envelope")
        {
            throw new BadFileException(
                "it is a web page or some other XML; the only XML that can be read is the ECB's rate file. Check where it was fetched from."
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
