using System.Globalization;
using IndexPortal.Engine.Analytics;

namespace IndexPortal.Operations.Publication;

/// <summary>
/// What may be shown of averages where research is not public. Weights are known, so an exact average for each day
/// would give an equation a day, and in the end each company's value. And a parent's average beside the index's would
/// give away the few companies that only the parent holds.
/// </summary>
internal static class CoarseAverages
{
    private const int LeastCompanies = 10;
    private const int LeastOutsideIndex = 3;
    private const int MonthsInQuarter = 3;

    /// <summary>The format that rounds to two significant digits.</summary>
    private const string TwoDigits = "G2";

    private const string ThreeDigits = "G3";

    /// <summary>An index's own average, which is shown for every day, to three significant digits.</summary>
    public static Covered OfIndex(Covered average) => Rounded(average, ThreeDigits);

    /// <summary>The last end of a calendar quarter on or before the date.</summary>
    public static DateOnly DayFor(DateOnly date)
    {
        var next = date.AddDays(1);
        var firstMonth = next.Month - ((next.Month - 1) % MonthsInQuarter);
        return new DateOnly(next.Year, firstMonth, day: 1).AddDays(-1);
    }

    /// <summary>The parent's averages, rounded, and without those over too few companies.</summary>
    /// <param name="outsideIndex">The same averages over its companies that the index does not hold.</param>
    public static Sustainability Of(Sustainability parent, Sustainability outsideIndex) =>
        new(
            Coarse(parent.EsgScore, outsideIndex.EsgScore),
            Coarse(parent.EnergyTransitionScore, outsideIndex.EnergyTransitionScore),
            Coarse(parent.CarbonToRevenue, outsideIndex.CarbonToRevenue),
            Coarse(parent.AllScopesToRevenue, outsideIndex.AllScopesToRevenue)
        );

    private static Covered Coarse(Covered average, Covered outsideIndex)
    {
        var hasEnough = average.Companies >= LeastCompanies && outsideIndex.Companies >= LeastOutsideIndex;
        return hasEnough ? Rounded(average, TwoDigits) : average with { Value = null };
    }

    private static Covered Rounded(Covered average, string format)
    {
        if (average.Value is not { } exact)
        {
            return average;
        }

        var rounded = exact.ToString(format, CultureInfo.InvariantCulture);
        return average with { Value = double.Parse(rounded, CultureInfo.InvariantCulture) };
    }
}
