namespace IndexPortal.Engine.Tests.Reviews.Weighting;

/// <summary>In any order of steps, a review is refused or its final weights meet every limit.</summary>
public class StepOrderTests
{
    private const int Count = 24;
    private const int Trials = 300;
    private const double Slack = 1e-8;

    private static readonly Rule[] Reweightings =
    [
        new("{step: cap, section: S, max: 9%}", stocks => stocks.All(stock => stock.Weight <= 0.09 + Slack)),
        new("{step: align, section: S, group: sector, with: all}", _ => true),
        new("{step: cap_groups, section: S, group: sector, max: 36%, stock_max: 12%}", stocks =>
            Totals(stocks, stock => stock.Sector).Max() <= 0.36 + Slack
            && stocks.All(stock => stock.Weight <= 0.12 + Slack)
        ),
        new("{step: group_weights, section: S, group: size, weights: {0: 55%, 1: 45%}}", stocks =>
            Math.Abs(stocks.Where(stock => stock.Size == 0).Sum(stock => stock.Weight) - 0.55) <= Slack
        ),
        new("{step: concentration, section: S, max: 12%, largest_max: 15%, threshold: 6%, total_above: 45%}", stocks =>
            IsSpread(Totals(stocks, stock => stock.Company))
        ),
        new(
            "{step: tilt, section: S, max: 14%, scores: {field: x, by: rank, better: lower, target: {at_most: 45}}}",
            stocks =>
                stocks.Sum(stock => stock.Weight * stock.X) <= 45 * (1 + Slack)
                && stocks.All(stock => stock.Weight <= 0.14 + Slack)
        ),
    ];

    private static readonly Rule[] Endings =
    [
        new(ToFactors, _ => true),
        new("{step: shares_from_weights, section: S, notional: 1bn, whole_shares: false}", _ => true),
        new(ToFactors + ", {step: cap_at_effective, section: S, max: 10%}", stocks =>
            stocks.All(stock => stock.Weight <= 0.1 + Slack)
        ),
    ];

    [Fact]
    public void Shuffled_steps_are_refused_or_meet_every_limit()
    {
        var random = new Random(17);
        var passed = 0;
        var undone = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var shuffled = Reweightings.ToArray();
            random.Shuffle(shuffled);
            Rule[] rules = [.. shuffled.Take(random.Next(1, 5)), Endings[random.Next(Endings.Length)]];
            var book = Steps(weighting: string.Join(", ", rules.Select(rule => rule.Yaml).Prepend(ByFfmc)));
            var stocks = Enumerable
                .Range(0, Count)
                .Select(n => new Stock(n % 3, n % 2, n % 21, random.Next(100)))
                .ToList();
            try
            {
                var values = MarketOf(stocks, random)
                    .Launch(book)
                    .Review.Composition.Select(held => held.Shares * held.FreeFloat * held.Capping * held.Close)
                    .ToList();
                var final = stocks.Zip(values, (stock, value) => stock with { Weight = value / values.Sum() }).ToList();
                Assert.All(rules, rule => Assert.True(rule.Holds(final), rule.Yaml));
                passed++;
            }
            catch (RefusalException refusal)
            {
                // Here every step can meet its own limits, so only a later one can be the cause.
                Mentions(refusal.Message, "undo it");
                Assert.True(rules.Length > 2 || rules[^1] == Endings[^1], refusal.Message);
                undone++;
            }
        }

        // Both outcomes must be common, or the test would show nothing.
        Assert.True(passed >= Trials / 10 && undone >= Trials / 10, $"{passed} passed and {undone} were undone.");
    }

    [Theory]
    [InlineData("{step: capping_from_weights, section: F}")]
    [InlineData("{step: cap_at_effective, section: E, max: 40%}")]
    public void Factors_that_make_up_for_whole_shares_are_no_breach(string last)
    {
        // 400 buys 8.9 shares of A, rounded up, and 9.3 of B, rounded down.
        var market = new TestMarket().Company("A", 45).Company("B", 43).Company("C", 10);
        var whole = "{step: shares_from_weights, section: S, notional: 1000, whole_shares: true}";

        var run = market.Launch(Steps(weighting: $"{ByFfmc}, {{step: cap, section: K, max: 40%}}, {whole}, {last}"));

        Near(0.4, run.Held("A").Weight);
    }

    [Fact]
    public void A_later_step_may_not_undo_the_cap_of_climate_impact()
    {
        // The high section of A and B goes from 50% to 70%, with 35% each. The next step gives A 60%.
        var market = new TestMarket()
            .Company("A", 60, "sector=One")
            .Company("B", 10)
            .Companies("C", 2, _ => 15, _ => $"nace=K");
        var steps =
            "{step: weigh, section: W, by: equal}, "
            + "{step: climate_impact, section: I, field: nace, high: [C], at_least_as_in: all, max: 36%}, "
            + "{step: group_weights, section: G, group: sector, weights: {One: 60%, General: 40%}}";

        Refused(() => market.Launch(Steps(weighting: $"{steps}, {ToFactors}")), "A weighs 60% against a cap of 36%");
    }

    [Fact]
    public void Weights_that_the_shares_ignore_are_refused() =>
        Refused(() => Steps(weighting: $"{ByFfmc}, {Reweightings[0].Yaml}, {Listed}"), "never reach the index");

    private static TestMarket MarketOf(List<Stock> stocks, Random random) =>
        new TestMarket().Companies(
            "S",
            Count,
            _ => 1 + (100 * Math.Pow(random.NextDouble(), 2)),
            n =>
            {
                var stock = stocks[n - 1];
                return $"sector=G{stock.Sector}; size={stock.Size}; company=K{stock.Company}; x={stock.X}";
            }
        );

    private static List<double> Totals(List<Stock> stocks, Func<Stock, int> groupOf) =>
        [.. stocks.GroupBy(groupOf).Select(group => group.Sum(stock => stock.Weight)).OrderDescending()];

    private static bool IsSpread(List<double> companies) =>
        companies[0] <= 0.15 + Slack
        && companies[1] <= 0.12 + Slack
        && companies.Where(weight => weight > 0.06 + Slack).Sum() <= 0.45 + Slack;

    private sealed record Stock(int Sector, int Size, int Company, int X, double Weight = 0);

    private sealed record Rule(string Yaml, Func<List<Stock>, bool> Holds);
}
