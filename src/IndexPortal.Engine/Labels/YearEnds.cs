namespace IndexPortal.Engine.Labels;

/// <summary>The trajectory's figures from one year's end to the next, as Articles 7(3) and 8(1) ask.</summary>
internal static class YearEnds
{
    /// <param name="years">The index in each year from the base year on. Null where nothing is known of it.</param>
    /// <param name="ended">How many of those years have ended. The others are measured at a review.</param>
    public static List<YearFigures> Figures(IReadOnlyList<ReviewMeasures?> years, int ended, PathReading reading)
    {
        var averages = years.Select(year => year?.AverageEnterpriseValue()).ToList();
        var figures = new List<YearFigures>();
        foreach (var (index, year) in years.Index())
        {
            var own = new YearFigures(year?.Intensity().Whole, Inflation: null, IsFinal: index < ended);
            if (index == 0)
            {
                figures.Add(own);
            }
            else if (reading == PathReading.SameCompanies)
            {
                var before = years[index - 1];
                figures.Add(own with { Inflation = before is null ? null : year?.InflationSince(before) });
            }
            else
            {
                // The years between cancel out of the product of the factors, so a gap in one of them does no harm.
                var sinceBase = averages[index] / averages[0];
                var inflation = averages[index] / averages[index - 1];
                figures.Add(own with { Inflation = inflation, InflationSinceBase = sinceBase });
            }
        }

        return figures;
    }
}
