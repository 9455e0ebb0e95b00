using IndexPortal.Engine.Climate;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Carbon;

/// <summary>A stock as the reweighting sees it. Weight only moves within a section.</summary>
internal sealed record Emitter(Pick Pick, double Intensity, string Section);

/// <summary>Lowers WACI by cutting the stocks that contribute most, a batch at a time, and giving their weight to cleaner ones.</summary>
internal sealed class Reweighting(Setting setting)
{
    private readonly int batchSize = setting["stocks_per_batch"].Whole(1, 1000);
    private readonly int cutsPerStock = setting["cuts_per_stock"].Whole(1, 100);
    private readonly double cut = setting["cut"].Number(0.0001, 1.0 / setting["cuts_per_stock"].Whole(1, 100));
    private readonly double max = setting["max"].Number(0.0001, 1);
    private readonly double leastIntensity = setting["least_intensity"].Number(1e-12);
    private readonly int mostBatches = setting["most_batches"].Whole(1, 10_000);
    private readonly double leastProgress = setting["least_progress"].Number(0, 1);

    public static double Waci(IEnumerable<Emitter> stocks) => stocks.Sum(stock => stock.Pick.Weight * stock.Intensity);

    public override string ToString() =>
        $"in batches of {batchSize}, the stock with the highest weighted intensity loses {cut.Percent()} of its weight up to {cutsPerStock} times, to cleaner stocks under {max.Percent()}";

    /// <param name="stocks">In the order that breaks ties.</param>
    /// <returns>Every cut made. The caller tests whether they were enough.</returns>
    public List<Cut> Run(IReadOnlyList<Emitter> stocks, double target)
    {
        var cuts = new List<Cut>();
        var waci = Waci(stocks);
        for (var batch = 1; batch <= mostBatches && Decimals.Above(waci, target); batch++)
        {
            var before = waci;
            var (waiting, reduced) = (stocks.ToList(), new HashSet<Pick>());
            for (
                var turn = 0;
                turn < batchSize
                    && Decimals.Above(waci, target)
                    && waiting.MaxBy(stock => stock.Pick.Weight * stock.Intensity) is { } worst;
                turn++
            )
            {
                waiting.Remove(worst);
                var amount = worst.Pick.Weight * cut;
                for (
                    var count = 0;
                    count < cutsPerStock && Decimals.Above(waci, target) && Move(amount, worst, stocks, reduced);
                    count++
                )
                {
                    reduced.Add(worst.Pick);
                    waci = Waci(stocks);
                    cuts.Add(new Cut(batch, worst.Pick.Security.Id, worst.Pick.Weight, waci));
                }
            }

            if (before - waci < leastProgress * target)
            {
                break;
            }
        }

        return cuts;
    }

    /// <summary>Moves as much of the amount as fits, in proportion to 1 ÷ intensity. False if no weight left the stock.</summary>
    private bool Move(double amount, Emitter from, IReadOnlyList<Emitter> stocks, HashSet<Pick> reduced)
    {
        var receivers = stocks
            .Where(stock =>
                stock.Section == from.Section
                && stock.Intensity < from.Intensity
                && !reduced.Contains(stock.Pick)
                && Capping.HasRoom(stock.Pick, max)
            )
            .ToList();
        if (receivers.Count == 0 || amount <= 0)
        {
            return false;
        }

        var proportions = receivers.ToDictionary(
            stock => stock.Pick,
            stock => 1 / Math.Max(stock.Intensity, leastIntensity)
        );
        from.Pick.Weight -=
            amount - Capping.Spread(amount, receivers.Select(stock => stock.Pick), max, pick => proportions[pick]);
        return true;
    }
}
