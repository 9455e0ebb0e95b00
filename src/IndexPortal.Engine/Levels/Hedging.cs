using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// The formula of a hedged series. It sells each foreign currency one month forward, at launch and on each month's last
/// trading day.
/// </summary>
/// <param name="home">The currency of the series, which is the one that is not sold.</param>
internal sealed class Hedging(Setting setting, string home)
{
    private readonly double ratio = setting["hedge_ratio"].Number(least: 0, most: 1);
    private readonly OpenForwardRate openForwardAt = setting["open_forward_at"].Choice<OpenForwardRate>();

    /// <summary>The rate at which a forward is valued before it runs out.</summary>
    private enum OpenForwardRate
    {
        /// <summary>Between spot and the one-month forward, by the calendar days left.</summary>
        Interpolated,

        Spot,
    }

    /// <summary>Sells new forwards, on the weights after that day's close and any review.</summary>
    public Hedge Roll(Basket live, Quotes quotes, DateOnly day, double level, double underlying)
    {
        var next = quotes.Calendar.Next(day);
        var legs = live.Constituents(quotes, day)
            .GroupBy(constituent => Currencies.Major(constituent.Currency), constituent => constituent.Weight)
            .Where(weights => weights.Key != home)
            .Select(weights => Sell(weights.Key, weights.Sum(), quotes, day));
        var nextRoll = quotes.Calendar.LastOfMonth(next.Year, next.Month);
        return new Hedge(day, nextRoll, level, underlying, [.. legs]);
    }

    /// <summary>
    /// The hedged level: the level at the roll, moved by the underlying series and by the gain on the forwards.
    /// </summary>
    public double Level(Hedge hedge, double underlying, Quotes quotes, DateOnly day)
    {
        var partLeft = openForwardAt == OpenForwardRate.Spot ? 0 : PartLeft(hedge, day);
        var gain = hedge.Legs.Sum(leg => Gain(leg, partLeft, quotes, day));
        return hedge.Level * ((underlying / hedge.Underlying) + (ratio * gain));
    }

    /// <summary>
    /// What the forwards gain from one day to another by the move in spot rates alone, as a part of the level.
    /// </summary>
    public double SpotGain(Hedge hedge, Quotes quotes, DateOnly from, DateOnly to)
    {
        return ratio * hedge.Legs.Sum(GainOf);

        double GainOf(HedgeLeg leg)
        {
            var worthBefore = 1 / Spot(leg.Currency, quotes, from);
            var worthAfter = 1 / Spot(leg.Currency, quotes, to);
            return leg.Weight * leg.Spot * (worthBefore - worthAfter);
        }
    }

    private HedgeLeg Sell(string currency, double weight, Quotes quotes, DateOnly day) =>
        new(currency, weight, Spot(currency, quotes, day), Forward(currency, quotes, day));

    /// <summary>The part of the calendar days between two rolls that is still to come.</summary>
    private static double PartLeft(Hedge hedge, DateOnly day)
    {
        var daysLeft = Math.Max(0, hedge.NextRoll.DayNumber - day.DayNumber);
        var daysInAll = Math.Max(1, hedge.NextRoll.DayNumber - hedge.RolledOn.DayNumber);
        return (double)daysLeft / daysInAll;
    }

    /// <summary>What one forward has gained since the roll, as a part of the level then.</summary>
    private double Gain(HedgeLeg leg, double partLeft, Quotes quotes, DateOnly day)
    {
        var spot = Spot(leg.Currency, quotes, day);
        var forward = Forward(leg.Currency, quotes, day);
        var rateNow = spot + ((forward - spot) * partLeft);
        return leg.Weight * ((leg.Spot / leg.Forward) - (leg.Spot / rateNow));
    }

    /// <summary>The spot rate, in units of the currency for one of the series'.</summary>
    private double Spot(string currency, Quotes quotes, DateOnly day) =>
        quotes.Spot(currency, day) / quotes.Spot(home, day);

    /// <summary>The one-month forward rate, in the same units.</summary>
    private double Forward(string currency, Quotes quotes, DateOnly day) =>
        quotes.Forward(currency, day) / quotes.Forward(home, day);
}
