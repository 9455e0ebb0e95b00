using Parquet.Meta;
using Type = Parquet.Meta.Type;

namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>A column of a Parquet file that has one text, number, date or yes/no in a row.</summary>
/// <param name="Chunk">Its place among a row group's stored columns. A nested column takes several places.</param>
internal sealed record ParquetColumn(SchemaElement Element, int Chunk, ReadStored Read)
{
    public string Name => Element.Name;

    public bool IsOptional => Element.RepetitionType != FieldRepetitionType.REQUIRED;

    /// <summary>Whether it holds moments in UTC, whose date depends on a time zone, and not local times.</summary>
    public bool HoldsInstants
    {
        get
        {
            if (Element.LogicalType?.TIMESTAMP is { } timestamp)
            {
                return timestamp.IsAdjustedToUTC;
            }

            return Element.Type == Type.INT96
                || Element.ConvertedType is ConvertedType.TIMESTAMP_MILLIS or ConvertedType.TIMESTAMP_MICROS;
        }
    }

    /// <summary>A file's columns, and the names of those that are nested or of a type that no table has.</summary>
    /// <param name="schema">The tree of the file's fields, in which each is followed by its children.</param>
    public static (List<ParquetColumn> Columns, List<string> LeftOut) In(List<SchemaElement> schema)
    {
        var columns = new List<ParquetColumn>();
        var leftOut = new List<string>();
        var chunk = 0;
        var descendantsToCome = 0L;
        foreach (var element in schema.Skip(1))
        {
            var children = element.NumChildren.GetValueOrDefault();
            var isStored = children == 0 && element.Type is not null;
            var isSingleValue = isStored && element.RepetitionType != FieldRepetitionType.REPEATED;
            if (descendantsToCome > 0)
            {
                descendantsToCome--;
            }
            else if (isSingleValue && StoredTypes.ReaderOf(element) is { } read)
            {
                columns.Add(new ParquetColumn(element, chunk, read));
            }
            else
            {
                leftOut.Add(element.Name);
            }

            descendantsToCome += children;
            chunk += isStored ? 1 : 0;
        }

        return (columns, leftOut);
    }
}
