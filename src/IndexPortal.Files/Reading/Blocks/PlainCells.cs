using System.Runtime.CompilerServices;
using System.Text;
using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>
/// Reads plain cells: those that <see cref="Cursor"/> would accept without learning anything about their column's
/// notation. Any other cell is left to the cursor, which alone settles doubts and words the messages.
/// </summary>
internal static class PlainCells
{
    /// <summary>The length of the longest cell that is tried as a number. It is decoded on the stack.</summary>
    private const int MostBytes = 64;

    /// <summary>
    /// Whether the bytes between two delimiters are a whole cell. A quote anywhere but round all of them could mean
    /// that the delimiter or line break is part of a cell.
    /// </summary>
    public static bool IsWhole(ReadOnlySpan<byte> cell)
    {
        var unquoted = cell is [(byte)'"', .., (byte)'"'] ? cell[1..^1] : cell;
        return !unquoted.Contains((byte)'"');
    }

    /// <summary>The cell's date, or null if it is not a plain one.</summary>
    /// <param name="order">The column's order of day and month, if it is settled.</param>
    /// <param name="days">The days of its timestamps in UTC, if they are settled.</param>
    public static DateOnly? Date(ReadOnlySpan<char> cell, DateOrder? order, InstantDays? days = null)
    {
        if (Marks.IsNoValue(cell) || DateText.Parse(cell) is not { HasShortYear: false } date)
        {
            return null;
        }

        var written = order is { } settled ? date.In(settled) : date.Certain;
        if (written is not { } day || TimeText.On(day, cell) is not { } time)
        {
            return written;
        }

        if (time.Kind == DateTimeKind.Utc)
        {
            return days?.DayOf(time);
        }

        return Midnights.IsMondays(time) ? null : day;
    }

    /// <summary>Reads a currency code. Returns false if the cell is not plain.</summary>
    /// <param name="currency">Null for a cell without a value.</param>
    public static bool TryCurrency(ReadOnlySpan<char> cell, out string? currency)
    {
        if (Marks.IsNoValue(cell))
        {
            currency = null;
            return true;
        }

        currency = Currencies.Parse(cell.ToString());
        return currency is not null;
    }

    /// <summary>
    /// Reads a number. Returns false if the cell is not plain. Nearly every cell is a few digits with at most one
    /// decimal mark, and those are read from the bytes without being decoded.
    /// </summary>
    /// <param name="mark">The column's decimal mark, if it is settled.</param>
    /// <param name="value">NaN for a cell without a value.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryNumber(ReadOnlySpan<byte> cell, DecimalMark? mark, NumberRange range, out double value)
    {
        if (cell.Length is 0 or > NumberText.MostExactDigits)
        {
            return TryOtherNumber(cell, mark, range, out value);
        }

        var digits = 0L;
        var markAt = -1;
        for (var index = 0; index < cell.Length; index++)
        {
            // Without a sign, a byte below '0' wraps round to a huge number, so one comparison tests both ends.
            var digit = (uint)(cell[index] - '0');
            if (digit < NumberText.Radix)
            {
                digits = (digits * NumberText.Radix) + digit;
            }
            else if (markAt < 0 && index > 0 && IsMark(cell[index], mark))
            {
                markAt = index;
            }
            else
            {
                return TryOtherNumber(cell, mark, range, out value);
            }
        }

        value = markAt < 0 ? digits : NumberText.Exact(digits, decimals: cell.Length - markAt - 1);
        return range.Contains(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsMark(byte character, DecimalMark? mark) =>
        mark is not null && character == (mark == DecimalMark.Point ? '.' : ',');

    /// <summary>The slower way, for a cell that is empty or long, or has quotes, a sign or an exponent.</summary>
    private static bool TryOtherNumber(ReadOnlySpan<byte> bytes, DecimalMark? mark, NumberRange range, out double value)
    {
        value = double.NaN;
        if (bytes.Length > MostBytes)
        {
            return false;
        }

        Span<char> text = stackalloc char[MostBytes];
        var length = Encoding.UTF8.GetChars(bytes, text);
        var cell = TextRows.Unwrap(text[..length]);
        if (Marks.IsNoValue(cell))
        {
            return true;
        }

        var mayEndInUnit = !char.IsAsciiDigit(cell[^1]);
        if (mayEndInUnit || NumberText.Parse(cell) is not { } number)
        {
            return false;
        }

        if (number.Mark is not null && number.Mark != mark)
        {
            return false;
        }

        value = number.Value;
        return range.Contains(value);
    }
}
