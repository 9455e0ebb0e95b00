using System.Globalization;
using System.Text.RegularExpressions;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>A spreadsheet's number formats, as far as they change what a cell means.</summary>
internal static partial class NumberFormats
{
    /// <summary>A number as a cell's value. One that is formatted as 0005 or 85% means what it shows.</summary>
    public static object Shown(double number, string? format)
    {
        if (format is null)
        {
            return number;
        }

        if (format.Contains('%') && Literals().Replace(format, "").Contains('%'))
        {
            return new Percentage(number);
        }

        var padsWithZeros = format.Length > 1 && format.All(digit => digit == '0');
        return padsWithZeros && double.IsInteger(number)
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : number;
    }

    /// <summary>The parts of a number format that are only shown: a % among them multiplies nothing.</summary>
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]")]
    private static partial Regex Literals();
}
