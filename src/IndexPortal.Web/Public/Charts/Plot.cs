using System.Globalization;
using IndexPortal.Engine.Market;

namespace IndexPortal.Web.Public.Charts;

/// <summary>Places a picture on its axes. Positions run from 0 to 1, from the left and from the top.</summary>
internal sealed class Plot(Picture picture) : Scale(ValuesOf(picture))
{
    private const int DaysInWeek = 7;
    private const int MonthsInYear = 12;
    private const double Middle = 0.5;

    /// <summary>A chart that touches no more calendar months than this has a label for each week.</summary>
    private const int MostMonthsByWeek = 2;

    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 36, 60, 120, 600];
    private readonly DateOnly from = picture.From;
    private readonly DateOnly to = picture.To;

    /// <summary>The dates to write under the chart: weeks, months or years, according to its length.</summary>
    public IEnumerable<AxisLabel> DateLabels
    {
        get
        {
            var monthsApart = MonthNumber(to) - MonthNumber(from);
            if (monthsApart < MostMonthsByWeek)
            {
                return Labels(WeekStarts(), "d MMM");
            }

            var step = MonthSteps.First(months => monthsApart / months < MostLabels);
            return Labels(MonthStarts(step), step < MonthsInYear ? "MMM yy" : "yyyy");
        }
    }

    /// <summary>
    /// Fewer points that draw the same line. It keeps the ends, and the lowest and highest point of each stretch, so
    /// that no peak is lost.
    /// </summary>
    public static IEnumerable<Dated<double>> Thin(IReadOnlyList<Dated<double>> points, int stretches)
    {
        var stretchLength = Math.Max(1, points.Count / stretches);
        var kept = new List<Dated<double>>();
        foreach (var stretch in points.Chunk(stretchLength))
        {
            kept.Add(stretch.MinBy(point => point.Value));
            kept.Add(stretch.MaxBy(point => point.Value));
        }

        kept.Add(points[0]);
        kept.Add(points[^1]);
        return kept.Distinct().OrderBy(point => point.Date);
    }

    /// <summary>A date's position from the left. A chart of one day has it in the middle.</summary>
    public double X(DateOnly date) =>
        from == to ? Middle : (double)(date.DayNumber - from.DayNumber) / (to.DayNumber - from.DayNumber);

    private static List<double> ValuesOf(Picture picture) =>
        [.. picture.Curves.SelectMany(curve => curve.Points).Select(point => point.Value)];

    /// <summary>Counts months from January of the year 0, so that every twelfth is a January.</summary>
    private static int MonthNumber(DateOnly date) => (date.Year * MonthsInYear) + date.Month - 1;

    private IEnumerable<DateOnly> WeekStarts()
    {
        for (var day = from; day <= to; day = day.AddDays(DaysInWeek))
        {
            yield return day;
        }
    }

    /// <summary>The first days in view of the months whose number is a multiple of the step.</summary>
    private IEnumerable<DateOnly> MonthStarts(int step)
    {
        for (var day = new DateOnly(from.Year, from.Month, 1); day <= to; day = day.AddMonths(1))
        {
            if (day >= from && MonthNumber(day) % step == 0)
            {
                yield return day;
            }
        }
    }

    private IEnumerable<AxisLabel> Labels(IEnumerable<DateOnly> days, string format) =>
        days.Select(day => new AxisLabel(X(day), day.ToString(format, CultureInfo.InvariantCulture)));
}
