using System.Collections.Concurrent;
using CsCheck;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Tests.Properties;

/// <summary>What holds on every market. A refusal fails the test, so no property passes for want of a result.</summary>
public class InvariantTests
{
    /// <summary>Raise it to search further.</summary>
    private const int Markets = 4;

    private static readonly List<int> Seeds = Draw();
    private static readonly ConcurrentDictionary<(string Book, int Seed), IndexRun> Runs = [];

    public static TheoryData<string> Indices => [CA, WS, LC, ESI, Multiplier, Global];

    [Theory]
    [MemberData(nameof(Indices))]
    [InlineData(EW)]
    public void No_adjustment_or_review_moves_a_level(string book) =>
        ForSeeds(seed =>
        {
            var run = Run(book, new RandomMarket(seed, still: true).Tables);

            Assert.Contains(run.Adjustments, row => row.Type == "review");
            Assert.True(run.Adjustments.Count(row => row.DivisorAfter != row.DivisorBefore) > 3);
            Assert.All(run.Levels.Where(level => level.Series != "CLAEZ"), level =>
                Assert.Equal(1000, level.Exact, 1e-4)
            );
        });

    [Fact]
    public void No_change_of_members_or_counts_moves_a_level() =>
        ForSeeds(seed =>
        {
            var run = Run(MarketCap.Id, new RandomMarket(seed, still: true).WithChangingMembers().Tables);

            string[] types = ["member_joins", "member_leaves", "share_update", "spin_off"];
            Assert.Empty(types.Except(run.Adjustments.Select(row => row.Type)));
            Assert.All(run.Levels, level => Assert.Equal(1000, level.Exact, 1e-7));
        });

    [Fact]
    public void A_capitalisation_index_holds_only_members_and_each_at_its_count() =>
        ForSeeds(seed =>
        {
            var tables = new RandomMarket(seed, still: true).WithChangingMembers().Tables;
            var run = Run(MarketCap.Id, tables);
            foreach (var state in run.Steps.Select(step => step.State))
            {
                var untested = state.Live.SpinOffs.Select(spinOff => spinOff.Child);
                foreach (var held in state.Live.Positions.ExceptBy(untested, held => held.Security))
                {
                    var row = held.Security.Shares.On(state.Date.AddDays(-1)).Value;
                    Assert.True(run.Calculator.Market.IsMember(held.Security, "Members", state.Date));
                    if (state.Date > RandomMarket.Start)
                    {
                        Near(row.Value.Shares * held.Security.SplitFactor(row.Date, state.Date), held.Shares);
                        Assert.Equal(row.Value.FreeFloat, held.FreeFloat);
                    }
                }
            }
        });

    [Theory]
    [MemberData(nameof(Indices))]
    public void Events_of_every_type_reach_the_constituents(string book)
    {
        var seen = Seeds.SelectMany(seed => Run(book, seed).Adjustments).Select(row => row.Type);

        // A share is relisted only once it has left.
        Assert.Empty(Names.All<ActionType>().Except(["relisting", .. seen]));
    }

    [Theory]
    [MemberData(nameof(Indices))]
    public void A_review_leaves_the_level_and_every_divisor_change_has_a_row(string book) =>
        ForSeeds(seed =>
        {
            var run = Run(book, seed);

            Assert.All(run.Steps.Where(step => step.Implemented), step =>
                Near(
                    run.Price(step.State.Date),
                    step.Review.Composition.Sum(held =>
                        held.Shares * held.FreeFloat * held.Capping * held.Close * held.Rate
                    ) / step.State.Divisor
                )
            );
            Assert.Equal(
                [run.Steps[0].State.Divisor, .. run.Adjustments.Select(row => row.DivisorAfter)],
                [.. run.Adjustments.Select(row => row.DivisorBefore), run.Divisor()]
            );
        });

    [Theory]
    [InlineData(WS, 0.075)]
    [InlineData(LC, 0.08)]
    public void Weights_sum_to_one_and_respect_the_cap_when_they_are_set(string book, double cap)
    {
        // Low Carbon caps on the effective date, and not in a share update. World Select does when it prices.
        var compositions = Seeds
            .SelectMany(seed => Run(book, seed).Steps)
            .Where(step =>
                step.Review is { Composition.Count: > 0, Dates: { Kind: not "quarterly" } dates }
                && step.State.Date == (book == LC ? dates.Effective : dates.Pricing)
            )
            .Select(step => step.Review.Composition.Select(held => held.Weight).ToList())
            .ToList();

        Assert.Equal(2 * Markets, compositions.Count);
        Assert.All(compositions, weights => Near(1, weights.Sum()));
        Assert.Equal(cap, compositions.Max(weights => weights.Max()), 1e-12);
    }

    [Fact]
    public void Every_climate_review_meets_its_targets()
    {
        var results = Seeds.SelectMany(seed => Run(WS, seed).Reviews).Select(review => review.Climate).ToList();

        Assert.Contains(results, result => result.Cuts.Count > 0);
        Assert.All(results, result => Assert.InRange(result.Waci, 0, result.Target * (1 + 1e-12)));
        Assert.All(results, result =>
            Assert.InRange(result.HighImpactWeight, result.UniverseHighImpactWeight - 1e-12, 1 + 1e-12)
        );
    }

    [Theory]
    [MemberData(nameof(Indices))]
    public void Gross_is_at_least_net_and_net_at_least_price(string book) =>
        ForSeeds(seed =>
        {
            var run = Run(book, seed);

            // Each of these rule books lists price, net and gross in that order.
            Assert.All(run.Steps.Select(step => step.Levels).Where(levels => levels.Count > 0), levels =>
                Assert.InRange(levels[1].Exact, levels[0].Exact - 1e-5, levels[2].Exact + 1e-5)
            );
            Assert.True(run.Gross() > run.Net() && run.Net() > run.Price());
        });

    [Theory]
    [MemberData(nameof(Indices))]
    public void The_order_of_rows_changes_nothing(string book) =>
        ForSeeds(seed =>
        {
            var tables = new RandomMarket(seed).Tables;
            var plain = Run(book, seed);
            var shuffled = Run(book, Copy(tables, DateOnly.MaxValue, new Random(seed)));

            Assert.Equal(plain.Levels, shuffled.Levels);
            Assert.Equal(plain.Adjustments, shuffled.Adjustments);
            Assert.Equal(
                plain.Reviews.SelectMany(review => review.Decisions),
                shuffled.Reviews.SelectMany(review => review.Decisions)
            );
        });

    [Theory]
    [MemberData(nameof(Indices))]
    public void Data_dated_after_a_day_never_changes_its_level(string book) =>
        ForSeeds(seed =>
        {
            var tables = new RandomMarket(seed).Tables;
            var whole = Run(book, seed);

            // The days of spin-offs and bids are where a later close is most tempting.
            Assert.All(
                whole
                    .Adjustments.Where(row => row.Type is "spin_off" or "bid")
                    .Take(2)
                    .Select(row => row.Date)
                    .Append(RandomMarket.Start.AddDays(20 + (seed % 130))),
                day =>
                    Assert.Equal(
                        whole.Levels.Where(level => level.Date <= day),
                        Run(book, Copy(tables, day), day).Levels
                    )
            );
        });

    [Theory]
    [MemberData(nameof(Indices))]
    public void Resuming_from_stored_state_at_every_step_equals_one_run(string book) =>
        ForSeeds(seed =>
        {
            var tables = new RandomMarket(seed).Tables;
            var whole = Run(book, seed);
            var rules = RandomMarket.Rules(book);
            var market = MarketData.From(tables);
            var stored = whole.Steps[0].State.ToJson();
            foreach (var expected in whole.Steps.Skip(1))
            {
                var step = new IndexCalculator(rules, market).Advance(IndexState.FromJson(stored, market));
                stored = step.State.ToJson();

                Assert.Equal(expected.Levels, step.Levels);
                Assert.Equal(expected.Adjustments, step.Adjustments);
                Assert.Equal(expected.Review?.Composition, step.Review?.Composition);
            }

            Assert.Equal(whole.State().ToJson(), stored);
        });

    /// <summary>
    /// CsCheck's own sampling draws fresh seeds after the first, so its generator is driven directly.
    /// </summary>
    private static List<int> Draw()
    {
        var generator = new PCG(1, 2024);
        return
        [
            .. Enumerable.Range(0, Markets).Select(_ => Gen.Int[0, 1_000_000].Generate(generator, null, out var _)),
        ];
    }

    private static void ForSeeds(Action<int> check) => Assert.All(Seeds, check);

    private static IndexRun Run(string book, int seed) =>
        Runs.GetOrAdd((book, seed), key => Run(key.Book, new RandomMarket(key.Seed).Tables));

    private static IndexRun Run(string book, MarketTables tables, DateOnly? through = null) =>
        new(
            RandomMarket.Rules(book),
            MarketData.From(tables),
            new Launch(RandomMarket.Start, 1000),
            through ?? RandomMarket.End
        );

    /// <summary>The rows dated through a day, shuffled if there is something to shuffle with.</summary>
    private static MarketTables Copy(MarketTables tables, DateOnly through, Random random = null)
    {
        return new MarketTables
        {
            Securities = Mix(tables.Securities),
            Prices = Mix(tables.Prices.Select(Column)),
            Shares = Mix(tables.Shares.Where(row => row.Date <= through)),
            Rates = Mix(tables.Rates.Where(row => row.Date <= through)),
            Actions = Mix(tables.Actions.Where(row => row.Date <= through)),
            Research = Mix(tables.Research.Where(row => row.Date <= through)),
            Members = Mix(tables.Members),
            Withholding = Mix(tables.Withholding),
        };

        List<T> Mix<T>(IEnumerable<T> rows) => [.. rows.OrderBy(_ => random?.Next())];

        PriceColumn Column(PriceColumn whole)
        {
            var part = new PriceColumn(whole.Id, whole.Currency, whole.File);
            Mix(Enumerable.Range(0, whole.Count).Select(row => whole[row]).Where(row => row.Date <= through))
                .ForEach(part.Add);
            return part;
        }
    }
}
