using System.Globalization;
using IndexPortal.Engine.Market;

namespace IndexPortal.Web.Public.Charts;

/// <summary>A picture's scales and ticks. Positions run from 0 to 1, from the left and from the top.</summary>
internal sealed class Plot(Picture picture)
    : Scale([.. picture.Curves.SelectMany(curve => curve.Points, (_, point) => point.Value)])
{
    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 36, 60, 120, 600];
    private readonly DateOnly from = picture.From;
    private readonly DateOnly to = picture.To;

    public IEnumerable<(double At, string Text)> Dates
    {
        get
        {
            var (first, last) = ((from.Year * 12) + from.Month - 1, (to.Year * 12) + to.Month - 1);
            var every = MonthSteps.First(months => (last - first) / months < MostTicks);
            var days =
                last - first < 2
                    ? Enumerable.Range(0, 9).Select(weeks => from.AddDays(weeks * 7))
                    : Enumerable
                        .Range(first, last - first + 1)
                        .Where(month => month % every == 0)
                        .Select(month => new DateOnly(month / 12, (month % 12) + 1, 1));
            return days.Where(day => day >= from && day <= to)
                .Select(day =>
                    (
                        X(day),
                        day.ToString(
                            last - first < 2 ? "d MMM"
                                : every < 12 ? "MMM yy"
                                : "yyyy",
                            CultureInfo.InvariantCulture
                        )
                    )
                );
        }
    }

    /// <summary>Keeps the ends and each stretch's lowest and highest point, so that no peak is lost.</summary>
    public static IEnumerable<Dated<double>> Thin(IReadOnlyList<Dated<double>> points, int stretches) =>
        points
            .Chunk(Math.Max(1, points.Count / stretches))
            .SelectMany(chunk => new[] { chunk.MinBy(point => point.Value), chunk.MaxBy(point => point.Value) })
            .Concat([points[0], points[^1]])
            .Distinct()
            .OrderBy(point => point.Date);

    public double X(DateOnly date) =>
        from == to ? 0.5 : (double)(date.DayNumber - from.DayNumber) / (to.DayNumber - from.DayNumber);
}
