using System.Text.RegularExpressions;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Engine.Tests.Properties;

/// <summary>Careless data and rule books end in finite results or in a refusal, and in nothing else.</summary>
public partial class BadInputTests
{
    private const int Attempts = 60;
    private static readonly DateOnly Start = Day("2024-06-17");
    private static readonly DateOnly End = Day("2024-06-28");
    private static readonly string[] Ids = ["S01", "S02", "S03", "S04", "N"];

    [Theory]
    [InlineData(CA)]
    [InlineData(WS)]
    [InlineData(LC)]
    [InlineData(Multiplier)]
    [InlineData(PW)]
    public void Events_heaped_on_a_few_shares_give_levels_or_a_refusal(string id)
    {
        var book = Small(id).Read();

        SomeRunAndSomeAreRefused(random => History(book, Heap(random)));
    }

    [Theory]
    [InlineData(CA)]
    [InlineData(WS)]
    [InlineData(LC)]
    [InlineData(Multiplier)]
    public void A_rule_book_with_one_value_changed_gives_levels_or_a_refusal(string id)
    {
        var file = Small(id);
        var market = Calm().Build();
        string[] values =
        [
            "",
            "0",
            "1",
            "-1",
            "100%",
            "1e15",
            "x",
            "ffmc",
            "industry",
            "true",
            "[]",
            "{}",
            "[1, 2]",
            "effective",
            "2199-12-31",
        ];

        SomeRunAndSomeAreRefused(random =>
        {
            var text = Pick(random, file.Texts);
            var value = Pick(random, PlainValue().Matches(text.Yaml));
            var changed = text with
            {
                Yaml = text.Yaml.Remove(value.Index, value.Length).Insert(value.Index, Pick(random, values)),
            };
            return History(new RuleBookFile([.. file.Texts.Select(own => own == text ? changed : own)]).Read(), market);
        });
    }

    private static void SomeRunAndSomeAreRefused(Func<Random, IndexHistory> run)
    {
        var refused = 0;
        Assert.All(Enumerable.Range(0, Attempts), seed =>
        {
            try
            {
                var history = run(new Random(seed));
                Assert.All(history.Levels, level => Assert.InRange(level.Exact, 0, double.MaxValue));
                Assert.All(history.Adjustments, row => Assert.True(double.IsFinite(row.DivisorAfter), row.Detail));
                Assert.All(history.Reviews, review => Near(1, review.Composition.Sum(held => held.Weight)));
            }
            catch (RefusalException refusal)
            {
                Assert.DoesNotContain("NaN", refusal.Message, StringComparison.Ordinal);
                refused++;
            }
        });

        Assert.InRange(refused, 1, Attempts * 0.9);
    }

    private static IndexHistory History(RuleBook book, MarketData market) =>
        new(
            new IndexCalculator(book, market),
            new Launch(Start, 1000, [.. Ids[..4].Select(id => TestMarket.Hold(id))]),
            End
        );

    private static RuleBookFile Small(string id) =>
        new([
            .. RuleBookFile.Load(id).Texts.Select(text => text with { Yaml = Count().Replace(text.Yaml, "count: 16") }),
        ]);

    private static TestMarket Calm() =>
        new TestMarket(Day("2024-05-02"))
            .Companies("S", 30, n => 100 - n)
            .Company("Z", 10, "scope1=1e8; ungc_breach=yes")
            .Company("N", null, "member=no")
            .Close("Z", Start, 10)
            .Close("Z", End, 10)
            .Tax("CH", 35)
            .Rate("USD", LongAgo, 1.1);

    private static MarketData Heap(Random random)
    {
        var market = Calm();
        double[] sizes = [0.001, 0.5, 1, 2, 20, 99];
        for (var count = 0; count < 8; count++)
        {
            var id = Pick(random, Ids);
            var day = Start.AddDays(random.Next(-2, 9));
            var type = Pick(random, Enum.GetValues<ActionType>());
            market.Event(
                id,
                day,
                type,
                Pick(random, sizes),
                (Pick(random, sizes), 2),
                random.Next(20) == 0 ? null : Pick(random, sizes),
                Pick(random, sizes),
                Pick(random, [.. Ids.Where(other => other != id)]),
                announced: day.AddDays(-random.Next(5))
            );
            market
                .Close(Pick(random, Ids), day, Pick(random, sizes) * 50, 1e9)
                .Shares(Pick(random, Ids), day, 2e9, random.Next(3) / 2.0);
        }

        return market.Build();
    }

    private static T Pick<T>(Random random, IReadOnlyList<T> options) => options[random.Next(options.Count)];

    [GeneratedRegex(@"(?<=\w: )[\w.%-]+(?=[,}\n])")]
    private static partial Regex PlainValue();

    [GeneratedRegex("count: (50|75|100)")]
    private static partial Regex Count();
}
