using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Analytics;

/// <summary>The deepest fall from a peak.</summary>
/// <param name="Depth">The fall as a fraction, which is zero or below.</param>
/// <param name="Recovered">The first close back at the peak. Null if there has been none.</param>
public sealed record Drawdown(double Depth, DateOnly Peak, DateOnly Trough, DateOnly? Recovered);

/// <summary>
/// A series' closes over a period, and their statistics. A statistic is null where the closes do not allow it.
/// </summary>
/// <param name="points">At least one close, in date order.</param>
public sealed class Track(IReadOnlyList<Dated<double>> points)
{
    public const int TradingDaysInYear = 252;

    private const double DaysInYear = 365.25;
    private const double RebasedStart = 100;

    public IReadOnlyList<Dated<double>> Points => points;

    public DateOnly From => points[0].Date;

    public DateOnly To => points[^1].Date;

    /// <summary>The return from the first close to the last, where 0.01 is 1%.</summary>
    public double? Return => points.Count > 1 && points[0].Value > 0 ? (points[^1].Value / points[0].Value) - 1 : null;

    /// <summary>The sample standard deviation of daily returns, annualised.</summary>
    public double? Volatility =>
        DailyReturns() is { } returns ? Sample.Deviation(returns) * Math.Sqrt(TradingDaysInYear) : null;

    /// <summary>The part from the last close on or before the date. Null if the track starts later.</summary>
    public Track? Since(DateOnly date)
    {
        var closesByThen = points.Count(point => point.Date <= date);
        return closesByThen == 0 ? null : new Track([.. points.Skip(closesByThen - 1)]);
    }

    /// <summary>The part up to and including the date. Null if the track starts later.</summary>
    public Track? Through(DateOnly date) =>
        From <= date ? new Track([.. points.TakeWhile(point => point.Date <= date)]) : null;

    public Track? LastMonths(int months) => Since(To.AddMonths(-months));

    /// <summary>The part from the last close of the year before to the last close in this one.</summary>
    public Track? Year(int year) => Through(EndOf(year))?.Since(EndOf(year - 1));

    /// <summary>The compounded return a year. Null for a period of less than a year, which is not annualised.</summary>
    /// <param name="years">The length of the period. By default it is the calendar days over 365.25.</param>
    public double? AnnualReturn(int? years = null)
    {
        if (Return is not { } total || From > To.AddYears(-1))
        {
            return null;
        }

        var periodsInYear = years is { } whole ? 1.0 / whole : DaysInYear / (To.DayNumber - From.DayNumber);
        return Math.Pow(1 + total, periodsInYear) - 1;
    }

    /// <summary>The annual return above the risk-free rate, over the volatility.</summary>
    /// <param name="riskFreeRate">The rate a year, where 0.01 is 1%.</param>
    public double? Sharpe(double riskFreeRate, int? years = null)
    {
        var volatility = Volatility;
        return volatility > 0 ? (AnnualReturn(years) - riskFreeRate) / volatility : null;
    }

    public Drawdown? MaxDrawdown()
    {
        if (Return is null)
        {
            return null;
        }

        var highest = points[0];
        var peak = points[0];
        var trough = points[0];
        foreach (var point in points)
        {
            if (point.Value >= highest.Value)
            {
                highest = point;
            }

            var isDeepest = point.Value / highest.Value < trough.Value / peak.Value;
            if (isDeepest)
            {
                peak = highest;
                trough = point;
            }
        }

        var depth = (trough.Value / peak.Value) - 1;
        return new Drawdown(depth, peak.Date, trough.Date, Recovered: FirstDayAt(peak.Value, after: trough.Date));
    }

    /// <summary>The same track, scaled to start at 100.</summary>
    public Track? Rebased()
    {
        var start = points[0].Value;
        var scaled = points.Select(point => point with { Value = RebasedStart * point.Value / start });
        return start > 0 ? new Track([.. scaled]) : null;
    }

    /// <summary>The return from each close to the next. Null if a level of zero leaves one of them undefined.</summary>
    internal double[]? DailyReturns() =>
        points.SkipLast(1).All(point => point.Value > 0)
            ? [.. points.Zip(points.Skip(1), (before, after) => (after.Value / before.Value) - 1)]
            : null;

    private static DateOnly EndOf(int year) => Month.December.Day(31, year);

    /// <summary>The first later day that closes at or above a level.</summary>
    private DateOnly? FirstDayAt(double level, DateOnly after)
    {
        foreach (var point in points)
        {
            if (point.Date > after && point.Value >= level)
            {
                return point.Date;
            }
        }

        return null;
    }
}
