using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Gating;

/// <summary>
/// Checks a close after it has been calculated, because every check on inputs misses something.
/// Its verdict depends only on the close, the calendars and what it is told of inputs by hand, and changes no level.
/// Use an instance from one thread at a time.
/// </summary>
public sealed class CloseGate(IndexCalculator calculator)
{
    /// <summary>
    /// The basket that <see cref="venues"/> were grouped from; null if they must be grouped each day.
    /// </summary>
    private Basket? grouped;
    private Venue[] venues = [];

    /// <summary>Inputs by hand can bear on a close if they are dated this day or later.</summary>
    public static DateOnly EarliestInputFor(DateOnly day) => day.AddDays(-HandEffects.MostDaysToApply);

    /// <param name="before">The state that the close started from.</param>
    /// <param name="close">The step that closed the next trading day.</param>
    public Verdict Judge(IndexState before, Step close, GateContext context)
    {
        var proposed = Propose(before, close.State, isHistory: false);
        var levels = close.Levels.Select(level => new ProposedLevel(
            level.Series,
            before.Series.GetValueOrDefault(level.Series)?.Level,
            level.Exact
        ));
        return new Verdict(proposed.Day, [.. levels], Deliveries.Arrivals(proposed), Causes(proposed, context));
    }

    /// <summary>The causes alone, for a day of history. That is quicker than a whole verdict.</summary>
    internal List<GateCause> CausesInHistory(IndexState before, Step close) =>
        Causes(Propose(before, close.State, isHistory: true), GateContext.None);

    private static List<GateCause> Causes(ProposedClose close, GateContext context)
    {
        var causes = new List<GateCause>();
        Deliveries.Test(close, causes);
        Moves.Test(close, causes);
        SeriesCurrencies.TestMoves(close, causes);
        if (context.ByHand.Count > 0)
        {
            new HandEffects(close).Test(context.ByHand, causes);
        }

        SeriesAgreement.Test(close, context.LastLive, causes);
        return causes;
    }

    private static bool CanChangeExchange(Position held) =>
        IsDated(held.Security, SecurityRow.Exchange) || IsDated(held.Security, SecurityRow.Country);

    private static bool IsDated(Security security, string column) =>
        security.Attributes.TryGetValue(column, out var values) && values.Entries[^1].Date > DateOnly.MinValue;

    private ProposedClose Propose(IndexState before, IndexState after, bool isHistory)
    {
        if (!ReferenceEquals(grouped, after.Live))
        {
            venues = Venue.Of(after.Live, after.Date);
            grouped = Array.Exists(after.Live.Positions, CanChangeExchange) ? null : after.Live;
        }

        foreach (var venue in venues)
        {
            venue.Count(calculator.Market, after.Date, largeMove: calculator.Rules.Gate.MarketMove / 2);
        }

        return new ProposedClose(calculator.Quotes, before, after, venues) { IsHistory = isHistory };
    }
}
