using IndexPortal.Engine;

namespace IndexPortal.Web.Ops.Parts;

/// <summary>How staff pages write the time to a deadline, or past it.</summary>
internal static class TimeLeft
{
    /// <summary>From so many days on, hours and minutes are left out.</summary>
    private const int DaysWithoutHours = 2;

    /// <summary>Such as "1 h 05 min left" or "12 min late". Parts of a minute are dropped.</summary>
    public static string Until(DateTime deadline, DateTime now)
    {
        var span = (deadline - now).Duration();
        var length = span switch
        {
            { Days: >= DaysWithoutHours } => Words.Count(span.Days, "day"),
            { TotalHours: >= 1 } => FormattableString.Invariant($"{(int)span.TotalHours} h {span.Minutes:00} min"),
            { Minutes: >= 1 } => FormattableString.Invariant($"{span.Minutes} min"),
            _ => "under 1 min",
        };
        return now > deadline ? $"{length} late" : $"{length} left";
    }

    /// <summary>Such as "3 days left", for a deadline that is the end of a day.</summary>
    public static string Until(DateOnly deadline, DateOnly today)
    {
        var daysLeft = deadline.DayNumber - today.DayNumber;
        return daysLeft switch
        {
            0 => "today",
            > 0 => $"{Words.Count(daysLeft, "day")} left",
            _ => $"{Words.Count(-daysLeft, "day")} late",
        };
    }
}
