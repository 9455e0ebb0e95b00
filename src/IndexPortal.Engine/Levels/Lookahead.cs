using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// Keeps an <see cref="Outlook"/> while days are closed one after another. The longer that goes on, the further it
/// looks, so a single close pays nothing for it.
/// </summary>
internal sealed class Lookahead(Quotes quotes, ReviewTimetable timetable)
{
    /// <summary>The most days in an outlook. Any event can change the basket and waste the rest of them.</summary>
    private const int MostDays = 72;

    /// <summary>The days that an outlook may take for each close in the run so far.</summary>
    private const int DaysPerClose = 4;

    private Outlook? outlook;
    private DateOnly lastClosed;
    private int closesInARow;

    /// <summary>
    /// An outlook that covers the state's close and the next, or null if the state does not continue a run of closes.
    /// </summary>
    /// <param name="day">The trading day after the state's.</param>
    public Outlook? For(IndexState state, DateOnly day)
    {
        if (outlook is not null && outlook.Covers(state.Live, state.Date, day))
        {
            return outlook;
        }

        if (state.Date != lastClosed)
        {
            return null;
        }

        outlook = new Outlook(state.Live, DaysFrom(state.Date, day), quotes);
        return outlook;
    }

    /// <summary>Gives the same as <see cref="Basket.Value"/>, from the outlook where it can.</summary>
    public double Value(Basket basket, DateOnly day) => outlook?.ValueOf(basket, day) ?? basket.Value(quotes, day);

    /// <summary>Notes that a day has been closed.</summary>
    public void Closed(DateOnly previous, DateOnly day)
    {
        closesInARow = previous == lastClosed ? closesInARow + 1 : 1;
        lastClosed = day;
    }

    /// <summary>
    /// The two days and the trading days after them. They end with the prices, or when a review replaces the basket.
    /// </summary>
    private DateOnly[] DaysFrom(DateOnly previous, DateOnly day)
    {
        var mostDays = Math.Min(MostDays, DaysPerClose * closesInARow);
        var basketEnds = timetable.NextEffective(day) ?? DateOnly.MaxValue;
        var days = new List<DateOnly>(MostDays) { previous, day };
        while (days.Count < mostDays && days[^1] < quotes.Market.LastPriceDate && days[^1] < basketEnds)
        {
            days.Add(quotes.Calendar.Next(days[^1]));
        }

        return [.. days];
    }
}
