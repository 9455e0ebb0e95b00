using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Properties;

/// <summary>
/// A calculator that closes day after day looks ahead, and a new one for each step does not. They must agree bit for
/// bit.
/// </summary>
public class LookaheadTests
{
    private const int Markets = 6;
    private static readonly Launch Start = new(RandomMarket.Start, 1000);

    public static TheoryData<string> Indices => [CA, WS, LC, ESI, Multiplier, Global, EW, PW];

    [Theory]
    [MemberData(nameof(Indices))]
    public void One_run_equals_a_new_calculator_for_every_step(string book) =>
        Assert.All(Enumerable.Range(1, Markets), seed =>
        {
            Directions directions =
                seed % 2 == 0
                    ? null
                    : new(
                        [
                            new Ruling(RulingKind.RemovalTerms, "1", "a test", RandomMarket.End)
                            {
                                Id = $"S{seed:00}",
                                Date = Day("2024-04-17"),
                                Price = 3,
                            },
                        ],
                        []
                    );

            Assert.Null(Compare(RandomMarket.Rules(book), MarketData.From(new RandomMarket(seed).Tables), directions));
        });

    [Fact]
    public void So_it_does_where_members_and_counts_follow_their_dates() =>
        Assert.All(Enumerable.Range(1, Markets), seed =>
            Assert.Null(
                Compare(MarketCap.Rules(), MarketData.From(new RandomMarket(seed).WithChangingMembers().Tables))
            )
        );

    /// <summary>
    /// Vectors take several days and several positions at a time, so every remainder of either is tried.
    /// </summary>
    [Fact]
    public void Closes_without_gaps_or_events_give_the_same_for_any_number_of_constituents() =>
        Assert.All(Enumerable.Range(1, 13), count =>
            Assert.Null(Compare(Book(EW), MarketData.From(Dense(count, RandomMarket.End.AddDays(count)))))
        );

    [Fact]
    public void A_price_that_cannot_be_had_stops_the_run_on_its_own_day_and_no_earlier()
    {
        var tables = Dense(3, RandomMarket.End);
        tables.Securities.Add(
            new SecurityRow(
                "S01",
                Day("2024-05-15"),
                new Dictionary<string, string> { [SecurityRow.Currency] = "USD" },
                default
            )
        );

        Assert.Contains("no exchange rate for USD on or before 2024-05-15", Compare(Book(EW), MarketData.From(tables)));
    }

    [Fact]
    public void A_back_test_has_the_turnover_of_its_compositions()
    {
        var rules = RandomMarket.Rules(CA);
        var market = MarketData.From(new RandomMarket(1).Tables);
        var run = new IndexRun(rules, market, Start, RandomMarket.End);
        var expected = run
            .Steps.Zip(run.Steps.Skip(1))
            .Where(pair => pair.Second.Implemented)
            .Select(pair =>
                (double?)
                    Weights.OneWayTurnover(
                        ById(run.Calculator.Constituents(pair.First.State)),
                        ById(pair.Second.Review.Composition)
                    )
            );

        Assert.Equal(
            [null, .. expected],
            BackTest
                .Run(new IndexCalculator(rules, market), Start, RandomMarket.End, _ => { })
                .Reviews.Select(review => review.Turnover)
        );

        static Dictionary<string, double> ById(IReadOnlyList<Constituent> constituents) =>
            constituents.ToDictionary(held => held.Id, held => held.Weight);
    }

    [Fact]
    public void A_jump_is_found_on_any_day() => Assert.All(Enumerable.Range(1, 40), jump =>
        {
            var days = EuronextCalendar.Instance.Between(RandomMarket.Start, RandomMarket.End).Take(41).ToList();
            var tables = Dense(1, days[^1], day => day < days[jump] ? 100
                : jump % 2 == 0 ? 69.99999
                : 142.8572);

            Assert.Equal(
                [days[jump]],
                new DataChecker(new IndexCalculator(Book(EW), MarketData.From(tables)))
                    .InMarket(DateOnly.MinValue, DateOnly.MaxValue)
                    .Select(finding => finding.Date.Value)
            );
        });

    /// <summary>Returns the refusal that stops both, if there is one.</summary>
    private static string Compare(RuleBook rules, MarketData market, Directions directions = null)
    {
        var running = new IndexCalculator(rules, market, directions);
        var state = running.Launch(Start).State;
        while (running.NextWork(state) is var work && work.Date <= market.LastPriceDate)
        {
            var fresh = new IndexCalculator(rules, market, directions);
            var stored = IndexState.FromJson(state.ToJson(), market);
            Assert.Equal(new DataChecker(fresh).BeforeClose(stored), new DataChecker(running).BeforeClose(state));
            Step expected;
            try
            {
                expected = fresh.Do(stored, work.Kind, work.Review);
            }
            catch (RefusalException refusal)
            {
                Assert.Equal(refusal.Message, Assert.Throws<RefusalException>(() => running.Advance(state)).Message);
                return refusal.Message;
            }

            var step = running.Advance(state);
            Assert.Equal(expected.State.ToJson(), step.State.ToJson());
            Assert.Equal(expected.Levels, step.Levels);
            Assert.Equal(expected.Adjustments, step.Adjustments);
            Assert.Equal(expected.Review?.Composition, step.Review?.Composition);
            state = step.State;
        }

        return null;
    }

    private static MarketTables Dense(int securities, DateOnly through, Func<DateOnly, double> close = null)
    {
        var tables = new MarketTables();
        var random = new Random(securities);
        foreach (var id in Enumerable.Range(0, securities).Select(number => $"S{number:00}"))
        {
            tables.Securities.Add(
                new SecurityRow(id, null, new Dictionary<string, string> { [SecurityRow.Currency] = "EUR" }, default)
            );
            tables.Members.Add(new MemberRow("Members", id, RandomMarket.Start, null, default));
            tables.Prices.Add(new PriceColumn(id, null, "prices.csv"));
            foreach (var day in EuronextCalendar.Instance.Between(RandomMarket.Start, through))
            {
                tables.Prices[^1].Add(new PriceRow(day, close?.Invoke(day) ?? 50 + random.NextDouble(), null, 0));
            }
        }

        return tables;
    }
}
