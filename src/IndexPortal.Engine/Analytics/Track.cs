using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Analytics;

/// <summary>The deepest fall from a peak.</summary>
/// <param name="Depth">A fraction, zero or below.</param>
/// <param name="Recovered">The first close back at the peak; null if there has been none.</param>
public sealed record Drawdown(double Depth, DateOnly Peak, DateOnly Trough, DateOnly? Recovered);

/// <summary>A series' closes over a period, and their statistics. Each is null where the closes do not allow it.</summary>
/// <param name="points">In date order, at least one.</param>
public sealed class Track(IReadOnlyList<Dated<double>> points)
{
    public const int TradingDaysInYear = 252;
    private const double DaysInYear = 365.25;

    public IReadOnlyList<Dated<double>> Points => points;

    public DateOnly From => points[0].Date;

    public DateOnly To => points[^1].Date;

    public double? Return => points.Count > 1 && points[0].Value > 0 ? (points[^1].Value / points[0].Value) - 1 : null;

    /// <summary>The sample standard deviation of daily returns, annualised.</summary>
    public double? Volatility =>
        DailyReturns() is { } returns ? Sample.Deviation(returns) * Math.Sqrt(TradingDaysInYear) : null;

    /// <summary>Starts at the last close on or before the date. Null if the history is shorter than that.</summary>
    public Track? Since(DateOnly date) =>
        points.Count(point => point.Date <= date) is var count and > 0 ? new Track([.. points.Skip(count - 1)]) : null;

    public Track? Through(DateOnly date) =>
        From <= date ? new Track([.. points.TakeWhile(point => point.Date <= date)]) : null;

    public Track? LastMonths(int months) => Since(To.AddMonths(-months));

    /// <summary>From the last close of the year before to the last close in this one.</summary>
    public Track? Year(int year) => Through(new DateOnly(year, 12, 31))?.Since(new DateOnly(year - 1, 12, 31));

    /// <summary>Compounded. A period of less than a year is not annualised.</summary>
    /// <param name="years">Default: the calendar days over 365.25.</param>
    public double? AnnualReturn(int? years = null) =>
        Return is { } total && From <= To.AddYears(-1)
            ? Math.Pow(1 + total, years is { } whole ? 1.0 / whole : DaysInYear / (To.DayNumber - From.DayNumber)) - 1
            : null;

    /// <param name="riskFreeRate">A fraction a year.</param>
    public double? Sharpe(double riskFreeRate, int? years = null) =>
        Volatility is > 0 and var volatility ? (AnnualReturn(years) - riskFreeRate) / volatility : null;

    public Drawdown? MaxDrawdown()
    {
        if (Return is null)
        {
            return null;
        }

        var (high, peak, trough) = (points[0], points[0], points[0]);
        foreach (var point in points)
        {
            high = point.Value >= high.Value ? point : high;
            (peak, trough) = point.Value / high.Value < trough.Value / peak.Value ? (high, point) : (peak, trough);
        }

        var recovered = points
            .Where(point => point.Date > trough.Date && point.Value >= peak.Value)
            .Select(point => (DateOnly?)point.Date)
            .FirstOrDefault();
        return new Drawdown((trough.Value / peak.Value) - 1, peak.Date, trough.Date, recovered);
    }

    /// <summary>Scaled to start at 100.</summary>
    public Track? Rebased() =>
        points[0].Value > 0
            ? new Track([.. points.Select(point => point with { Value = 100 * point.Value / points[0].Value })])
            : null;

    /// <summary>Null if a level of zero leaves one of them undefined.</summary>
    internal double[]? DailyReturns() =>
        points.SkipLast(1).All(point => point.Value > 0)
            ? [.. points.Zip(points.Skip(1), (before, after) => (after.Value / before.Value) - 1)]
            : null;
}
