using IndexPortal.Engine.Analytics;
using static IndexPortal.Engine.Tests.Support.DerivedSeries;

namespace IndexPortal.Engine.Tests.Levels;

public class DerivedSeriesTests
{
    private const string Excess = "ER, kind: excess_return, of: P, " + Terms;
    private const string TwiceShort = "S2, kind: leveraged, of: P, factor: -2, " + Terms;
    private const string Hedge = "kind: hedged, hedge_ratio: 100%, open_forward_at: spot";
    private const string Points = "kind: decrement, points: 36, days_in_year: 360";

    [Theory]
    [InlineData(Twice, 1199.9)] // 1 + 2 × 10% − 0.0001
    [InlineData(Inverse, 900.2)] // 1 − 10% + 2 × 0.0001
    [InlineData(TwiceShort, 800.3)] // 1 − 2 × 10% + 3 × 0.0001
    [InlineData(Excess, 1099.9)] // 1.1 − 0.0001
    public void A_series_accrues_the_rate_of_its_last_levels_day(string series, double level) =>
        Near(level, Rising().Interest(7.2, Tue).TakeOver(With(series), Tue).Levels[^1].Exact);

    [Theory]
    [InlineData(3.6, 999.7)]
    [InlineData(-0.72, 1000.06)]
    public void Interest_runs_over_a_weekend_and_can_be_negative(double percent, double level) =>
        Near(level, TestMarket.Three(start: Fri).Interest(percent, Thu).TakeOver(With(Twice), NextMon).Of("X2"));

    [Fact]
    public void Leverage_is_reset_each_day()
    {
        var run = Rising().Close("A", Wed, 98).TakeOver(With(Twice), Wed);

        // The index goes from 1100 to 990, which is −10%.
        Near(1199.9 * 0.7999, run.Of("X2"));
    }

    [Fact]
    public void A_level_of_zero_is_final_also_for_the_series_that_follow_it()
    {
        var book = With(
            TwiceShort,
            "U, kind: converted, of: S2, currency: USD",
            "B, kind: leveraged, of: S2, factor: -1, " + Terms
        );
        var market = TestMarket.Three().Close("A", Tue, 220).Close("A", Wed, 100).Interest(3.6, Mon);

        var run = market.Rate("USD", Mon, 1.25).TakeOver(book, Thu);

        Assert.Equal((0, 0, 0), (run.Of("S2", Tue), run.Of("S2"), run.Of("U")));

        // B gains 100% once, and then only earns its interest.
        Near(2000.2 * 1.0002, run.Of("B", Wed));
        Mentions(Formula(run, "S2"), "has reached 0");
        var track = new Track([.. run.Levels.Where(level => level.Series == "S2").Select(AsPoint)]);
        Assert.Equal((-1, -1, null), (track.Return, track.MaxDrawdown().Depth, track.Volatility));
        Assert.Equal(new Relation(null, null, null), Relation.Of(track, track));
        Assert.Equal((null, null), (track.Since(Wed).Return, track.Since(Wed).Rebased()));

        static Dated<double> AsPoint(Level level) => new(level.Date, level.Published);
    }

    [Fact]
    public void A_missing_rate_stops_the_close_and_is_named()
    {
        var euribor = With("ER, kind: excess_return, of: P, interest: Euribor, days_in_year: 360");

        Refused(() => TestMarket.Three().TakeOver(With(Twice), Tue), "X2", "'ESTR'", "2024-04-08", "interest.csv");
        Refused(() => TestMarket.Three().Interest(3, Tue).TakeOver(With(Twice), Tue), "'ESTR'", "2024-04-08");
        Refused(() => Rising().TakeOver(euribor, Tue), "'Euribor'", "has only ESTR");
        Refused(() => Rising().TakeOver(With("J, kind: price, currency: JPY"), Tue), "JPY", "2024-04-08");
    }

    [Theory]
    [InlineData("price", 1144)] // 1100 × 1.04
    [InlineData("net", 1152.32)] // (1100 + 8) × 1.04
    [InlineData("gross", 1154.4)] // (1100 + 10) × 1.04
    public void A_series_in_another_currency_moves_with_the_exchange_rate(string kind, double level)
    {
        var market = Rising().Event("B", Tue, ActionType.Dividend, amount: 2).Rate("USD", Wed, 1.17);

        var run = market.TakeOver(With($"U, kind: {kind}, currency: USD"), Wed);

        Near(level, run.Of("U", Tue));
        Near(level * 0.9, run.Of("U", Wed));
    }

    [Fact]
    public void A_return_series_with_its_own_divisor_is_converted_too()
    {
        var book = Over(EW, Yaml("U, kind: gross, currency: USD") + "returns: {section: R, method: coefficient}");

        var run = Rising().Event("B", Tue, ActionType.Dividend, amount: 2).TakeOver(book, Wed);

        // The dividend is 1% of the index, so the series' divisor goes from 200 to 198.
        Near(220_000.0 / 198 * 1.04, run.Of("U"));
        Near(198 * 1.25, run.Calculator.AtNextOpen(run.State()).Series[1].Divisor);
    }

    [Theory]
    [InlineData("kind: leveraged, of: PUSD, factor: 2, " + Terms, 1287.9)] // 1 + 2 × 14.4% − 0.0001
    [InlineData("kind: converted, of: X2, currency: USD", 1247.896)] // 1199.9 × 1.04
    [InlineData(Points + ", of: PUSD", 1143.9)]
    [InlineData("kind: converted, of: D, currency: USD", 1143.896)] // 1099.9 × 1.04
    [InlineData(Hedge + ", of: PUSD", 1104)] // the euros were sold, which costs the 4% that they gained
    public void A_formula_before_a_conversion_differs_from_one_after_it(string series, double level)
    {
        var book = With(InDollars, Twice, $"D, {Points}, of: P", $"Z, {series}");

        Near(level, Rising().TakeOver(book, Tue).Of("Z"));
        Assert.Equal("USD", book.Series[^1].Currency);
    }

    [Fact]
    public void A_conversion_between_two_other_currencies_uses_both_rates()
    {
        var book = With(InDollars, "G, kind: converted, of: PUSD, currency: GBP");

        Near(1100 * 1.05, Rising().Rate("GBP", Mon, 0.8).Rate("GBP", Tue, 0.84).TakeOver(book, Tue).Of("G"));
    }

    [Fact]
    public void A_series_with_a_later_base_date_needs_no_earlier_rate()
    {
        const string Later = ", base_date: 2024-04-09, starts: on_base_date, base_value: 100";
        var book = Over(EW, Yaml(Twice + Later, InDollars + Later) + "base_date: 2024-04-08");
        var market = TestMarket.Three().Close("A", Wed, 120).Interest(3.6, Tue);
        market.Rate("USD", Tue, 1.25).Rate("USD", Wed, 1.3);
        GivenPosition[] held = [TestMarket.Hold("A"), TestMarket.Hold("B"), TestMarket.Hold("C")];

        var run = new IndexRun(book, market.Build(), new Launch(Composition: held), Wed);

        Near(119.99, run.Of("X2"));
        Near(114.4, run.Of("PUSD"));
    }

    [Fact]
    public void An_exit_price_moves_the_opening_level_by_the_factor()
    {
        var market = Rising().Event("C", Tue, ActionType.Removal, price: 30);
        var run = market.TakeOver(With(Twice, Inverse, "U, kind: converted, of: X2, currency: USD"), Mon);

        var open = run.Calculator.AtNextOpen(run.State());

        // C loses 20,000 of the index's 200,000.
        Assert.Equal([900, 800, 1100, 800], open.Series.Select(series => Math.Round(series.Level, 8)));
    }

    [Fact]
    public void A_level_is_explained_with_its_rates_and_days()
    {
        var run = Rising().TakeOver(With(Inverse, Excess, InDollars), Tue);

        Assert.Equal(
            "Previous level 1000 × (1 − 1 × (P 1100 ÷ 1000 − 1) + 2 × ESTR 3.6% of 2024-04-08 × 1 day ÷ 360) = 900.2.",
            Formula(run, "S1")
        );
        Mentions(Formula(run, "ER"), "(P 1100 ÷ 1000 − ESTR 3.6% of 2024-04-08 × 1 day ÷ 360) = 1099.9.");
        Mentions(Formula(run, "PUSD"), "÷ divisor 200 = 1100.", "× USD per EUR 1.3 ÷ 1.25 = 1144.");
    }

    [Fact]
    public void A_stored_state_goes_on_bit_for_bit_and_grows_only_for_a_converted_series()
    {
        var run = Rising().Rate("USD", Wed, 1.2871).TakeOver(With(Twice, "U, kind: net, currency: USD"), Wed);
        var stored = IndexState.FromJson(run.State(Tue).ToJson(), run.Calculator.Market);

        Assert.Equal(run.State().ToJson(), run.Calculator.Advance(stored).State.ToJson());
        Mentions(Rising().TakeOver(With(), Tue).State().ToJson(), "\"P\":{\"Level\":1100}");
    }

    [Theory]
    [InlineData("kind: leveraged, of: P, factor: 0, " + Terms, "cannot be 0")]
    [InlineData("kind: leveraged, of: P, factor: 200, " + Terms, "from -20 to 20")]
    [InlineData("kind: leveraged, of: P, factor: 2, days_in_year: 360", "needs 'interest'")]
    [InlineData("kind: excess_return, of: P, interest: 3%, days_in_year: 360", "the name of a rate")]
    [InlineData("kind: excess_return, of: P, factor: 2, " + Terms, "no setting 'factor'")]
    [InlineData("kind: leveraged, of: P, factor: 2, currency: USD, " + Terms, "kind: converted")]
    [InlineData("kind: converted, of: P", "needs 'currency'")]
    [InlineData("kind: converted, of: P, currency: EUR", "in EUR already")]
    [InlineData("kind: converted, of: Z, currency: USD", "not a series listed above")]
    [InlineData("kind: price, currency: dollar", "three-letter")]
    [InlineData(Hedge + ", of: X2", "Hedge first")]
    [InlineData(Hedge + ", of: HUSD", "hedged already")]
    public void A_series_without_one_clear_meaning_is_refused(string series, string cause)
    {
        const string Converted = "HUSD, kind: converted, of: H, currency: USD";

        Refused(() => With(Twice, $"H, {Hedge}, of: P", Converted, $"Z, {series}"), "own.yaml", cause);
    }

    [Fact]
    public void A_running_series_keeps_its_currency_and_its_factor()
    {
        var running = With(Twice, InDollars);

        Assert.Empty(running.Changes.Breaks(With(Twice.Replace("ESTR", "EONIA", StringComparison.Ordinal), InDollars)));
        Assert.Single(running.Changes.Breaks(With(Twice, "PUSD, kind: price, currency: GBP")));
        Assert.Single(running.Changes.Breaks(With(Twice.Replace(": 2", ": 3", StringComparison.Ordinal), InDollars)));
    }

    /// <summary>From Monday to Tuesday the index gains 10%, and the euro 4% against the dollar.</summary>
    private static TestMarket Rising() =>
        TestMarket
            .Three()
            .Close("A", Tue, 120)
            .Interest(3.6, Mon)
            .Rate("USD", Mon, 1.25, forward: 1.25)
            .Rate("USD", Tue, 1.3, forward: 1.3);

    private static string Formula(IndexRun run, string code) =>
        run.Calculator.Explain(run.Steps[^2].State, run.Steps[^1]).Formulas[code];
}
