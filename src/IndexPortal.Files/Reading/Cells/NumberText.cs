using System.Globalization;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>A number as written, before the column's decimal mark is known.</summary>
/// <param name="Value">Its value. If it has only one separator, that is read as the decimal mark.</param>
/// <param name="Mark">The decimal mark that <paramref name="Value"/> rests on; null for plain digits.</param>
/// <param name="Grouped">
/// The other reading of a text like 1,234, in which the separator groups thousands. Null if there is no such doubt.
/// </param>
internal readonly record struct NumberText(double Value, DecimalMark? Mark, double? Grouped = null)
{
    /// <summary>A double holds every whole number of up to this many digits exactly.</summary>
    public const int MostExactDigits = 15;

    public const int Radix = 10;

    private const int MostCharacters = 48;
    private const int DigitsInGroup = 3;
    private const char TypographicMinus = '−';

    /// <summary>Point and comma, four kinds of space, and two kinds of the Swiss apostrophe.</summary>
    private const string GroupSeparators = "., \u00A0\u202F\u2009'’";

    /// <summary>The decimal mark that this text alone proves, if any.</summary>
    public DecimalMark? Proves => Grouped is null ? Mark : null;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Reads a number. Returns null if the text is none under either decimal mark.</summary>
    public static NumberText? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > MostCharacters)
        {
            return null;
        }

        return ParseSimple(text) ?? (HasSign(text) ? ParseSigned(text) : ParseUnsigned(text));
    }

    /// <summary>Whether a text is a number, with or without a % sign.</summary>
    public static bool IsNumberOrPercentage(string text) => Parse(text.TrimEnd('%')) is not null;

    /// <summary>
    /// The number with the given digits, of which the last few are decimals. With up to 15 digits both operands of the
    /// division are exact, so it rounds correctly: to the same bits as the much slower double.Parse.
    /// </summary>
    public static double Exact(long digits, int decimals) => digits / PowersOfTen[decimals];

    /// <summary>The quick way, for up to 15 digits and one separator. Nearly every cell is like that.</summary>
    private static NumberText? ParseSimple(ReadOnlySpan<char> text)
    {
        var digits = 0L;
        var separatorAt = -1;
        for (var index = 0; index < text.Length; index++)
        {
            if (char.IsAsciiDigit(text[index]) && index < MostExactDigits)
            {
                digits = (digits * Radix) + (text[index] - '0');
            }
            else if (text[index] is '.' or ',' && separatorAt < 0 && text.Length > 1)
            {
                separatorAt = index;
            }
            else
            {
                return null;
            }
        }

        if (separatorAt < 0)
        {
            return new NumberText(digits, Mark: null);
        }

        var decimals = text.Length - separatorAt - 1;
        var mayBeGrouped = decimals == DigitsInGroup && CanBeFirstGroup(text, separatorAt);
        return new NumberText(Exact(digits, decimals), MarkOf(text[separatorAt]), mayBeGrouped ? digits : null);
    }

    /// <summary>Whether something follows a sign, or stands in the brackets that accountants write for minus.</summary>
    private static bool HasSign(ReadOnlySpan<char> text) =>
        text is ['-' or TypographicMinus or '+', _, ..] or ['(', _, .., ')'];

    private static NumberText? ParseSigned(ReadOnlySpan<char> text)
    {
        var unsigned = text[0] == '(' ? text[1..^1] : text[1..];
        var hasSecondSign = unsigned[0] is '-' or TypographicMinus or '+' or '(';
        if (hasSecondSign || Parse(unsigned) is not { } size)
        {
            return null;
        }

        var sign = text[0] == '+' ? 1 : -1;
        return new NumberText(sign * size.Value, size.Mark, sign * size.Grouped);
    }

    /// <summary>The general way, for a number with many digits, groups of thousands or an exponent.</summary>
    private static NumberText? ParseUnsigned(ReadOnlySpan<char> text)
    {
        var exponentAt = text.IndexOfAny('e', 'E');
        var mantissa = exponentAt < 0 ? text : text[..exponentAt];
        var exponent = text[mantissa.Length..];

        // The last separator is the decimal mark unless it occurs more than once.
        var separatorAt = mantissa.LastIndexOfAny('.', ',');
        var hasFraction = separatorAt >= 0 && mantissa.Count(mantissa[separatorAt]) == 1;
        var whole = hasFraction ? mantissa[..separatorAt] : mantissa;
        var fraction = hasFraction ? mantissa[(separatorAt + 1)..] : [];
        if (!IsWholeNumber(whole) || !IsDigits(fraction))
        {
            return null;
        }

        DecimalMark? mark = null;
        if (separatorAt >= 0)
        {
            // A separator that groups thousands shows that the other one is the decimal mark.
            mark = hasFraction ? MarkOf(mantissa[separatorAt]) : OtherMarkThan(mantissa[separatorAt]);
        }

        var isInvariant = hasFraction && mark == DecimalMark.Point && IsDigits(whole);
        var invariant = isInvariant ? text : $"{WithoutSeparators(whole)}.{fraction}{exponent}";
        return ParseInvariant(invariant) is { } value ? new NumberText(value, mark) : null;
    }

    private static double? ParseInvariant(ReadOnlySpan<char> text)
    {
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var isNumber = double.TryParse(text, Style, CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>Whether a text is plain digits, or digits in threes with one kind of separator.</summary>
    private static bool IsWholeNumber(ReadOnlySpan<char> text)
    {
        var separatorAt = text.IndexOfAnyExceptInRange('0', '9');
        if (separatorAt < 0)
        {
            return true;
        }

        var separator = text[separatorAt];
        if (!GroupSeparators.Contains(separator) || !CanBeFirstGroup(text, separatorAt))
        {
            return false;
        }

        var laterGroups = text.ToString().Split(separator).Skip(1);
        return laterGroups.All(group => group.Length == DigitsInGroup && IsDigits(group));
    }

    /// <summary>Whether the text's first digits can lead groups of thousands: one to three, not from a 0.</summary>
    private static bool CanBeFirstGroup(ReadOnlySpan<char> text, int digits) =>
        digits is >= 1 and <= DigitsInGroup && text[0] != '0';

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static string WithoutSeparators(ReadOnlySpan<char> whole) =>
        string.Concat(whole.ToString().Where(char.IsAsciiDigit));

    private static DecimalMark MarkOf(char separator) => separator == '.' ? DecimalMark.Point : DecimalMark.Comma;

    private static DecimalMark OtherMarkThan(char separator) =>
        separator == '.' ? DecimalMark.Comma : DecimalMark.Point;
}
