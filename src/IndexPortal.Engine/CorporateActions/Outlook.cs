using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// One basket over a run of days: its value on each, and the few positions that need a look on any.
/// Closes lie in memory by security, so this is far quicker than asking for every one each day. It only saves time:
/// each day's value is the sum that <see cref="Basket.Value"/> makes, in the same order, and rests on nothing dated later.
/// </summary>
internal sealed class Outlook
{
    private readonly Basket basket;
    private readonly DateOnly[] days;
    private readonly double[] values;

    /// <param name="days">In order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outlook(Basket basket, DateOnly[] days, Quotes quotes)
    {
        (this.basket, this.days, values) = (basket, days, new double[days.Length]);
        var eve = quotes.Calendar.Previous(days[0]);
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

            if (
                quotes.Rules.Actions.ShareUpdates is not null
                && ShareUpdateRule.HasNews(held.Security, eve, days[^1], quotes)
            )
            {
                MayHaveNewShares.Add(held);
            }
        }

        Sum(prices);
    }

    public List<Position> MayLackClose { get; } = [];

    public List<Position> MayLeave { get; } = [];

    public List<Position> MayHaveNewShares { get; } = [];

    public bool Covers(Basket live, DateOnly previous, DateOnly day) =>
        ReferenceEquals(live, basket) && previous >= days[0] && day <= days[^1] && IndexOf(previous) >= 0;

    /// <summary>Null for another basket or day, and where the basket has no value: <see cref="Basket.Value"/> says why.</summary>
    public double? ValueOf(Basket live, DateOnly day) =>
        ReferenceEquals(live, basket)
        && IndexOf(day) is var index and >= 0
        && values[index] is > 0 and < double.PositiveInfinity
            ? values[index]
            : null;

    /// <summary>
    /// The lanes of a vector are days, so its width has no bearing on the order of a day's sum.
    /// Positions go four at a time only so that the waits for their memory overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(ReadOnlyMemory<double>[] prices)
    {
        var (positions, index) = (basket.Positions, 0);
        var sums = MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());
        for (; index + 4 <= positions.Length; index += 4)
        {
            var (heldA, heldB, heldC, heldD) = (
                positions[index].Held(),
                positions[index + 1].Held(),
                positions[index + 2].Held(),
                positions[index + 3].Held()
            );
            var a = MemoryMarshal.Cast<double, Vector<double>>(prices[index].Span);
            var b = MemoryMarshal.Cast<double, Vector<double>>(prices[index + 1].Span);
            var c = MemoryMarshal.Cast<double, Vector<double>>(prices[index + 2].Span);
            var d = MemoryMarshal.Cast<double, Vector<double>>(prices[index + 3].Span);
            for (var lanes = 0; lanes < sums.Length; lanes++)
            {
                sums[lanes] =
                    sums[lanes] + (heldA * a[lanes]) + (heldB * b[lanes]) + (heldC * c[lanes]) + (heldD * d[lanes]);
            }
        }

        for (var rest = 0; rest < positions.Length; rest++)
        {
            var held = positions[rest].Held();
            var own = prices[rest].Span;
            for (var day = rest < index ? sums.Length * Vector<double>.Count : 0; day < values.Length; day++)
            {
                values[day] += held * own[day];
            }
        }
    }

    /// <summary>On each of the days, in the index's currency. All are NaN if any cannot be had, which is no fault unless the security is still held by then.</summary>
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
            for (int index = 0, row = 0; index < days.Length; index++)
            {
                while (row < dates.Length && dates[row] < days[index])
                {
                    row++;
                }

                prices[index] =
                    row < dates.Length && dates[row] == days[index] ? closes[row] : quotes.Close(security, days[index]);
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
