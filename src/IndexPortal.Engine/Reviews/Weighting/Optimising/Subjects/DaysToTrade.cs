using IndexPortal.Engine.Market;
using IndexPortal.Engine.Optimisation;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>
/// The days that a fund of a given size needs to buy its holding of each stock, if it takes a given part of the stock's
/// daily turnover.
/// </summary>
internal sealed class DaysToTrade(StepSetting setting) : Subject
{
    private readonly Field turnover = setting.Field("field");
    private readonly double notional = setting["notional"].Number(least: 1);
    private readonly double participation = setting.Part("participation");

    public override string Noun => "days to trade";

    public override string Measure =>
        $"The time to trade each stock, for a fund of {turnover.Show(notional)} "
        + $"that takes {participation.Percent()} of its {turnover.Label},";

    public override LimitUnit Unit => LimitUnit.Days;

    public override bool IsWeight => false;

    public override bool IsEachStock => true;

    public override IReadOnlyList<Field> Fields => [turnover];

    /// <summary>The parent's other members need no turnover, since the index does not trade them.</summary>
    public override void Freeze(Freezer freezer, string parent) => freezer.Keep(turnover);

    public override IReadOnlyList<Gauge> Gauges(ParentIndex parent) =>
        [.. parent.Stocks.Select((stock, place) => GaugeOf(stock, place, parent.Portfolio))];

    /// <summary>A stock without turnover takes for ever to trade, which gives it a ceiling of 0.</summary>
    private Gauge GaugeOf(Security stock, int place, Portfolio portfolio)
    {
        var daily = portfolio.Number(turnover, stock);
        if (daily < 0)
        {
            throw portfolio.Refusal($"the {turnover.Label} of {stock.Id} is below zero. Correct it.");
        }

        var daysForWholeFund = notional / (participation * daily);
        return new Gauge(stock.Id, new Sum([place], [daysForWholeFund]), Parent: null);
    }
}
