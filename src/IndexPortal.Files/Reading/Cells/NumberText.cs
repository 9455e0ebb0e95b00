using System.Globalization;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>A number as written, before the column's decimal mark is known.</summary>
/// <param name="Value">With its only separator, if it has just one, read as the decimal mark.</param>
/// <param name="Mark">The decimal mark that <paramref name="Value"/> rests on; null for plain digits.</param>
/// <param name="Grouped">The other reading of a text like 1,234; null where there is no doubt.</param>
internal readonly record struct NumberText(double Value, DecimalMark? Mark, double? Grouped = null)
{
    public const int MostExactDigits = 15;

    private const int MostCharacters = 48;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Null if it is no number under either mark.</summary>
    public static NumberText? Parse(ReadOnlySpan<char> text) =>
        text.Length is 0 or > MostCharacters ? null : Simple(text) ?? General(text);

    /// <summary>With up to 15 digits both operands of the division are exact, so it rounds correctly.</summary>
    public static double Exact(long digits, int decimals) => digits / PowersOfTen[decimals];

    /// <summary>Up to 15 digits and one separator: nearly every cell.</summary>
    private static NumberText? Simple(ReadOnlySpan<char> text)
    {
        var (digits, separator) = (0L, -1);
        for (var index = 0; index < text.Length; index++)
        {
            if (char.IsAsciiDigit(text[index]) && index < MostExactDigits)
            {
                digits = (digits * 10) + (text[index] - '0');
            }
            else if (text[index] is '.' or ',' && separator < 0 && text.Length > 1)
            {
                separator = index;
            }
            else
            {
                return null;
            }
        }

        if (separator < 0)
        {
            return new NumberText(digits, null);
        }

        var decimals = text.Length - separator - 1;
        var doubtful = decimals == 3 && separator is >= 1 and <= 3 && text[0] != '0';
        return new NumberText(Exact(digits, decimals), MarkOf(text[separator]), doubtful ? digits : null);
    }

    private static NumberText? General(ReadOnlySpan<char> text)
    {
        if (text is ['-' or '−' or '+', _, ..] or ['(', _, .., ')'])
        {
            var sign = text[0] == '+' ? 1 : -1;
            var rest = text[0] == '(' ? text[1..^1] : text[1..];
            return rest[0] is not ('-' or '−' or '+' or '(') && Parse(rest) is { } size
                ? new NumberText(sign * size.Value, size.Mark, sign * size.Grouped)
                : null;
        }

        var exponentAt = text.IndexOfAny('e', 'E');
        var mantissa = exponentAt < 0 ? text : text[..exponentAt];
        var last = mantissa.LastIndexOfAny('.', ',');

        // The last separator is the decimal mark unless it occurs more than once.
        var hasFraction = last >= 0 && mantissa.Count(mantissa[last]) == 1;
        var whole = hasFraction ? mantissa[..last] : mantissa;
        var fraction = hasFraction ? mantissa[(last + 1)..] : [];
        if (!IsGrouped(whole) || fraction.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        var plain =
            hasFraction && mantissa[last] == '.' && !whole.ContainsAnyExceptInRange('0', '9')
                ? text
                : $"{string.Concat(whole.ToString().Where(char.IsAsciiDigit))}.{fraction}{(exponentAt < 0 ? [] : text[exponentAt..])}";
        DecimalMark? mark =
            last < 0 ? null
            : hasFraction ? MarkOf(mantissa[last])
            : MarkOf(mantissa[last] == '.' ? ',' : '.');
        return
            double.TryParse(
                plain,
                NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
                CultureInfo.InvariantCulture,
                out var value
            ) && double.IsFinite(value)
            ? new NumberText(value, mark)
            : null;
    }

    /// <summary>Plain digits, or digits in threes with one kind of separator.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
        {
            return true;
        }

        var separator = whole[first];
        var groups = whole.ToString().Split(separator);
        return separator is '.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'
            && first is >= 1 and <= 3
            && whole[0] != '0'
            && groups.Skip(1).All(group => group.Length == 3 && group.All(char.IsAsciiDigit));
    }

    private static DecimalMark MarkOf(char separator) => separator == '.' ? DecimalMark.Point : DecimalMark.Comma;
}
