namespace IndexPortal.Engine.Reviews;

/// <summary>What a limit's figure measures, which decides how it is shown.</summary>
public enum LimitUnit
{
    Number,
    Euro,

    /// <summary>Held as 0…1, shown as a percentage.</summary>
    Fraction,

    /// <summary>Held and shown as a percentage.</summary>
    Percent,

    /// <summary>A difference of weights: held as 0…1, shown in percentage points.</summary>
    Points,

    /// <summary>A multiple of the parent's figure: 1.15 is shown as 115%, and 10 as 10 times.</summary>
    Multiple,

    /// <summary>Trading days.</summary>
    Days,
}

/// <summary>Writes figures in a <see cref="LimitUnit"/>.</summary>
public static class LimitUnits
{
    private const double PointsInWhole = 100;

    /// <summary>From this size on a multiple reads better as "times" than as a percentage.</summary>
    internal const double LeastTimes = 2;

    /// <summary>Writes a figure to four significant digits, such as "47.5%", "2 points" or "10 times".</summary>
    public static string Show(this LimitUnit unit, double value) =>
        unit switch
        {
            LimitUnit.Euro => Words.Show(value, Unit.Euro),
            LimitUnit.Fraction => value.Percent(),
            LimitUnit.Percent => Words.Show(value, Unit.Percent),
            LimitUnit.Points => Counted(value * PointsInWhole, "point"),
            LimitUnit.Multiple => value < LeastTimes ? value.Percent() : $"{Words.Show(value, Unit.Number)} times",
            LimitUnit.Days => Counted(value, "day"),
            _ => Words.Show(value, Unit.Number),
        };

    /// <summary>The unit of a field's averages.</summary>
    internal static LimitUnit Of(Unit unit) =>
        unit switch
        {
            Unit.Euro => LimitUnit.Euro,
            Unit.Fraction => LimitUnit.Fraction,
            Unit.Percent => LimitUnit.Percent,
            _ => LimitUnit.Number,
        };

    private static string Counted(double value, string noun)
    {
        var number = Words.Show(value, Unit.Number);
        return number == "1" ? $"1 {noun}" : $"{number} {noun}s";
    }
}
