using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Gating;

/// <summary>A close that has been calculated and not yet published, as the gate's tests see it.</summary>
internal sealed class ProposedClose(Quotes quotes, IndexState before, IndexState after, Venue[] venues)
{
    public Quotes Quotes => quotes;

    /// <summary>The state that the close started from.</summary>
    public IndexState Before => before;

    public IndexState After => after;

    /// <summary>The constituents by exchange, with the day's closes counted.</summary>
    public Venue[] Venues => venues;

    public DateOnly Day => After.Date;

    /// <summary>The composition after the day's events, on the previous closes.</summary>
    public OpeningBook Open => field ??= new DayCloser(Quotes).Open(Before, Day).Book;

    /// <summary>The index's value at the previous close.</summary>
    public double ValueBefore => Before.PriceLevel * Before.Divisor;

    public MarketData Market => Quotes.Market;

    public GateLimits Limits => Quotes.Rules.Gate;

    public bool IsHedged => Quotes.Rules.HasHedgedSeries;

    /// <summary>True if the day is calculated after the fact, so that the data goes on beyond it.</summary>
    public bool IsHistory { get; init; }

    /// <summary>The day's move of the price index, where 0.01 is 1%.</summary>
    public double Move => (After.PriceLevel / Before.PriceLevel) - 1;

    /// <summary>The part of the index that these positions are at the close.</summary>
    public double WeightOf(IEnumerable<Position> positions) =>
        positions.Sum(held => held.ValueOn(Quotes, Day)) / (After.PriceLevel * After.Divisor);

    /// <summary>
    /// Whether a constituent should have a close of the day. It need not if it is suspended, on its way out, or spun
    /// off and not trading yet.
    /// </summary>
    public bool NeedsClose(Position held)
    {
        var security = held.Security;
        var isKept = Quotes.Directions.For(RulingKind.BidTreatment, security, Day)?.Treatment == BidTreatment.Stay;
        return security.SuspensionOn(Day) is null
            && (security.LeftBy(Day) is null || isKept)
            && !After.Live.SpinOffs.Any(spinOff => spinOff.Child == security);
    }

    /// <summary>A share's move in its own currency, after its events; null if it has no close of the day.</summary>
    public double? MoveOf(Security security)
    {
        var prices = security.Prices;
        var row = prices.RowOn(Day);
        if (row < 1 || prices.Date(row) != Day)
        {
            return null;
        }

        try
        {
            var expected = Quotes.CarryForward(security, prices.Close(row - 1), prices.Date(row - 1), Day);
            return (prices.Close(row) / expected) - 1;
        }
        catch (RefusalException)
        {
            // An event that makes no sense is a finding of its own, and says nothing about its market.
            return null;
        }
    }

    /// <summary>A move with its sign, such as "+1.25%".</summary>
    public static string Signed(double move) => move > 0 ? $"+{move.Percent()}" : move.Percent();
}
