using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>Keeps an <see cref="Outlook"/> while days are closed one after another. The longer that goes on the further it looks, so a single close pays nothing.</summary>
/// <param name="basketEnds">The next day, from the given one, on which a review is expected to replace the basket.</param>
internal sealed class Lookahead(Quotes quotes, Func<DateOnly, DateOnly?> basketEnds)
{
    /// <summary>Any event can change the basket and waste the rest.</summary>
    private const int MostDays = 72;

    private Outlook? outlook;
    private DateOnly lastClosed;
    private int closesOnEnd;

    /// <param name="day">The trading day after the state's.</param>
    public Outlook? For(IndexState state, DateOnly day)
    {
        if (outlook?.Covers(state.Live, state.Date, day) == true)
        {
            return outlook;
        }

        if (state.Date != lastClosed)
        {
            return null;
        }

        var (days, end) = (new List<DateOnly>(MostDays) { state.Date, day }, basketEnds(day));
        while (
            days.Count < Math.Min(MostDays, 4 * closesOnEnd)
            && days[^1] < quotes.Market.LastPriceDate
            && !(days[^1] >= end)
        )
        {
            days.Add(quotes.Calendar.Next(days[^1]));
        }

        return outlook = new Outlook(state.Live, [.. days], quotes);
    }

    /// <summary>The same as <see cref="Basket.Value"/>.</summary>
    public double Value(Basket basket, DateOnly day) => outlook?.ValueOf(basket, day) ?? basket.Value(quotes, day);

    public void Closed(DateOnly previous, DateOnly day) =>
        (closesOnEnd, lastClosed) = (previous == lastClosed ? closesOnEnd + 1 : 1, day);
}
