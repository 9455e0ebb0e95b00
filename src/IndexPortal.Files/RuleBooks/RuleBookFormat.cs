using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Files.RuleBooks;

/// <summary>The keys of a rule book, for the JSON Schema and the studio's form. The engine's reader is what decides, and a test holds the two together.</summary>
public static class RuleBookFormat
{
    private static readonly Shape Text = new(ShapeKind.Text);
    private static readonly Shape Number = new(ShapeKind.Number);
    private static readonly Shape Flag = new(ShapeKind.Flag);
    private static readonly Shape Texts = ListOf(Text);
    private static readonly Shape Stage = OneOf("cut_off pricing");
    private static readonly Shape Admit = Map(("member_of", Text), ("constituents", Flag), ("universe", Text));
    private static readonly (string, Shape)[] Ranking = [("by*", Text), ("order", Texts)];
    private static readonly (string, Shape)[] Test =
    [
        ("field", Text),
        ("at_least above at_most below", Number),
        ("is is_not", Texts),
        ("same_as", Text),
        ("present", Flag),
        ("where", Text),
    ];
    private static readonly (string, Shape) Audience = ("applies_to", OneOf("all newcomers constituents"));

    public static IReadOnlyList<StepShape> SelectionSteps { get; } =
    [
        Step(
            "candidates",
            "Keeps those with a close, a share count and no bid or removal.",
            ("main_listing", Cited(("months* ignore_first_trading_days*", Number)))
        ),
        Step("constituents", "Keeps the current constituents."),
        Step(
            "members",
            "Keeps the members of parent indices.",
            ("of*", Texts),
            ("on", OneOf("cut_off day_after_effective"))
        ),
        Step(
            "screen",
            "Excludes those that fail: give a field and one test, or an expression under 'where'.",
            [.. Test, Audience, ("missing", OneOf("fail pass warn"))]
        ),
        Step("warn", "Lists those that fail a test, and excludes nobody.", [.. Test, Audience]),
        Step("universe", "Names what is left, for later steps.", ("name*", Text)),
        Step(
            "take",
            "Keeps the best so many by a field.",
            [("count*", Number), .. Ranking, ("required keep_constituents", Flag)]
        ),
        Step(
            "take_with_buffer",
            "Keeps the best so many, and favours constituents near the edge.",
            [("count* enter_within* stay_within*", Number), .. Ranking]
        ),
        Step("drop_worst", "Excludes the worst part of each group.", [("part*", Number), .. Ranking, ("within", Text)]),
        Step(
            "size_buffer",
            "Asks for a size relative to the index, lower to stay than to enter.",
            ("stay* enter*", Number),
            ("stay_of* enter_of*", Text),
            ("at_launch*", Map([("count*", Number), .. Ranking]))
        ),
        Step(
            "align",
            "Defines a capitalisation that gives each group its weight in a universe.",
            ("group* with* as* label", Text)
        ),
        Step(
            "take_by_quota",
            "Keeps each group's best, then the best of the others.",
            [("count*", Number), .. Ranking, ("quotas*", ListOf(Map(("group*", Text), ("count*", Number))))]
        ),
        Step(
            "best_in_class",
            "Keeps each group's best until they represent a part of it.",
            [("group* represent*", Text), .. Ranking, ("one_part_in*", Number)]
        ),
        Step(
            "fill_or_trim",
            "Adds from the reserve, or drops the last, to reach a count.",
            [("count*", Number), .. Ranking]
        ),
    ];

    public static IReadOnlyList<StepShape> WeightingSteps { get; } =
    [
        Step("weigh", "Sets weights by 'equal', 'ffmc', 'price' or any other field.", ("by*", Text)),
        Step("align", "Scales groups to their weights in a universe.", ("group* with*", Text)),
        Step("cap", "Caps each stock.", ("max*", Number), ("surplus_within", Text)),
        Step("cap_groups", "Caps each group and each stock together.", ("group*", Text), ("max* stock_max*", Number)),
        Step(
            "climate_impact",
            "Raises the high-impact stocks to their weight in a universe.",
            ("field*", Text),
            ("high*", Texts),
            ("at_least_as_in*", Text),
            ("max*", Number)
        ),
        Step(
            "decarbonise",
            "Moves weight until a carbon target is met.",
            ("intensity* universe* move_within*", Text),
            ("share_of_universe*", Number),
            ("trajectory*", Map(("base_year* yearly_cut* base_waci", Number))),
            (
                "reweighting*",
                Map(
                    (
                        "stocks_per_batch* cuts_per_stock* cut* max* least_intensity* most_batches* least_progress*",
                        Number
                    )
                )
            )
        ),
        Step(
            "shares_from_weights",
            "Sets shares by investing an amount at the weights.",
            ("notional*", Number),
            ("whole_shares*", Flag)
        ),
        Step(
            "listed_shares",
            "Sets shares and free float as listed.",
            ("shares_on* free_float_on*", Stage),
            ("keep_capping", Flag)
        ),
        Step("one_share", "Sets one share each."),
        Step("capping_from_weights", "Sets the factors that give the weights."),
        Step(
            "multipliers",
            "Multiplies each group to its weight in a parent index.",
            ("group* parent* among*", Text),
            ("set_in*", Texts),
            ("round_to*", Number),
            ("bounds* one_between*", ListOf(Number))
        ),
        Step("cap_at_effective", "Caps each stock on the effective date's closes.", ("max*", Number)),
    ];

    internal static Shape Root { get; } =
        Map(
            ("extends id name family objective owner version currency base_date close_time", Text),
            ("calendar", OneOf(string.Join(' ', RuleBook.CalendarNames))),
            ("base_value", Number),
            (
                "series",
                ListOf(
                    Map(
                        ("code* name* isin bloomberg reuters published_since base_date of", Text),
                        ("kind*", OneOf("price net gross decrement hedged")),
                        ("starts", OneOf("with_index on_base_date")),
                        ("base_value points rate days_in_year hedge_ratio", Number),
                        ("open_forward_at", OneOf("interpolated spot")),
                        ("own_code", Flag)
                    )
                )
            ),
            (
                "publication",
                Cited(
                    ("frequency", OneOf("live daily")),
                    ("opens", OneOf("with_first_level at_first_trade when_all_have_traded")),
                    ("or_after", Map(("minutes traded_share", Number))),
                    ("from until", Text),
                    ("wait_for_closes_until", Text)
                )
            ),
            (
                "returns",
                Cited(
                    ("method", OneOf("dividend_points coefficient")),
                    ("coefficient_decimals level_decimals", Number),
                    ("withholding", Own(Number))
                )
            ),
            ("exchange_rates", Cited(("decimals", Number), ("quoted_as", OneOf("units_per_euro euros_per_unit")))),
            (
                "free_float",
                Cited(
                    ("round_to block published_decimals", Number),
                    ("rounding", OneOf("nearest up")),
                    ("locked locked_on_board locked_in_total", Texts),
                    ("concert foreign_limit", Flag)
                )
            ),
            (
                "fields",
                Own(
                    Map(
                        ("label formula", Text),
                        ("unit", OneOf("number euro fraction percent")),
                        ("if_missing months least_free_float", Number),
                        ("measure", OneOf("average_turnover velocity busiest_day")),
                        ("cases", ListOf(Map(("when*", Map(Test)), ("formula*", Text))))
                    )
                )
            ),
            (
                "reviews",
                Own(
                    Cited(
                        ("name", Text),
                        ("dates", Map(("effective cut_off pricing composition_announcement announcement", Text))),
                        ("selection", ListOf(new Shape(ShapeKind.Step) { Steps = SelectionSteps })),
                        ("weighting", ListOf(new Shape(ShapeKind.Step) { Steps = WeightingSteps }))
                    )
                )
            ),
            (
                "corporate_actions",
                Cited(
                    ("dividend special_dividend other_right split bonus resumption relisting", Cited()),
                    ("scrip", Cited(("treat_as", OneOf("dividend bonus")))),
                    ("rights", Cited(("add_shares only_fungible", Flag), ("only_below_ratio", Number))),
                    ("tender", Cited(("above_premium", Number))),
                    ("spin_off", Cited(("admit", Admit), ("test_parent committee_decides", Flag))),
                    ("suspension", Cited(("decide_within", Text))),
                    ("removal", Cited(("suspended_at_zero", Flag))),
                    (
                        "bid",
                        Cited(
                            ("share_bid_from cash_out_after_trading_days shares_out_after_trading_days", Number),
                            ("after_close_adds_a_day", Flag),
                            ("admit", Admit),
                            ("swap_exit_price", OneOf("offer last_close"))
                        )
                    ),
                    ("rating_exit", Cited(("field is", Text), ("out_after_trading_days", Number))),
                    (
                        "share_updates",
                        Cited(
                            ("float_adjusted_change shares_change free_float_change notice_trading_days", Number),
                            ("inclusive", Flag)
                        )
                    ),
                    ("fixed_shares", Flag),
                    ("follow_members_of", Text)
                )
            ),
            (
                "label",
                Map(
                    ("claims", OneOf("climate_transition paris_aligned")),
                    ("base_year", Number),
                    ("universe", Text),
                    (
                        "fields",
                        Map(
                            (
                                "scope1 scope2 scope3 debt preferred_shares minority_interests nace controversial_weapons tobacco_revenue_pct ungc_breach oecd_breach environmental_harm",
                                Text
                            ),
                            ("coal_revenue_pct oil_revenue_pct gas_revenue_pct high_carbon_power_revenue_pct", Text)
                        )
                    )
                )
            ),
            (
                "checks",
                Map(
                    ("price_move rate_move stale_trading_days missing_weight dividend_yield", Number),
                    ("share_move free_float_move rate_gap research_factor", Number)
                )
            ),
            (
                "gate",
                Map(
                    ("stale_weight unchanged_weight unchanged_stocks index_move market_move", Number),
                    ("exit_effect hand_effect hand_weight live_gap series_gap", Number)
                )
            ),
            ("corrections", Cited(("restate_within always_fix_within", Text))),
            ("rule_changes", Cited(("notice", Text))),
            ("governance", Cited(("supervisor role administrator", Text))),
            ("interpretations", ListOf(Map(("section* setting* text*", Text)))),
            ("disclosures", Own(Text))
        );

    private static Shape OneOf(string choices) => new(ShapeKind.Choice) { Choices = choices.Split(' ') };

    private static Shape ListOf(Shape item) => new(ShapeKind.List) { Item = item };

    private static Shape Own(Shape item) => new(ShapeKind.Dictionary) { Item = item };

    /// <param name="keys">Names with spaces between. A star marks one that is required, which only holds inside lists: a map can inherit any key through 'extends'.</param>
    private static Shape Map(params (string Names, Shape Shape)[] keys) =>
        new(ShapeKind.Map)
        {
            Keys =
            [
                .. keys.SelectMany(
                    key => key.Names.Split(' '),
                    (key, name) => new ShapeKey(name.TrimEnd('*'), key.Shape, name.EndsWith('*'))
                ),
            ],
        };

    private static Shape Cited(params (string, Shape)[] keys) => Map([("section", Text), .. keys]);

    private static StepShape Step(string name, string purpose, params (string, Shape)[] keys) =>
        new(name, purpose, Map([("section*", Text), .. keys]).Keys);
}
