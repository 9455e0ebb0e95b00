using IndexPortal.Engine.Climate;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Carbon;

/// <summary>A stock as the reweighting sees it.</summary>
/// <param name="Section">Weight moves only between stocks that have the same text here.</param>
internal sealed record Emitter(Pick Pick, double Intensity, string Section)
{
    /// <summary>The stock's part of the index's WACI.</summary>
    public double WeightedIntensity => Pick.Weight * Intensity;
}

/// <summary>
/// Lowers the WACI by cutting the stocks that contribute most to it, a batch at a time, and giving their weight to
/// cleaner ones.
/// </summary>
internal sealed class Reweighting
{
    // The bounds of the settings.
    private const int LargestBatch = 1000;
    private const int MostCutsPerStock = 100;
    private const int HighestBatchLimit = 10_000;
    private const double LowestIntensityFloor = 1e-12;

    private readonly int stocksPerBatch;
    private readonly int cutsPerStock;

    /// <summary>
    /// The part of its weight that a stock loses in each cut, counted from its weight before the first.
    /// </summary>
    private readonly double cut;

    /// <summary>The weight up to which a stock can receive.</summary>
    private readonly double max;

    /// <summary>A lower intensity counts as this when weight is shared out by 1 ÷ intensity.</summary>
    private readonly double leastIntensity;

    private readonly int mostBatches;

    /// <summary>The reweighting gives up after a batch that gains less than this part of the target.</summary>
    private readonly double leastProgress;

    public Reweighting(Setting setting)
    {
        stocksPerBatch = setting["stocks_per_batch"].Whole(1, LargestBatch);
        cutsPerStock = setting["cuts_per_stock"].Whole(1, MostCutsPerStock);
        cut = setting["cut"].Number(SettingLimits.LeastPart, 1.0 / cutsPerStock);
        max = setting["max"].Number(SettingLimits.LeastPart, 1);
        leastIntensity = setting["least_intensity"].Number(LowestIntensityFloor);
        mostBatches = setting["most_batches"].Whole(1, HighestBatchLimit);
        leastProgress = setting["least_progress"].Number(0, 1);
    }

    /// <summary>The weight up to which a stock may be raised.</summary>
    public double Max => max;

    public static double Waci(IEnumerable<Emitter> stocks) => stocks.Sum(stock => stock.WeightedIntensity);

    /// <summary>The rule in words, for the step's description.</summary>
    public override string ToString() =>
        $"in batches of {stocksPerBatch}, the stock with the highest weighted intensity loses {cut.Percent()} "
        + $"of its weight up to {cutsPerStock} times, to cleaner stocks under {max.Percent()}";

    /// <summary>Changes the stocks' weights until the WACI meets the target, or until it gives up.</summary>
    /// <param name="stocks">In the order that breaks ties.</param>
    /// <returns>Every cut made. The caller tests whether they were enough.</returns>
    public List<Cut> Run(IReadOnlyList<Emitter> stocks, double target)
    {
        var progress = new Progress(stocks, target);
        for (var batch = 1; batch <= mostBatches && progress.IsAboveTarget; batch++)
        {
            var waciBefore = progress.Waci;
            RunBatch(batch, progress);
            if (waciBefore - progress.Waci < leastProgress * target)
            {
                break;
            }
        }

        return progress.Cuts;
    }

    /// <summary>
    /// Gives the stocks with the highest weighted intensity one turn each. A stock that has been cut receives nothing
    /// for the rest of the batch.
    /// </summary>
    private void RunBatch(int batch, Progress progress)
    {
        var waiting = progress.Stocks.ToList();
        var reduced = new HashSet<Pick>();
        for (var turn = 0; turn < stocksPerBatch && progress.IsAboveTarget; turn++)
        {
            if (waiting.MaxBy(stock => stock.WeightedIntensity) is not { } worst)
            {
                return;
            }

            waiting.Remove(worst);
            var amount = worst.Pick.Weight * cut;
            for (var count = 0; count < cutsPerStock && progress.IsAboveTarget; count++)
            {
                var hasMoved = Move(amount, worst, progress.Stocks, reduced);
                if (!hasMoved)
                {
                    break;
                }

                reduced.Add(worst.Pick);
                progress.RecordCut(batch, worst.Pick);
            }
        }
    }

    /// <summary>
    /// Moves as much of the amount as fits to the cleaner stocks of the same section, in proportion to 1 ÷ intensity.
    /// </summary>
    /// <returns>False if no weight left the stock.</returns>
    private bool Move(double amount, Emitter from, IReadOnlyList<Emitter> stocks, HashSet<Pick> reduced)
    {
        var receivers = stocks.Where(CanReceive).ToList();
        if (receivers.Count == 0 || amount <= 0)
        {
            return false;
        }

        var proportions = receivers.ToDictionary(
            stock => stock.Pick,
            stock => 1 / Math.Max(stock.Intensity, leastIntensity)
        );
        var left = Capping.Spread(amount, receivers.Select(stock => stock.Pick), max, pick => proportions[pick]);
        from.Pick.Weight -= amount - left;
        return true;

        bool CanReceive(Emitter stock) =>
            stock.Section == from.Section
            && stock.Intensity < from.Intensity
            && !reduced.Contains(stock.Pick)
            && Capping.HasRoom(stock.Pick, max);
    }

    /// <summary>How far one run has come: its cuts so far, and the WACI after the last of them.</summary>
    private sealed class Progress(IReadOnlyList<Emitter> stocks, double target)
    {
        public IReadOnlyList<Emitter> Stocks { get; } = stocks;

        public double Waci { get; private set; } = Reweighting.Waci(stocks);

        public List<Cut> Cuts { get; } = [];

        public bool IsAboveTarget => Decimals.Above(Waci, target);

        public void RecordCut(int batch, Pick pick)
        {
            Waci = Reweighting.Waci(Stocks);
            Cuts.Add(new Cut(batch, pick.Security.Id, pick.Weight, Waci));
        }
    }
}
