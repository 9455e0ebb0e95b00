using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Intraday;

/// <summary>Finds the live level that the gate compares a close with.</summary>
internal static class LastLiveLevel
{
    /// <summary>A live level says something about the close only if it is this near to the end of the day.</summary>
    private static readonly TimeSpan LastLiveWithin = TimeSpan.FromMinutes(15);

    public static Level? Find(PortalDb db, RuleBook rules, DateOnly day)
    {
        if (rules.Publication?.HoursOn(day).End is not { } end)
        {
            return null;
        }

        var until = end.InUtcOn(day);
        var from = until - LastLiveWithin;
        var code = rules.Series[0].Code;
        var tick = db
            .LiveTicks.Where(tick =>
                tick.Series == code && tick.Time >= from && tick.Time <= until && tick.Status == LiveStatus.Open
            )
            .OrderByDescending(tick => tick.Time)
            .FirstOrDefault();
        return tick is null ? null : new Level(day, code, tick.Level);
    }
}
