using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// One basket over a run of days: its value on each, and the few positions that need a look on any. Closes lie in
/// memory by security, so this is far quicker than asking for every one each day.
/// </summary>
/// <remarks>
/// It only saves time. Each day's value is the sum that <see cref="Basket.Value"/> makes, in the same order, and rests
/// on nothing dated later.
/// </remarks>
internal sealed class Outlook
{
    /// <summary>Positions are added this many at a time, only so that the waits for their memory overlap.</summary>
    private const int GroupSize = 4;

    private readonly Basket basket;
    private readonly DateOnly[] days;
    private readonly double[] values;

    /// <param name="days">The days to value the basket on, in order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outlook(Basket basket, DateOnly[] days, Quotes quotes)
    {
        this.basket = basket;
        this.days = days;
        values = new double[days.Length];
        var dayBefore = quotes.Calendar.Previous(days[0]);
        var updatesShares = quotes.Rules.Actions.ShareUpdates is not null;
        var followsShares = quotes.Rules.Actions.FollowedShares is not null;
        var prices = new ReadOnlyMemory<double>[basket.Positions.Length];
        for (var index = 0; index < prices.Length; index++)
        {
            var held = basket.Positions[index];
            prices[index] = Prices(held.Security, quotes, out var tradesDaily);
            if (!tradesDaily)
            {
                MayLackClose.Add(held);
            }

            if (Departures.MayBeDue(held.Security, days[^1], quotes))
            {
                MayLeave.Add(held);
            }

            var mayHaveNewShares = followsShares
                ? FollowedShares.MayChange(held, days[0], days[^1], quotes)
                : updatesShares && ShareUpdateRule.HasNews(held.Security, dayBefore, days[^1], quotes);
            if (mayHaveNewShares)
            {
                MayHaveNewShares.Add(held);
            }
        }

        Sum(prices);
    }

    /// <summary>The positions that may have no close on one of the days.</summary>
    public List<Position> MayLackClose { get; } = [];

    /// <summary>The positions that may have to leave on one of the days.</summary>
    public List<Position> MayLeave { get; } = [];

    /// <summary>The positions whose shares or free float may need an update within the days.</summary>
    public List<Position> MayHaveNewShares { get; } = [];

    /// <summary>
    /// True if this outlook is of that very basket, and can serve to close the day after the previous one.
    /// </summary>
    public bool Covers(Basket live, DateOnly previous, DateOnly day) =>
        ReferenceEquals(live, basket) && previous >= days[0] && day <= days[^1] && IndexOf(previous) >= 0;

    /// <summary>
    /// The basket's value on a day. It is null for another basket or day, and where the basket has no value. The caller
    /// then turns to <see cref="Basket.Value"/>, which says why.
    /// </summary>
    public double? ValueOf(Basket live, DateOnly day)
    {
        if (!ReferenceEquals(live, basket))
        {
            return null;
        }

        var index = IndexOf(day);
        return index >= 0 && values[index] is > 0 and < double.PositiveInfinity ? values[index] : null;
    }

    /// <summary>
    /// Adds up each day's value, position by position. The lanes of a vector are days, so its width has no bearing on
    /// the order of a day's sum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(ReadOnlyMemory<double>[] prices)
    {
        var positions = basket.Positions;
        var positionsInGroups = positions.Length - (positions.Length % GroupSize);
        var daysInVectors = values.Length - (values.Length % Vector<double>.Count);
        for (var first = 0; first < positionsInGroups; first += GroupSize)
        {
            AddGroup(positions.AsSpan(first, GroupSize), prices.AsSpan(first, GroupSize));
        }

        // What is left is the last few days of the positions in groups, and every day of the last few positions.
        for (var index = 0; index < positions.Length; index++)
        {
            var held = positions[index].Held();
            var ownPrices = prices[index].Span;
            var firstDay = index < positionsInGroups ? daysInVectors : 0;
            for (var day = firstDay; day < values.Length; day++)
            {
                values[day] += held * ownPrices[day];
            }
        }
    }

    /// <summary>Adds four positions to the values of all the days that fill whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    private void AddGroup(ReadOnlySpan<Position> positions, ReadOnlySpan<ReadOnlyMemory<double>> prices)
    {
        var heldA = positions[0].Held();
        var heldB = positions[1].Held();
        var heldC = positions[2].Held();
        var heldD = positions[3].Held();
        var a = MemoryMarshal.Cast<double, Vector<double>>(prices[0].Span);
        var b = MemoryMarshal.Cast<double, Vector<double>>(prices[1].Span);
        var c = MemoryMarshal.Cast<double, Vector<double>>(prices[2].Span);
        var d = MemoryMarshal.Cast<double, Vector<double>>(prices[3].Span);
        var sums = MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());
        for (var i = 0; i < sums.Length; i++)
        {
            // Not +=, which would add up the four before it adds them to the sum, and so change the last bits.
            sums[i] = sums[i] + (heldA * a[i]) + (heldB * b[i]) + (heldC * c[i]) + (heldD * d[i]);
        }
    }

    /// <summary>A security's price on each of the days, in the index's currency.</summary>
    /// <param name="tradesDaily">True if its closes are of exactly these days.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlyMemory<double> Prices(Security security, Quotes quotes, out bool tradesDaily)
    {
        var row = Math.Max(0, security.Prices.RowOn(days[0]));
        var dates = security.Prices.Dates[row..];
        var closes = security.Prices.Closes[row..];
        tradesDaily = dates.DayNumbers().StartsWith(days.DayNumbers());
        return tradesDaily && security.OnlyCurrency == quotes.Rules.Currency
            ? closes[..days.Length]
            : CarriedAndConverted(security, quotes, dates, closes.Span);
    }

    /// <summary>
    /// The prices of a security whose closes cannot be used as they lie. If any of them cannot be had, all are NaN.
    /// That is no fault yet, since the security may have left by then.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] CarriedAndConverted(
        Security security,
        Quotes quotes,
        ReadOnlySpan<DateOnly> dates,
        ReadOnlySpan<double> closes
    )
    {
        var prices = new double[days.Length];
        try
        {
            var row = 0;
            for (var index = 0; index < days.Length; index++)
            {
                var day = days[index];
                while (row < dates.Length && dates[row] < day)
                {
                    row++;
                }

                prices[index] = row < dates.Length && dates[row] == day ? closes[row] : quotes.Close(security, day);
            }

            quotes.Convert(prices, days, security, quotes.Rules.Currency);
        }
        catch (RefusalException)
        {
            Array.Fill(prices, double.NaN);
        }

        return prices;
    }

    private int IndexOf(DateOnly day) => days.DayNumbers().IndexOf(day.DayNumber);
}
