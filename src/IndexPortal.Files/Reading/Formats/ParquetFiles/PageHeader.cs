using Parquet.Meta;

namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>What stands before each page of a column. The numbers of its fields are those in parquet.thrift.</summary>
internal sealed class PageHeader(ThriftStruct fields)
{
    public PageType Type => (PageType)fields.Number(field: 1);

    public int UnpackedBytes => fields.Number(field: 2);

    public int PackedBytes => fields.Number(field: 3);

    /// <summary>The CRC-32 of the packed bytes, if the writer gave one.</summary>
    public uint? Checksum => (uint?)fields.Find(field: 4);

    /// <summary>The number of values in the page, with those that are missing.</summary>
    public int Count => Details.Number(field: 1);

    public Encoding Encoding => (Encoding)(IsVersion2 ? Details.Number(field: 4) : Details.Number(field: 2));

    /// <summary>How the page writes which values are there.</summary>
    public Encoding PresenceEncoding => IsVersion2 ? Encoding.RLE : (Encoding)Details.Number(field: 3);

    public bool IsVersion2 => Type == PageType.DATA_PAGE_V2;

    /// <summary>In version 2, the size of the part that says which values are there. It is never compressed.</summary>
    public int PresenceBytes => IsVersion2 ? Details.Number(field: 5) : 0;

    /// <summary>In version 2, the size of a first part that only lists need. It is never compressed.</summary>
    public int RepetitionBytes => IsVersion2 ? Details.Number(field: 6) : 0;

    public bool IsCompressed => !IsVersion2 || Details.Find(field: 7) != 0;

    private ThriftStruct Details =>
        Type switch
        {
            PageType.DATA_PAGE => fields.Record(field: 5),
            PageType.DICTIONARY_PAGE => fields.Record(field: 7),
            _ => fields.Record(field: 8),
        };
}
