using Parquet;
using Parquet.Schema;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Reads Parquet files with flat columns, a row group at a time. The column names count as line 1.</summary>
internal static class ParquetFile
{
    private const long Million = 1_000_000;
    private const long MostCellsInGroup = 200 * Million;

    public static Grid Grid(string path) => new("Parquet", () => new ValueRows(Values(path), "Parquet"));

    private static IEnumerable<object?[]> Values(string path)
    {
        using var stream = File.OpenRead(path);
        var reader = Wait(() => ParquetReader.CreateAsync(stream));
        var fields = reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray();
        yield return [.. fields.Select(field => field.Name)];
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            CheckSize(group, fields.Length, stream.Length);
            var columns = Array.ConvertAll(fields, field => Wait(() => Column(group, field)));
            for (var row = 0; row < group.RowCount; row++)
            {
                yield return Array.ConvertAll(columns, column => column.GetValue(row));
            }
        }
    }

    private static void CheckSize(ParquetRowGroupReader group, int columns, long fileBytes)
    {
        Limits.CheckUnpacked(group.RowGroup.TotalByteSize, fileBytes, Limits.InMemoryBytes);
        if (group.RowCount > MostCellsInGroup / Math.Max(1, columns))
        {
            throw new BadFileException(
                $"a row group has more than the limit of {MostCellsInGroup / Million} million cells. "
                    + "Write it with smaller row groups."
            );
        }
    }

    /// <summary>
    /// Waits for the library, which only reads asynchronously. It runs on the thread pool, where no caller's
    /// synchronisation context can block it.
    /// </summary>
    private static T Wait<T>(Func<Task<T>> read) => Task.Run(read).GetAwaiter().GetResult();

    private static async Task<Array> Column(ParquetRowGroupReader group, DataField field)
    {
        var type = field.ClrType;
        if (type == typeof(string) || type == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[group.RowCount];
            await group.ReadAsync(field, texts.AsMemory());
            return texts;
        }

        if (type == typeof(DateOnly))
        {
            return await Read<DateOnly>(group, field);
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Double => await Read<double>(group, field),
            TypeCode.Single => await Read<float>(group, field),
            TypeCode.Decimal => await Read<decimal>(group, field),
            TypeCode.Int64 => await Read<long>(group, field),
            TypeCode.UInt64 => await Read<ulong>(group, field),
            TypeCode.Int32 => await Read<int>(group, field),
            TypeCode.UInt32 => await Read<uint>(group, field),
            TypeCode.Int16 => await Read<short>(group, field),
            TypeCode.UInt16 => await Read<ushort>(group, field),
            TypeCode.SByte => await Read<sbyte>(group, field),
            TypeCode.Byte => await Read<byte>(group, field),
            TypeCode.Boolean => await Read<bool>(group, field),
            TypeCode.DateTime => await Read<DateTime>(group, field),
            _ => throw new BadFileException(
                $"its column '{field.Name}' is not text, a number, a date or yes/no. Convert it or leave it out."
            ),
        };
    }

    private static async Task<Array> Read<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            await group.ReadAsync(field, optional.AsMemory());
            return optional;
        }

        var values = new T[group.RowCount];
        await group.ReadAsync(field, values.AsMemory());
        return values;
    }
}
