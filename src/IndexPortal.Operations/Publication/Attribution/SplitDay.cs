using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Analytics.Attribution;

namespace IndexPortal.Operations.Publication.Attribution;

/// <summary>A stored close split by company, or else why it cannot be. That stops only the periods with it.</summary>
internal sealed record SplitDay(DateOnly Date, DayReturn? Return, string Problem = "")
{
    public static SplitDay Of(ClosedDay day, DaySplitter splitter)
    {
        try
        {
            return new SplitDay(day.Date, splitter.Split(day));
        }
        catch (RefusalException refusal)
        {
            return new SplitDay(day.Date, Return: null, refusal.Message);
        }
    }
}
