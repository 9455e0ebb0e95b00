using IndexPortal.Engine.RuleBooks;
using static IndexPortal.Files.RuleBooks.Shapes;

namespace IndexPortal.Files.RuleBooks;

/// <summary>The part of <see cref="RuleBookFormat"/> that describes the keys outside the review steps.</summary>
internal static class RuleBookShape
{
    private static Shape Publication =>
        CitedMap([
            Optional("frequency", OneOf("live", "daily")),
            Optional("opens", OneOf("with_first_level", "at_first_trade", "when_all_have_traded")),
            Optional("or_after", Map(EachOptional(Number, "minutes", "traded_share"))),
            .. EachOptional(Text, "from", "until", "wait_for_closes_until"),
        ]);

    private static Shape Returns =>
        CitedMap([
            Optional("method", OneOf("dividend_points", "coefficient")),
            .. EachOptional(Number, "coefficient_decimals", "level_decimals"),
            Optional("withholding", DictionaryOf(Number)),
        ]);

    private static Shape ExchangeRates =>
        CitedMap(Optional("decimals", Number), Optional("quoted_as", OneOf("units_per_euro", "euros_per_unit")));

    private static Shape FreeFloat =>
        CitedMap([
            .. EachOptional(Number, "round_to", "block", "published_decimals"),
            Optional("rounding", OneOf("nearest", "up")),
            .. EachOptional(ListOf(Text), "locked", "locked_on_board", "locked_in_total"),
            .. EachOptional(Flag, "concert", "foreign_limit"),
        ]);

    private static Shape Field =>
        Map([
            .. EachOptional(Text, "label", "formula"),
            Optional("unit", OneOf("number", "euro", "fraction", "percent")),
            .. EachOptional(Number, "if_missing", "months", "least_free_float"),
            Optional("measure", OneOf("average_turnover", "velocity", "busiest_day")),
            Optional("cases", ListOf(FieldCase)),
        ]);

    private static Shape FieldCase => Map(Required("when", Map(TestKeys)), Required("formula", Text));

    private static Shape ReviewDates =>
        Map(EachOptional(Text, "effective", "cut_off", "pricing", "composition_announcement", "announcement"));

    private static Shape CorporateActions =>
        CitedMap([
            .. EachOptional(CitedMap(), "dividend", "special_dividend", "other_right", "split", "bonus"),
            .. EachOptional(CitedMap(), "resumption", "relisting"),
            Optional("scrip", CitedMap(Optional("treat_as", OneOf("dividend", "bonus")))),
            Optional("rights", Rights),
            Optional("tender", CitedMap(Optional("above_premium", Number))),
            Optional("spin_off", SpinOff),
            Optional("suspension", CitedMap(Optional("decide_within", Text))),
            Optional("removal", CitedMap(Optional("suspended_at_zero", Flag))),
            Optional("bid", Bid),
            Optional("rating_exit", RatingExit),
            Optional("share_updates", ShareUpdates),
            Optional("fixed_shares", Flag),
            Optional("follow_members_of", Text),
            Optional("member_count", Map(EachOptional(Number, "least", "most"))),
            Optional("follow_shares", CitedMap(Optional("announce_from", Number), Optional("expect_within", Text))),
        ]);

    private static Shape Rights =>
        CitedMap(Optional("add_shares", Flag), Optional("only_fungible", Flag), Optional("only_below_ratio", Number));

    private static Shape SpinOff =>
        CitedMap(Optional("admit", Admission), Optional("test_parent", Flag), Optional("committee_decides", Flag));

    private static Shape Bid =>
        CitedMap([
            .. EachOptional(Number, "share_bid_from", "cash_out_after_trading_days", "shares_out_after_trading_days"),
            Optional("after_close_adds_a_day", Flag),
            Optional("admit", Admission),
            Optional("swap_exit_price", OneOf("offer", "last_close")),
        ]);

    /// <summary>Which companies may enter the index through a spin-off or a bid.</summary>
    private static Shape Admission =>
        Map(Optional("member_of", Text), Optional("constituents", Flag), Optional("universe", Text));

    private static Shape RatingExit =>
        CitedMap(Optional("field", Text), Optional("is", Text), Optional("out_after_trading_days", Number));

    private static Shape ShareUpdates =>
        CitedMap([
            .. EachOptional(Number, "float_adjusted_change", "shares_change", "free_float_change"),
            Optional("notice_trading_days", Number),
            Optional("inclusive", Flag),
        ]);

    private static Shape Label =>
        Map(
            Optional("claims", OneOf("climate_transition", "paris_aligned")),
            Optional("base_year", Number),
            Optional("universe", Text),
            Optional("reading", OneOf("year_end", "same_companies", "last_review")),
            Optional("fields", LabelFields)
        );

    private static Shape LabelFields =>
        Map([
            .. EachOptional(Text, "scope1", "scope2", "scope3", "debt", "preferred_shares", "minority_interests"),
            .. EachOptional(Text, "nace", "controversial_weapons", "prohibited_weapons", "tobacco_revenue_pct"),
            .. EachOptional(Text, "ungc_breach", "oecd_breach", "environmental_harm"),
            .. EachOptional(Text, "coal_revenue_pct", "oil_revenue_pct", "gas_revenue_pct"),
            Optional("high_carbon_power_revenue_pct", Text),
        ]);

    private static Shape Checks =>
        Map([
            .. EachOptional(Number, "price_move", "rate_move", "stale_trading_days", "missing_weight"),
            .. EachOptional(Number, "dividend_yield", "share_move", "free_float_move", "rate_gap", "research_factor"),
            Optional("interest_move", Number),
        ]);

    private static Shape Gate =>
        Map([
            .. EachOptional(Number, "stale_weight", "unchanged_weight", "unchanged_stocks", "index_move"),
            .. EachOptional(Number, "market_move", "exit_effect", "hand_effect", "hand_weight"),
            .. EachOptional(Number, "live_gap", "series_gap"),
        ]);

    private static Shape Interpretation =>
        Map(Required("section", Text), Required("setting", Text), Required("text", Text));

    /// <summary>A whole rule book, whose reviews can use the given steps.</summary>
    public static Shape With(IReadOnlyList<StepShape> selectionSteps, IReadOnlyList<StepShape> weightingSteps) =>
        Map([
            .. EachOptional(Text, "extends", "id", "name", "family", "objective", "owner", "version"),
            .. EachOptional(Text, "currency", "base_date", "close_time"),
            Optional("calendar", OneOf([.. RuleBook.CalendarNames])),
            Optional("base_value", Number),
            Optional("series", ListOf(SeriesShape.Series)),
            Optional("publication", Publication),
            Optional("returns", Returns),
            Optional("exchange_rates", ExchangeRates),
            Optional("free_float", FreeFloat),
            Optional("fields", DictionaryOf(Field)),
            Optional("reviews", DictionaryOf(Review(selectionSteps, weightingSteps))),
            Optional("corporate_actions", CorporateActions),
            Optional("label", Label),
            Optional("parent", ParentShape.With(selectionSteps)),
            Optional("checks", Checks),
            Optional("gate", Gate),
            Optional("corrections", CitedMap(EachOptional(Text, "restate_within", "always_fix_within"))),
            Optional("rule_changes", CitedMap(Optional("notice", Text))),
            Optional("governance", CitedMap(EachOptional(Text, "supervisor", "role", "administrator"))),
            Optional("interpretations", ListOf(Interpretation)),
            Optional("disclosures", DictionaryOf(Text)),
        ]);

    private static Shape Review(IReadOnlyList<StepShape> selectionSteps, IReadOnlyList<StepShape> weightingSteps) =>
        CitedMap(
            Optional("name", Text),
            Optional("dates", ReviewDates),
            Optional("selection", ListOf(new Shape(ShapeKind.Step) { Steps = selectionSteps })),
            Optional("weighting", ListOf(new Shape(ShapeKind.Step) { Steps = weightingSteps }))
        );
}
