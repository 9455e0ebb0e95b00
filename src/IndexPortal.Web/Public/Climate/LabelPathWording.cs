using IndexPortal.Engine.Labels;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Climate;

/// <summary>Says how the path of the EU climate labels was measured, and why an index missed it.</summary>
internal static class LabelPathWording
{
    private const int FactorDecimals = 4;

    /// <summary>Names the reading that was taken, and the others that a rule book can choose.</summary>
    public static string Reading(PathReading reading)
    {
        var others = Enum.GetValues<PathReading>().Where(other => other != reading).Select(Name);
        return $"Articles 7(3) and 8 are read {Name(reading)}. "
            + $"A rule book can instead have them read {string.Join(", or ", others)}.";
    }

    public static string Intensity(PathReading reading) =>
        reading == PathReading.LastReview
            ? "At the year's last review, in the regulation's measure. The rule book's own may differ."
            : "At the year's last close, in the regulation's measure. The rule book's own may differ. "
                + "A year that has not ended shows its latest review, and is not yet a miss.";

    public static string Inflation(PathReading reading) =>
        reading switch
        {
            PathReading.YearEnd => "The average enterprise value of the constituents at the year's end, "
                + "over that of the constituents at the end of the year before.",
            PathReading.SameCompanies => "The average enterprise value of the constituents at the year's end, "
                + "over the same companies' at the end of the year before.",
            _ => "The average enterprise value of the review's constituents at the end of the year before, "
                + "over theirs a year earlier.",
        };

    /// <summary>The years in which the path was missed, and the cause of the latest miss. Null if none was.</summary>
    public static string? Misses(LabelReport report)
    {
        var missed = report.Years.Where(year => year.IsFinal && year.Result == LabelResult.Fail).ToList();
        if (missed.Count == 0)
        {
            return null;
        }

        var years = string.Join(", ", missed.Select(year => year.Year));
        var rule = report.PathIgnoresInflation
            ? " The rule book's own path knows no inflation and applies at reviews, "
                + "so a review can meet its target while the index misses the regulation's."
            : "";
        return $"The path was missed in {years}. {Cause(missed[^1])}{rule}";
    }

    private static string Name(PathReading reading) =>
        reading switch
        {
            PathReading.YearEnd => "from year-end to year-end, with each year-end's own constituents",
            PathReading.SameCompanies => "from year-end to year-end, with the same companies at both ends",
            _ => "at each year's last review, with the inflation of the year before",
        };

    private static string Cause(TrajectoryYear year)
    {
        var intensity = $"In {year.Year} the intensity of {Number(year.Intensity)}";
        var adjusted =
            $"a factor of {Number(year.InflationSinceBase, FactorDecimals)} for enterprise values since "
            + $"the base year makes it {Number(year.AdjustedIntensity)}.";
        return year.UnadjustedResult == LabelResult.Pass
            ? $"{intensity} was within the limit of {Number(year.Limit)}, but {adjusted}"
            : $"{intensity} was above the limit of {Number(year.Limit)} even before inflation; {adjusted}";
    }
}
