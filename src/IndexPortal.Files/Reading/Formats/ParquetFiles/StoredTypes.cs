using System.Globalization;
using System.Numerics;
using Parquet.Meta;
using Encoding = System.Text.Encoding;
using Type = Parquet.Meta.Type;

namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>Gives the value that some bytes of a Parquet column stand for.</summary>
internal delegate object ReadStored(ReadOnlySpan<byte> bytes);

/// <summary>Says what the bytes of each type of Parquet column mean.</summary>
internal static class StoredTypes
{
    /// <summary>The first of January 1970 as a Julian day, in which the type INT96 counts.</summary>
    private const long JulianDayOfEpoch = 2_440_588;

    private const int MostDecimalBytes = 32;
    private const int MostDecimalPlaces = 28;

    private static readonly BigInteger LargestDecimal = new(decimal.MaxValue);

    /// <summary>Stands for a text over the limit, which need not refuse the file if its column is not used.</summary>
    private static readonly UnusableValue LongText = new(
        "(a long text)",
        $"a cell is longer than the limit of {Limits.CellCharacters} characters. Shorten it, or leave the column out."
    );

    /// <summary>How to read a column's values, or null if they are not text, numbers, dates or yes/no.</summary>
    public static ReadStored? ReaderOf(SchemaElement column)
    {
        var meaning = column.LogicalType;
        if (meaning?.DECIMAL is not null || column.ConvertedType == ConvertedType.DECIMAL)
        {
            var places = meaning?.DECIMAL?.Scale ?? column.Scale.GetValueOrDefault();
            var isBigEndian = column.Type is not (Type.INT32 or Type.INT64);
            return bytes => DecimalNumber(bytes, isBigEndian, places);
        }

        return column.Type switch
        {
            Type.BOOLEAN => bytes => bytes[0] != 0,
            Type.INT32 => Int32Reader(column),
            Type.INT64 => Int64Reader(column),
            Type.INT96 => bytes => Int96Time(bytes),
            Type.FLOAT => bytes => BitConverter.ToSingle(bytes),
            Type.DOUBLE => bytes => BitConverter.ToDouble(bytes),
            Type.BYTE_ARRAY
                when (meaning?.BSON as object ?? meaning?.GEOMETRY as object ?? meaning?.GEOGRAPHY) is null => Text,
            Type.FIXED_LEN_BYTE_ARRAY when meaning?.UUID is not null => bytes => new Guid(bytes, bigEndian: true),
            Type.FIXED_LEN_BYTE_ARRAY when meaning?.FLOAT16 is not null => bytes => (float)BitConverter.ToHalf(bytes),
            Type.FIXED_LEN_BYTE_ARRAY when column.ConvertedType == ConvertedType.UTF8 => Text,
            _ => null,
        };
    }

    private static bool IsUnsigned(SchemaElement column) =>
        column.LogicalType?.INTEGER is { IsSigned: false }
        || column.ConvertedType is ConvertedType.UINT_32 or ConvertedType.UINT_64;

    private static ReadStored Int32Reader(SchemaElement column)
    {
        if (column.LogicalType?.DATE is not null || column.ConvertedType == ConvertedType.DATE)
        {
            return bytes => SinceEpoch((Int128)BitConverter.ToInt32(bytes) * TimeSpan.TicksPerDay);
        }

        return IsUnsigned(column) ? bytes => BitConverter.ToUInt32(bytes) : bytes => BitConverter.ToInt32(bytes);
    }

    private static ReadStored Int64Reader(SchemaElement column)
    {
        var unit = column.LogicalType?.TIMESTAMP?.Unit;
        if (unit?.NANOS is not null)
        {
            return bytes => SinceEpoch(BitConverter.ToInt64(bytes) / TimeSpan.NanosecondsPerTick);
        }

        if (unit?.MICROS is not null || column.ConvertedType == ConvertedType.TIMESTAMP_MICROS)
        {
            return bytes => SinceEpoch((Int128)BitConverter.ToInt64(bytes) * TimeSpan.TicksPerMicrosecond);
        }

        if (unit?.MILLIS is not null || column.ConvertedType == ConvertedType.TIMESTAMP_MILLIS)
        {
            return bytes => SinceEpoch((Int128)BitConverter.ToInt64(bytes) * TimeSpan.TicksPerMillisecond);
        }

        return IsUnsigned(column) ? bytes => BitConverter.ToUInt64(bytes) : bytes => BitConverter.ToInt64(bytes);
    }

    /// <summary>A timestamp as Spark writes it: the nanoseconds into its day, and then that day.</summary>
    private static DateTime Int96Time(ReadOnlySpan<byte> bytes)
    {
        var ticksIntoDay = BitConverter.ToInt64(bytes) / TimeSpan.NanosecondsPerTick;
        var days = BitConverter.ToInt32(bytes[sizeof(long)..]) - JulianDayOfEpoch;
        return SinceEpoch(((Int128)days * TimeSpan.TicksPerDay) + ticksIntoDay);
    }

    /// <summary>
    /// A time after the start of 1970. A database's "infinity" becomes the last day of the year 9999.
    /// </summary>
    private static DateTime SinceEpoch(Int128 ticks) =>
        new((long)Int128.Clamp(DateTime.UnixEpoch.Ticks + ticks, 0, DateTime.MaxValue.Ticks));

    private static object DecimalNumber(ReadOnlySpan<byte> bytes, bool isBigEndian, int places)
    {
        if (bytes.Length is 0 or > MostDecimalBytes)
        {
            throw new InvalidDataException("a decimal has an impossible size");
        }

        var digits = new BigInteger(bytes, isUnsigned: false, isBigEndian);
        var text = string.Create(CultureInfo.InvariantCulture, $"{digits}E{-places}");

        // A decimal keeps every digit of a long identifier. What is too large for one is no identifier.
        var fitsDecimal = places is >= 0 and <= MostDecimalPlaces && BigInteger.Abs(digits) <= LargestDecimal;
        return fitsDecimal
            ? (object)decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture)
            : double.Parse(text, CultureInfo.InvariantCulture);
    }

    private static object Text(ReadOnlySpan<byte> bytes)
    {
        var isTooLong =
            bytes.Length > Limits.CellCharacters && Encoding.UTF8.GetCharCount(bytes) > Limits.CellCharacters;
        return isTooLong ? LongText : Encoding.UTF8.GetString(bytes);
    }
}
