using System.Globalization;
using Parquet.Meta;
using Encoding = System.Text.Encoding;

namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>
/// Finds the time zone of a timestamp column. Parquet has no place for one, but pandas, Polars and all else that is
/// built on Apache Arrow add their own schema to the file. That is a FlatBuffer: tables whose fields have numbers.
/// </summary>
internal sealed class ArrowZones(byte[] buffer)
{
    private const string SchemaKey = "ARROW:schema";

    // The numbers of the fields in Arrow's Message.fbs and Schema.fbs.
    private const int SchemaOfMessage = 2;
    private const int ColumnsOfSchema = 1;
    private const int NameOfColumn = 0;
    private const int KindOfColumn = 2;
    private const int TypeOfColumn = 3;
    private const int ZoneOfTimestamp = 1;

    private const byte TimestampKind = 10;

    /// <summary>The zone of a column, or null if the file names none that is known, or only UTC.</summary>
    public static TimeZoneInfo? Of(FileMetaData file, string column)
    {
        if (file.KeyValueMetadata?.Find(pair => pair.Key == SchemaKey)?.Value is not { } schema)
        {
            return null;
        }

        try
        {
            var zone = new ArrowZones(Convert.FromBase64String(schema)).NameOfZone(column) is { } name
                ? Zone(name)
                : null;
            return zone is null || zone.HasSameRules(TimeZoneInfo.Utc) ? null : zone;
        }
        catch (Exception error) when (error is FormatException or ArgumentException or IndexOutOfRangeException)
        {
            // The schema is an extra, without which the file is still whole.
            return null;
        }
    }

    /// <summary>The zone with a name like Asia/Tokyo or +09:00.</summary>
    private static TimeZoneInfo? Zone(string name)
    {
        if (name is ['+' or '-', _, _, ':', _, _])
        {
            var offset = TimeSpan.Parse(name.TrimStart('+'), CultureInfo.InvariantCulture);
            return TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name);
        }

        return TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;
    }

    private string? NameOfZone(string column)
    {
        // The message follows its length, before which all but the oldest writers put -1.
        var start = Int(0) == -1 ? 2 * sizeof(int) : sizeof(int);
        var columns = Child(Child(Follow(start), SchemaOfMessage), ColumnsOfSchema);
        for (var number = 1; number <= Int(columns); number++)
        {
            var table = Follow(columns + (number * sizeof(int)));
            var isTimestamp = Field(table, KindOfColumn) is { } kind && buffer[kind] == TimestampKind;
            if (isTimestamp && Text(table, NameOfColumn) == column)
            {
                return Text(Child(table, TypeOfColumn), ZoneOfTimestamp);
            }
        }

        return null;
    }

    private int Int(int position) => BitConverter.ToInt32(buffer, position);

    private int Follow(int pointer) => pointer + Int(pointer);

    private int Child(int table, int number) => Follow(Field(table, number) ?? throw new FormatException());

    /// <summary>
    /// Where a table has a field. It points back to a list of two sizes and then each field's offset.
    /// </summary>
    private int? Field(int table, int number)
    {
        const int SizesInList = 2;
        var list = table - Int(table);
        var entry = (SizesInList + number) * sizeof(ushort);
        var offset = entry < BitConverter.ToUInt16(buffer, list) ? BitConverter.ToUInt16(buffer, list + entry) : 0;
        return offset == 0 ? null : table + offset;
    }

    private string? Text(int table, int number)
    {
        if (Field(table, number) is not { } pointer)
        {
            return null;
        }

        var text = Follow(pointer);
        return Encoding.UTF8.GetString(buffer, text + sizeof(int), Int(text));
    }
}
