using System.Runtime.CompilerServices;
using System.Text;
using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>Cells that <see cref="Cursor"/> would accept without learning anything about their column. Any other is left to it.</summary>
internal static class PlainCells
{
    private const int MostBytes = 64;

    /// <summary>A quote anywhere but round the whole cell could hide a delimiter or a line break.</summary>
    public static bool IsWhole(ReadOnlySpan<byte> cell) =>
        !(cell is [(byte)'"', .. var inner, (byte)'"'] ? inner : cell).Contains((byte)'"');

    /// <param name="order">The column's, if it is settled.</param>
    public static DateOnly? Date(ReadOnlySpan<char> cell, DateOrder? order) =>
        Marks.IsNoValue(cell)
        || DateText.Parse(cell) is not { HasShortYear: false } date
        || DateText.IsShiftedMidnight(cell)
            ? null
        : order is { } settled ? date.In(settled)
        : date.Certain;

    public static bool TryCurrency(ReadOnlySpan<char> cell, out string? currency)
    {
        currency = Marks.IsNoValue(cell) ? null : Currencies.Parse(cell.ToString());
        return currency is not null || Marks.IsNoValue(cell);
    }

    /// <param name="mark">The column's, if it is settled.</param>
    /// <param name="value">NaN for a cell without a value.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryNumber(ReadOnlySpan<byte> cell, DecimalMark? mark, NumberRange range, out double value)
    {
        if (cell.Length is 0 or > NumberText.MostExactDigits)
        {
            return TryOtherNumber(cell, mark, range, out value);
        }

        var (digits, separator) = (0L, -1);
        for (var index = 0; index < cell.Length; index++)
        {
            if ((uint)(cell[index] - '0') is var digit and <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (
                separator < 0
                && index > 0
                && mark is not null
                && cell[index] == (mark == DecimalMark.Point ? '.' : ',')
            )
            {
                separator = index;
            }
            else
            {
                return TryOtherNumber(cell, mark, range, out value);
            }
        }

        value = separator < 0 ? digits : NumberText.Exact(digits, cell.Length - separator - 1);
        return value >= range.Least && value <= range.Most;
    }

    private static bool TryOtherNumber(ReadOnlySpan<byte> bytes, DecimalMark? mark, NumberRange range, out double value)
    {
        value = double.NaN;
        if (bytes.Length > MostBytes)
        {
            return false;
        }

        Span<char> text = stackalloc char[MostBytes];
        var cell = TextRows.Unwrap(text[..Encoding.UTF8.GetChars(bytes, text)]);
        if (Marks.IsNoValue(cell))
        {
            return true;
        }

        // What does not end in a digit may end in a unit.
        if (
            !char.IsAsciiDigit(cell[^1])
            || NumberText.Parse(cell) is not { } number
            || (number.Mark is not null && number.Mark != mark)
        )
        {
            return false;
        }

        value = number.Value;
        return value >= range.Least && value <= range.Most;
    }
}
