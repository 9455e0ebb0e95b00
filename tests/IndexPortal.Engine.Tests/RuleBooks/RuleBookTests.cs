using System.Text.RegularExpressions;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Engine.Tests.RuleBooks;

public class RuleBookTests
{
    [Theory]
    [InlineData(LC, "LC100 LC1NR LC1GR", null, 100)]
    [InlineData(WS, "EVEWP EVEWN EVEWG", "2010-06-30", 1000)]
    [InlineData(CA, "CLAEP CLAEN CLAEG CLAEZ", "2018-01-02", 1000)]
    [InlineData(ESI, "ESIEU ESIEN ESIEG", "2004-12-17", 1000)]
    [InlineData(Multiplier, "ESIEM ESEMN ESEMG EEMHN", "2004-12-17", 1000)]
    [InlineData(Global, "ESIG ESIGN ESIGG", "2004-12-17", 1000)]
    [InlineData(EW, "EW", null, 1000)]
    [InlineData(PW, "PW", null, 1000)]
    public void A_shipped_rule_book_has_its_series_and_base(string id, string codes, string? baseDate, double baseValue)
    {
        var book = Book(id);

        Assert.Equal(
            (id, codes, baseDate, baseValue),
            (book.Id, string.Join(' ', book.Series.Select(series => series.Code)), book.BaseDate?.Iso(), book.BaseValue)
        );
    }

    [Theory]
    [InlineData(CA, "composition_announcement notional swap_exit_price")]
    [InlineData(
        WS,
        "pricing announcement composition_announcement missing at_least_as_in share_of_universe "
            + "move_within most_batches swap_exit_price"
    )]
    [InlineData(
        LC,
        "wait_for_closes_until quoted_as published_decimals cut_off composition_announcement "
            + "formula treat_as notice_trading_days inclusive"
    )]
    [InlineData(ESI, "starts is stay_of rounding swap_exit_price announcement composition_announcement")]
    [InlineData(
        Multiplier,
        "starts open_forward_at is stay_of rounding group swap_exit_price announcement composition_announcement"
    )]
    [InlineData(Global, "starts rounding swap_exit_price announcement composition_announcement")]
    public void Every_judgement_is_listed_as_an_interpretation_and_is_a_key_of_the_file(string id, string settings)
    {
        var yaml = string.Concat(RuleBookFile.Load(id).Texts.Select(text => text.Yaml));

        Assert.Equal(settings.Split(' '), Book(id).Interpretations.Select(interpretation => interpretation.Setting));
        Assert.All(settings.Split(' '), key => Assert.Matches($@"[\s{{]{Regex.Escape(key)}: ", yaml));
    }

    [Fact]
    public void A_file_over_another_merges_maps_replaces_lists_and_removes_what_it_leaves_empty()
    {
        var book = Over(
            WS,
            "series: [{code: X, name: X, kind: price}]\nbase_date:\ncorporate_actions: {rights: {only_below_ratio: }}"
        );

        Assert.Equal(("X", null), (Assert.Single(book.Series).Code, book.BaseDate));
        Assert.Equal((null, true), (book.Actions.RightsBelowRatio, book.Actions.RightsOnlyFungible));
    }

    [Theory]
    [InlineData("base_valeu: 5", "Did you mean 'base_value'?")]
    [InlineData("corporate_actions: {rights: {add_share: true}}", "Did you mean 'add_shares'?")]
    [InlineData("colour: blue", "has no setting 'colour'")]
    [InlineData("calendar: euronxt", "Did you mean 'euronext'?")]
    [InlineData("base_value: many", "must be a number")]
    [InlineData("base_value: -1", "must be from")]
    [InlineData("base_date: 30/06/2010", "must be a date")]
    [InlineData("id: World Select", "lower-case")]
    [InlineData("currency: euro", "three-letter")]
    [InlineData("close_time: late", "must be a time")]
    [InlineData("returns: gross", "key: value")]
    [InlineData("series: []", "at least one series")]
    [InlineData("series: [{code: X, name: X, kind: price, isin: NL0015000ED6}]", "not a valid ISIN")]
    [InlineData("series: [{code: X, name: X, kind: decrement, of: Y}]", "not a series listed above")]
    [InlineData("series: [{code: X, name: X, kind: price, base_value: 5}]", "on_base_date")]
    [InlineData(
        "series: [{code: X, name: X, kind: price}, {code: Y, name: Y, kind: decrement, of: X, points: 1, rate: 1%}]",
        "either 'points'"
    )]
    [InlineData("reviews: {annual: {dates: {effective: third Friday of Juin}}}", "Did you mean 'June'?")]
    [InlineData("reviews: {annual: {dates: {effective: mid June}}}", "not a date rule")]
    [InlineData("reviews: {annual: {dates: {pricing: effective}}}", "out of order")]
    [InlineData("fields: {x: {formula: 'Sqrt(a)'}}", "may only have")]
    [InlineData("fields: {x: {formula: a +}}", "cannot be read")]
    [InlineData("fields: {x: {formula: x + 1}}", "used before it is defined")]
    [InlineData("corporate_actions: {bid: {admit: {universe: index univers}}}", "Did you mean 'index universe'?")]
    [InlineData("corporate_actions: {suspension: {decide_within: soon}}", "not a period")]
    public void A_mistake_is_refused_with_its_file_line_and_remedy(string line, string remedy) =>
        Refused(() => Over(WS, $"name: Mine\n{line}"), "own.yaml, line 2", remedy);

    [Theory]
    [InlineData("{step: scren, section: X}", Listed, "Did you mean 'screen'?")]
    [InlineData("{step: take, section: X, cont: 5, by: ffmc}", Listed, "Did you mean 'count'?")]
    [InlineData("{step: screen, section: X, field: x, above: 1, below: 5}", Listed, "exactly one of")]
    [InlineData("{step: align, section: X, group: industry, with: all, as: y}", Listed, "no earlier 'universe'")]
    [InlineData(Everyone, ByFfmc, "sets shares")]
    [InlineData(Everyone, ByFfmc + ", " + Listed, "never reach the index")]
    [InlineData(Everyone, "{step: cap, section: K, max: 10%}, " + Listed, "must come after 'weigh'")]
    [InlineData(Everyone, ByFfmc + ", " + ToFactors + ", {step: cap, section: K, max: 10%}", "cannot come after")]
    [InlineData(Everyone, Listed + ", " + Listed, "cannot come after")]
    [InlineData(
        Everyone,
        ByFfmc
            + ", "
            + Listed
            + ", {step: multipliers, section: M, group: industry, parent: P, among: all, set_in: [May], "
            + "round_to: 0.05, bounds: [0.5, 1.5], one_between: [1, 1]}, {step: capping_from_weights, "
            + "section: F}",
        "cannot come after 'multipliers'"
    )]
    public void Steps_that_do_not_fit_together_are_refused_when_the_file_is_read(
        string selection,
        string weighting,
        string remedy
    ) => Refused(() => Steps(selection, weighting), "own.yaml, line", remedy);

    [Fact]
    public void The_equal_weight_example_resets_on_the_third_fridays_close()
    {
        var run = TestMarket.Three().Close("A", Tue, 400).Launch(Book(EW), Day("2024-06-21"));

        Near(4 / 6.0, run.Held("A", Day("2024-06-20")).Weight);
        Near(1 / 3.0, run.Held("A").Weight);
        Near(2000, run.Price());
    }
}
