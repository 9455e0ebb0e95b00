using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Engine.Tests.Analytics;

/// <summary>A parent that is the index's own universe at free-float weights.</summary>
public class ParentTests
{
    private static readonly DateOnly JuneReview = new(2024, 6, 21);

    public static TheoryData<string> ShippedIds => [.. RuleBookFile.ShippedIds];

    [Theory]
    [MemberData(nameof(ShippedIds))]
    public void Every_shipped_rule_book_has_a_parent_that_can_be_calculated(string id)
    {
        var book = Book(id);
        var market = new TestMarket().Companies("C", 300, n => 10 + n, _ => $"debt=0").Rate("USD", Mon, 1.1).Build();

        var history = Begin(book, market).Through(Mon);

        Assert.Null(history.Stop);
        Assert.Equal(300, history.ConstituentsOn(Mon).Count);
    }

    [Fact]
    public void The_parent_holds_the_universe_at_free_float_weights()
    {
        // The free floats are worth 100, 25 and 50, so 175. A's rise of 7 makes that 182, or 4% more.
        var market = TestMarket.Three(b: "free_float=0.5").Close("A", Tue, 107).Build();

        var history = Begin(LargestOnly(), market).Through(Tue);

        Assert.Equal([1000, 1040], history.TrackOf("P").Points.Select(point => point.Value));
        Near(25.0 / 175, history.ConstituentsOn(Mon).Single(held => held.Id == "B").Weight);
        Assert.Null(history.ConstituentsOn(Wed));
    }

    [Fact]
    public void A_decrement_is_compared_with_what_it_follows_and_a_leveraged_series_with_nothing()
    {
        var book = LargestOnly(
            """
            {code: P, name: P, kind: price}, {code: G, name: G, kind: gross, currency: USD},
              {code: D, name: D, kind: decrement, of: G, rate: 5%, days_in_year: 365},
              {code: L, name: L, kind: leveraged, of: P, factor: 2, interest: ESTR, days_in_year: 360}
            """
        );

        Assert.Equal(["P", "G"], book.Parent.BookFor(book).Series.Select(series => series.Code));
        Assert.Equal("G", ParentRules.CodeFor(book.Series[2]));
        Assert.Equal("gross return in USD", $"{SeriesBasis.Of(book.Series[2])}");
        Assert.Null(SeriesBasis.Of(book.Series[3]));
    }

    [Fact]
    public void The_parent_keeps_a_company_that_the_index_drops_for_its_rating()
    {
        var market = TestMarket.Three().Research("B", Tue, "ethibel_rating=M").Close("A", NextWed, 100).Build();

        var history = Begin(Book(ESI), market).Through(NextWed);

        Assert.Equal(["A", "B", "C"], history.ConstituentsOn(NextWed).Select(held => held.Id));
    }

    [Fact]
    public void A_review_waits_for_that_of_the_index_and_then_counts_in_the_turnover()
    {
        // N, worth 50, joins companies worth 200, so a fifth changes hands.
        var market = TestMarket.Three().Company("N", null).Close("N", Tue, 50).Close("A", July(31), 100).Build();

        var held = Begin(LargestOnly(), market).Through(July(1), heldFrom: JuneReview);
        var released = held.Through(July(1));

        Assert.Equal(JuneReview, held.ClosedThrough);
        Assert.Equal(3, held.ConstituentsOn(JuneReview).Count);
        Assert.Equal(4, released.ConstituentsOn(JuneReview).Count);
        Assert.Equal(3, released.ConstituentsOn(JuneReview.AddDays(-1)).Count);
        Near(0.2, released.Turnover(Mon, July(1)));
    }

    [Fact]
    public void A_history_that_is_taken_back_and_extended_equals_one_from_the_start()
    {
        var random = new Random(18);
        var days = EuronextCalendar.Instance.Between(Tue, new DateOnly(2025, 4, 30)).ToList();
        var market = TestMarket.Three();
        days.ForEach(day => market.Close("A", day, 90 + random.Next(20)));
        var history = Begin(LargestOnly(), market.Build()).Through(days[^1]);

        foreach (var changed in Enumerable.Range(0, 12).Select(_ => days[random.Next(days.Count)]).Distinct())
        {
            var later = market.Close("B", changed, 40 + random.Next(20)).Shares("C", changed, 2e9).Build();
            history = history.On(later, changed).Through(days[^1]);

            var fresh = Begin(LargestOnly(), later).Through(days[^1]);
            Assert.Equal(fresh.TrackOf("P").Points, history.TrackOf("P").Points);
            Assert.Equal(fresh.ConstituentsOn(changed), history.ConstituentsOn(changed));
            Assert.Equal(fresh.Turnover(Mon, days[^1]), history.Turnover(Mon, days[^1]));
            var walked = history.Walk(changed, days[^1]).Select(day => day.Step.Levels[0].Published);
            Assert.Equal(fresh.TrackOf("P").Since(changed).Points.Skip(1).Select(point => point.Value), walked);
        }
    }

    [Fact]
    public void Each_day_has_the_constituents_that_the_calculator_had_across_events_and_reviews()
    {
        var market = TestMarket
            .Three()
            .Company("N", null)
            .Close("N", Tue, 50)
            .Event("A", Wed, ActionType.Split, ratio: (2, 1))
            .Event("B", NextTue, ActionType.Removal)
            .Close("A", July(31), 60)
            .Build();
        var history = Begin(LargestOnly(), market).Through(July(31));

        var days = history.Walk(Mon, July(31)).ToList();

        Assert.Equal(["A", "C", "N"], history.ConstituentsOn(July(31)).Select(held => held.Id));
        Assert.All(days, day =>
            Assert.Equal(day.Calculator.Constituents(day.Before), history.ConstituentsOn(day.Date.AddDays(-1)))
        );
    }

    [Fact]
    public void A_day_that_cannot_be_closed_ends_the_history_with_its_cause()
    {
        var market = TestMarket.Three(b: "country=JE").Event("B", Wed, ActionType.Dividend, 1).Close("A", Thu, 100);

        var history = Begin(LargestOnly("{code: N, name: N, kind: net}"), market.Build()).Through(Thu);

        Assert.Equal(Tue, history.ClosedThrough);
        Assert.Equal(Wed, history.Stop.Date);
        Mentions(history.Stop.Cause, "withholding rate", "JE");
    }

    [Fact]
    public void A_draft_is_back_tested_with_its_parent()
    {
        var book = LargestOnly();
        var market = TestMarket.Three().Close("A", Tue, 110).Build();

        var test = ParentBackTest.Run(book, book.Series[0], market, Mon, Tue, _ => { });

        Assert.Equal(1050, test.Levels[^1].Value);
    }

    [Theory]
    [InlineData("parent: {universe: al}", "no 'universe' step named 'al'")]
    [InlineData("parent: {universe: all, series: X}", "exactly one of")]
    [InlineData("parent: {name: X}", "exactly one of")]
    [InlineData("parent: {series: p}", "P is a series of this index")]
    [InlineData("parent: {levels: [{name: W, kind: hedged, currency: EUR}]}", "price, net or gross")]
    [InlineData("parent: {levels: [{name: W, kind: net}]}", "needs 'currency'")]
    [InlineData("parent: {selection: [{step: candidate, section: S}]}", "is not a step here")]
    public void A_mistake_is_refused_with_its_line(string yaml, string cause) =>
        Refused(() => Steps(more: yaml), "own.yaml, line 14", cause);

    [Fact]
    public void A_file_that_extends_another_replaces_its_parent_whole()
    {
        var parent = Over(CA, "parent: {series: OTHER}").Parent;

        Assert.Equal((ParentKind.Series, "OTHER"), (parent.Kind, parent.Name));
    }

    [Fact]
    public void A_file_that_drops_the_universe_of_an_inherited_parent_still_loads()
    {
        var book = Over(LC, "reviews: {annual: {selection: [{step: candidates, section: C}]}}");

        Assert.Null(book.Parent);
    }

    private static DateOnly July(int day) => new(2024, 7, day);

    private static ParentHistory Begin(RuleBook book, MarketData market) =>
        new(book.Parent.BookFor(book), Mon, Directions.None, market);

    /// <summary>An index of the one largest company, reviewed each quarter, whose parent is all of them.</summary>
    private static RuleBook LargestOnly(string series = "{code: P, name: P, kind: price}") =>
        Over(
            EW,
            $$"""
            series: [{{series}}]
            parent: {universe: all}
            reviews:
              quarterly:
                dates: {cut_off: 10 trading days before effective}
                selection: [{{Everyone}}, {step: take, section: T, count: 1, by: ffmc}]
            """
        );
}
