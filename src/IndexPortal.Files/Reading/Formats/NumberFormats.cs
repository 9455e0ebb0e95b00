using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>A spreadsheet's number formats, as far as they change what a cell means.</summary>
internal static partial class NumberFormats
{
    /// <summary>A number as a cell's value. One that is formatted as 0005, 85% or £1.00 means what it shows.</summary>
    public static object Shown(double number, string? format)
    {
        if (format is null or "General")
        {
            return number;
        }

        if (format.Contains('%') && Literals().Replace(format, "").Contains('%'))
        {
            return new Percentage(number);
        }

        if (CurrencyIn(format) is { } currency)
        {
            return new ShownMoney(number, currency);
        }

        var padsWithZeros = format.Length > 1 && format.All(digit => digit == '0');
        return padsWithZeros && double.IsInteger(number)
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : number;
    }

    /// <summary>The currency that a format shows beside a positive number, or null if it shows none.</summary>
    private static string? CurrencyIn(string format)
    {
        if (!format.AsSpan().ContainsAnyExcept("#0,."))
        {
            return null;
        }

        var shown = Markup().Replace(format.Split(';')[0], "${sign}");
        var besideDigits = Digits().Split(shown);
        return besideDigits.Select(text => MoneyText.CurrencyOf(text.Trim())).FirstOrDefault(found => found != null);
    }

    /// <summary>Brackets, padding, quotes and escapes. Of [$£-809], only the sign is shown.</summary>
    [GeneratedRegex(@"\[\$(?<sign>[^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|[""\\]")]
    private static partial Regex Markup();

    /// <summary>The places of a format's digits, such as #,##0.00.</summary>
    [GeneratedRegex("[#0?][#0?,.]*")]
    private static partial Regex Digits();

    /// <summary>The parts of a number format that are only shown: a % among them multiplies nothing.</summary>
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]")]
    private static partial Regex Literals();
}
