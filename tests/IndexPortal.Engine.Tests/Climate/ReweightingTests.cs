using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews.Weighting;
using IndexPortal.Engine.Reviews.Weighting.Carbon;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Climate;

/// <summary>Steps 6 to 10 of World Select's §5.9.2, on bare weights and intensities.</summary>
public class ReweightingTests
{
    [Fact]
    public void Step_nines_table()
    {
        // WACI is 13.3, and one cut is enough. 1/70 and 1/40 share the 0.4 points as 4 to 7, or 36% to 64%.
        var stocks = Stocks((0.04, 100), (0.02, 150), (0.05, 70), (0.07, 40));

        Assert.Single(Rules().Run(stocks, 13.2));
        Weights(stocks, 0.036, 0.02, 0.05 + (0.004 * 4 / 11), 0.07 + (0.004 * 7 / 11));
    }

    [Fact]
    public void Four_percent_falls_to_3_6_then_3_2_then_2_8_and_the_next_batch_starts_from_there()
    {
        var cuts = Rules().Run(Stocks((0.04, 100), (0.01, 1)), 2.7);

        Assert.Equal(
            [(1, 0.036), (1, 0.032), (1, 0.028), (2, 0.0252)],
            cuts.Select(cut => (cut.Batch, Math.Round(cut.Weight, 12)))
        );
    }

    [Fact]
    public void What_a_capped_receiver_cannot_take_goes_to_the_others()
    {
        var stocks = Stocks((0.04, 100), (0.05, 70), (0.074, 40));
        Rules().Run(stocks, 10.4);

        Weights(stocks, 0.036, 0.053, 0.075);
    }

    [Fact]
    public void A_cut_shrinks_to_the_room_there_is()
    {
        var stocks = Stocks((0.04, 100), (0.074, 40));

        Assert.Single(Rules().Run(stocks, 1));
        Weights(stocks, 0.039, 0.075);
    }

    [Fact]
    public void A_stock_that_was_cut_receives_nothing_in_the_same_batch()
    {
        // The first gives 2.1 points to the last. The second, dirtier but smaller, gives its 0.3 to the last alone.
        var stocks = Stocks((0.07, 50), (0.01, 100), (0.01, 1));
        Rules(batches: 1).Run(stocks, 0.001);

        Weights(stocks, 0.049, 0.007, 0.034);
    }

    [Fact]
    public void A_batch_is_five_different_stocks()
    {
        var cuts = Rules(batches: 1)
            .Run(Stocks([.. Enumerable.Range(0, 7).Select(n => (0.01, 100.0 - n)), (0.001, 1)]), 0.001);

        Assert.Equal(["S01", "S02", "S03", "S04", "S05"], cuts.Select(cut => cut.Id).Distinct());
        Assert.Equal(15, cuts.Count);
    }

    [Fact]
    public void An_intensity_of_zero_counts_as_a_hundredth()
    {
        var stocks = Stocks((0.03, 100), (0.01, 0), (0.01, 0.02));
        Rules().Run(stocks, 2.9);

        Weights(stocks, 0.027, 0.012, 0.011);
    }

    [Fact]
    public void The_loop_gives_up_when_a_batch_gains_less_than_a_millionth_of_the_target()
    {
        // Batch n moves 0.012 × 0.7^(n − 1) of weight and gains 90 times that, which is first under 1e-7 for n = 47.
        Assert.Equal(47, Rules().Run(Stocks((0.04, 100), (0.01, 10)), 0.1)[^1].Batch);
    }

    private static Reweighting Rules(int batches = 1000)
    {
        (string Key, string Value)[] values =
        [
            ("stocks_per_batch", "5"),
            ("cuts_per_stock", "3"),
            ("cut", "10%"),
            ("max", "7.5%"),
            ("least_intensity", "0.01"),
            ("most_batches", $"{batches}"),
            ("least_progress", "0.000001"),
        ];
        var origin = new Origin("own.yaml", 1);
        return new Reweighting(
            Setting.OfMap(
                "reweighting",
                origin,
                new(values.Select(pair => KeyValuePair.Create(pair.Key, Setting.OfText(pair.Key, origin, pair.Value))))
            )
        );
    }

    private static List<Emitter> Stocks(params (double Weight, double Intensity)[] stocks) =>
        [
            .. new TestMarket()
                .Companies("S", stocks.Length, _ => 1)
                .Build()
                .Securities.Zip(stocks, (security, stock) =>
                    new Emitter(new Pick(security) { Weight = stock.Weight }, stock.Intensity, "")
                ),
        ];

    private static void Weights(List<Emitter> stocks, params double[] expected) =>
        Assert.All(expected.Zip(stocks), pair => Near(pair.First, pair.Second.Pick.Weight));
}
