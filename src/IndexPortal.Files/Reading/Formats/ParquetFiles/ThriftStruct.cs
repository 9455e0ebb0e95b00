namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>
/// A record in Thrift's compact protocol, in which Parquet writes the header of a page. Its fields have numbers for
/// names. Only numbers, flags and records are kept.
/// </summary>
internal sealed class ThriftStruct
{
    private const int MostDepth = 8;

    /// <summary>
    /// A field starts with a byte: this many times the step from the last field's number, plus its type.
    /// </summary>
    private const int Types = 16;

    private readonly Dictionary<long, long> numbers = [];
    private readonly Dictionary<long, ThriftStruct> records = [];

    private enum FieldType
    {
        True = 1,
        False = 2,
        Short = 4,
        Int = 5,
        Long = 6,
        Binary = 8,
        Record = 12,
    }

    public static ThriftStruct Read(ByteReader bytes) => Read(bytes, depth: 0);

    /// <summary>A number or a flag, which is 1 or 0. Null if the record does not have the field.</summary>
    public int? Find(int field) => numbers.TryGetValue(field, out var number) ? checked((int)number) : null;

    public int Number(int field) => Find(field) is { } number and >= 0 ? number : throw Incomplete();

    public ThriftStruct Record(int field) => records.GetValueOrDefault(field) ?? throw Incomplete();

    private static InvalidDataException Incomplete() => new("the header of a page is incomplete");

    private static ThriftStruct Read(ByteReader bytes, int depth)
    {
        var record = new ThriftStruct();
        var field = 0L;
        for (var start = bytes.Byte(); start != 0; start = bytes.Byte())
        {
            var (step, type) = Math.DivRem((int)start, Types);
            field = step == 0 ? bytes.Signed() : field + step;
            record.ReadField(bytes, field, (FieldType)type, depth);
        }

        return record;
    }

    private void ReadField(ByteReader bytes, long field, FieldType type, int depth)
    {
        switch (type)
        {
            case FieldType.True or FieldType.False:
                numbers[field] = type == FieldType.True ? 1 : 0;
                break;
            case FieldType.Short or FieldType.Int or FieldType.Long:
                numbers[field] = bytes.Signed();
                break;
            case FieldType.Binary:
                bytes.Take(bytes.Count());
                break;
            case FieldType.Record when depth < MostDepth:
                records[field] = Read(bytes, depth + 1);
                break;
            default:
                throw new InvalidDataException("the header of a page has a field of an unknown type");
        }
    }
}
