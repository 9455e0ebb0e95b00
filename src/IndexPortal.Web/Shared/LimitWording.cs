using IndexPortal.Engine;
using IndexPortal.Engine.Reviews;
using IndexPortal.Operations.Reviews;

namespace IndexPortal.Web.Shared;

/// <summary>Puts the limits of an optimisation, and their figures, into words.</summary>
internal static class LimitWording
{
    /// <summary>A limit often costs less than a hundredth of a point of tracking error.</summary>
    private const int TrackingErrorDecimals = 3;

    private const double LeastTrackingErrorShown = 0.00001;

    public static string Name(ObjectiveKind objective) =>
        objective == ObjectiveKind.TrackingError ? "tracking error" : "relative distance";

    public static string Figure(LimitUnit unit, double? value) => value is { } known ? unit.Show(known) : Show.Dash;

    /// <summary>A cost or a price, which are in the objective's unit.</summary>
    public static string Objective(ObjectiveKind objective, double? value)
    {
        if (objective != ObjectiveKind.TrackingError)
        {
            return Figure(LimitUnit.Number, value);
        }

        return value is > 0 and < LeastTrackingErrorShown
            ? $"under {Show.Percent(LeastTrackingErrorShown, TrackingErrorDecimals)}"
            : Show.Percent(value, TrackingErrorDecimals);
    }

    /// <summary>Sentences on how a limit gave way, how many stocks it holds, and what easing it would gain.</summary>
    public static string Remarks(ExplainedLimit limit, ObjectiveKind objective)
    {
        var remarks = new List<string>();
        if (limit.Stated is null)
        {
            remarks.Add("It does not apply to this review.");
        }

        if (limit.GaveWay is { } gaveWay)
        {
            remarks.Add($"It {gaveWay}.");
        }

        if (limit.Stocks > 0)
        {
            var verb = limit.Kind == LimitKind.LeastWeight ? "drops or holds" : "holds";
            remarks.Add($"It {verb} {Words.Count(limit.Stocks, "stock")}.");
        }

        if (limit.Price > 0)
        {
            var gain = Objective(objective, limit.Price);
            remarks.Add($"Easing it lowers the {Name(objective)} at a rate of {gain} for {Step(limit)}.");
        }

        return string.Join(' ', remarks);
    }

    /// <summary>What was measured for a group or the whole index, beside the parent's figure and the range.</summary>
    public static string Reading(LimitReading reading, LimitUnit unit)
    {
        var isGroup = reading.Group.Length > 0;
        var subject = isGroup ? $"{reading.Group}:" : "Index";
        var parent = reading.Parent is { } parents ? $", parent {unit.Show(parents)}" : "";
        var binds = isGroup && reading.Binds ? " It binds." : "";
        return $"{subject} {Figure(unit, reading.Achieved)}{parent}{Range(reading, unit)}.{binds}";
    }

    private static string Range(LimitReading reading, LimitUnit unit)
    {
        // A band can reach under zero, where no weight can go.
        var floor = unit == LimitUnit.Fraction && reading.Least < 0 && reading.Achieved >= 0 ? null : reading.Least;
        return (floor, reading.Most) switch
        {
            ({ } least, { } most) => $", allowed {unit.Show(least)} to {unit.Show(most)}",
            ({ } least, null) => $", allowed at least {unit.Show(least)}",
            (null, { } most) => $", allowed at most {unit.Show(most)}",
            _ => "",
        };
    }

    private static string Step(ExplainedLimit limit)
    {
        var isPercentage = limit.Unit is LimitUnit.Fraction or LimitUnit.Multiple;
        var step = (isPercentage ? LimitUnit.Points : limit.Unit).Show(limit.PriceStep);
        return limit.Unit == LimitUnit.Number ? $"a step of {step}" : step;
    }
}
