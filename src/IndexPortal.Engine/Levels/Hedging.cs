using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>The forwards sold at a roll, and the levels then.</summary>
internal sealed record Hedge(
    DateOnly RolledOn,
    DateOnly NextRoll,
    double Level,
    double Underlying,
    IReadOnlyList<HedgeLeg> Legs
);

/// <summary>Rates are units of the currency for one of the index's.</summary>
internal sealed record HedgeLeg(string Currency, double Weight, double Spot, double Forward);

/// <summary>Sells each foreign currency one month forward, at launch and on each month's last trading day.</summary>
internal sealed class Hedging(Setting setting)
{
    private readonly double ratio = setting["hedge_ratio"].Number(0, 1);
    private readonly Valuation valuation = setting["open_forward_at"].Choice<Valuation>();

    private enum Valuation
    {
        /// <summary>Between spot and the one-month forward, by the calendar days left.</summary>
        Interpolated,

        Spot,
    }

    /// <summary>On the weights after that day's close and any review.</summary>
    public static Hedge Roll(Basket live, Quotes quotes, DateOnly day, double level, double underlying)
    {
        var next = quotes.Calendar.Next(day);
        var legs = live.Constituents(quotes, day)
            .GroupBy(constituent => Currencies.Major(constituent.Currency), constituent => constituent.Weight)
            .Where(weights => weights.Key != quotes.Rules.Currency)
            .Select(weights => new HedgeLeg(
                weights.Key,
                weights.Sum(),
                Spot(weights.Key, quotes, day),
                Forward(weights.Key, quotes, day)
            ));
        return new Hedge(day, quotes.Calendar.LastOfMonth(next.Year, next.Month), level, underlying, [.. legs]);
    }

    public double Level(Hedge hedge, double underlying, Quotes quotes, DateOnly day)
    {
        var left =
            valuation == Valuation.Spot
                ? 0
                : Math.Max(0.0, hedge.NextRoll.DayNumber - day.DayNumber)
                    / Math.Max(1, hedge.NextRoll.DayNumber - hedge.RolledOn.DayNumber);
        var gain = hedge.Legs.Sum(leg =>
        {
            var spot = Spot(leg.Currency, quotes, day);
            return leg.Weight
                * (
                    (leg.Spot / leg.Forward)
                    - (leg.Spot / (spot + ((Forward(leg.Currency, quotes, day) - spot) * left)))
                );
        });
        return hedge.Level * ((underlying / hedge.Underlying) + (ratio * gain));
    }

    /// <summary>
    /// What the forwards gain from one day to another by the move in spot rates alone, as a part of the level.
    /// </summary>
    public double SpotGain(Hedge hedge, Quotes quotes, DateOnly from, DateOnly to) =>
        ratio
        * hedge.Legs.Sum(leg =>
            leg.Weight * leg.Spot * ((1 / Spot(leg.Currency, quotes, from)) - (1 / Spot(leg.Currency, quotes, to)))
        );

    private static double Spot(string currency, Quotes quotes, DateOnly day) =>
        quotes.Spot(currency, day) / quotes.Spot(quotes.Rules.Currency, day);

    private static double Forward(string currency, Quotes quotes, DateOnly day) =>
        quotes.Forward(currency, day) / quotes.Forward(quotes.Rules.Currency, day);
}
