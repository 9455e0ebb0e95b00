using IndexPortal.Engine.Reviews.Weighting.Concentration;

namespace IndexPortal.Engine.Tests.Reviews.Weighting;

public class ConcentrationTests
{
    [Fact]
    public void The_lines_of_a_company_count_together_and_keep_their_proportions()
    {
        // X has 50% and gets 35%. C is held at 20%, and the other three share 45%.
        var market = new TestMarket()
            .Company("A", 30, "company=X")
            .Company("B", 20, "company=X")
            .Company("C", 26)
            .Companies("D", 3, _ => 8);

        Weighted.AreAs(Weighted.By(Step("rule: 20/35"), market), 21, 14, 20, 15, 15, 15);
    }

    [Fact]
    public void A_buffer_of_a_tenth_makes_four_and_a_half_nine_and_thirty_six()
    {
        // Four companies fill the 36%, the fifth is held at 4.5%, and twenty share the other 59.5%.
        var market = new TestMarket().Companies("A", 4, _ => 13).Company("B", 6).Companies("C", 20, _ => 2.1);
        var step = Step("rule: 5/10/40, buffer: 10%");

        Weighted.AreAs(Weighted.By(step, market), [9, 9, 9, 9, 4.5, .. Enumerable.Repeat(2.975, 20)]);
        Mentions(Weighted.Words(step), "more than 9%, and those above 4.5% weigh at most 36% together");
    }

    [Fact]
    public void The_companies_above_the_threshold_are_scaled_down_together()
    {
        // 60% must become 50%. Holding the third at 5% would be much further from the start.
        var market = new TestMarket().Company("A", 24).Companies("B", 2, _ => 18).Companies("C", 20, _ => 2);

        Weighted.AreAs(Weighted.By(Step("rule: 25/50"), market), [20, 15, 15, .. Enumerable.Repeat(2.5, 20)]);
    }

    [Fact]
    public void Sixteen_companies_are_the_fewest_for_five_ten_forty()
    {
        var run = Weighted.By(Step("rule: 5/10/40"), new TestMarket().Companies("A", 16, n => 100 - n));

        Weighted.AreAs(run, [10, 10, 10, 10, .. Enumerable.Repeat(5.0, 12)]);
        Refused(
            () => Weighted.By(Step("rule: 5/10/40"), new TestMarket().Companies("A", 15, n => n)),
            "15 companies can hold only 95%"
        );
    }

    [Theory]
    [InlineData("rule: 10/20", "must be one of 5/10/40, 20/35, 25/50")]
    [InlineData("rule: 20/35, max: 10%", "Remove 'max'")]
    [InlineData("buffer: 10%", "needs a 'rule'")]
    [InlineData("max: 10%, threshold: 5%", "needs 'total_above'")]
    [InlineData("max: 10%, threshold: 20%, total_above: 40%", "cannot be above 'max'")]
    [InlineData("max: 10%, largest_max: 5%", "'largest_max' is 5%")]
    public void Limits_that_make_no_sense_are_refused(string keys, string cause) =>
        Refused(() => Weighted.Words(Step(keys)), cause);

    [Fact]
    public void Random_weights_get_a_solution_in_order_exactly_if_there_is_one()
    {
        var random = new Random(17);
        var solved = 0;
        for (var trial = 0; trial < 1500; trial++)
        {
            var skew = random.Next(1, 6);
            var sizes = Enumerable
                .Range(0, random.Next(1, 40))
                .Select(_ => Math.Pow(random.Next(1, 50), skew))
                .ToList();
            double[] start = [.. sizes.OrderDescending().Select(size => size / sizes.Sum())];
            var threshold = random.Next(2, 9);
            var max = threshold + random.Next(20);
            var largest = max + (random.Next(2) * random.Next(20));
            var total = random.Next(threshold, 80);
            var limits = new ConcentrationLimits(max / 100.0, largest / 100.0, threshold / 100.0, total / 100.0);

            var weights = new NearestWeights(start, limits).Find();

            // In whole percent: so many companies above the threshold, and all others on it.
            var isPossible = Enumerable
                .Range(0, start.Length + 1)
                .Where(above => above * threshold <= total)
                .Any(above =>
                    (above == 0 ? 0 : Math.Min(total, largest + ((above - 1) * max)))
                        + ((start.Length - above) * threshold)
                    >= 100
                );
            Assert.Equal(isPossible, weights is not null);
            if (weights is not null)
            {
                solved++;
                AssertMeets(limits, weights);
                AssertNoSmallMoveIsNearer(limits, start, weights);
            }
        }

        Assert.InRange(solved, 500, 1400);
    }

    private static bool Meets(ConcentrationLimits limits, double[] weights) =>
        weights[0] <= limits.LargestMax + 1e-12
        && weights.Skip(1).All(weight => weight <= limits.Max + 1e-12)
        && weights.Where(weight => weight > limits.Threshold + 1e-12).Sum() <= limits.TotalAbove + 1e-12;

    private static void AssertMeets(ConcentrationLimits limits, double[] weights)
    {
        Assert.Equal(1, weights.Sum(), 1e-12);
        Assert.True(weights[^1] > 0);
        Assert.True(Meets(limits, weights));
        Assert.All(weights.Zip(weights.Skip(1)), pair => Assert.True(pair.First >= pair.Second - 1e-14));
    }

    /// <summary>Weight that moves from a higher ratio of new to old to a lower one shortens the distance.</summary>
    private static void AssertNoSmallMoveIsNearer(ConcentrationLimits limits, double[] start, double[] weights)
    {
        for (var from = 0; from < start.Length; from++)
        {
            for (var to = 0; to < start.Length; to++)
            {
                if (weights[from] / start[from] > weights[to] / start[to] * (1 + 1e-9))
                {
                    double[] moved = [.. weights];
                    moved[from] -= 1e-10;
                    moved[to] += 1e-10;
                    Assert.False(Meets(limits, moved));
                }
            }
        }
    }

    private static string Step(string keys) => $"{{step: concentration, section: K, {keys}}}";
}
