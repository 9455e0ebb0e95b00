using System.Globalization;

namespace IndexPortal.Web.Ops.Studio.Forms;

/// <summary>
/// The unit beside a number's box. A percentage is typed without its sign and written with it, so 7.5 is always 7.5%.
/// </summary>
/// <param name="PercentInOne">For a percentage, how many percent a 1 without a sign is in a rule book.</param>
public sealed record TypedUnit(string? Symbol, int? PercentInOne = null)
{
    private const int PercentInWhole = 100;
    private const decimal LargestShown = 1e18m;

    public static TypedUnit Fraction { get; } = new("%", PercentInWhole);

    /// <param name="unit">A field's unit, as a rule book spells it.</param>
    public static TypedUnit Of(string? unit) =>
        unit switch
        {
            "fraction" => Fraction,
            "percent" => new TypedUnit("%", PercentInOne: 1),
            "euro" => new TypedUnit("€"),
            _ => new TypedUnit(Symbol: null),
        };

    /// <summary>What the box shows for a rule book's text: 7.5 for both "7.5%" and "0.075".</summary>
    public string ToTyped(string written)
    {
        if (PercentInOne is not { } scale || written.EndsWith('%'))
        {
            return PercentInOne is null ? written : written[..^1];
        }

        var isNumber = decimal.TryParse(written, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && Math.Abs(number) < LargestShown
            ? (number * scale).ToString("0.############################", CultureInfo.InvariantCulture)
            : written;
    }

    /// <summary>What the rule book gets for a typed text.</summary>
    public string ToWritten(string typed)
    {
        if (PercentInOne is null)
        {
            return typed;
        }

        var digits = typed.Trim().TrimEnd('%', ' ');
        return digits.Length == 0 ? "" : digits + "%";
    }
}
