namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>The weight of each stock.</summary>
internal sealed class StockWeights : Subject
{
    public override string Noun => "each stock";

    public override string Measure => "Each stock's weight";

    public override bool IsEachStock => true;

    public override IReadOnlyList<Gauge> Gauges(ParentIndex parent) =>
        [.. parent.Stocks.Select((stock, place) => new Gauge(stock.Id, Sums.Total([place]), parent.Weights[place]))];
}
