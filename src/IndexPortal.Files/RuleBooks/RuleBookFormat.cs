using static IndexPortal.Files.RuleBooks.Shapes;

namespace IndexPortal.Files.RuleBooks;

/// <summary>
/// Describes the keys of a rule book, for the JSON Schema and the studio's form. It reads nothing itself: the engine's
/// reader decides what a rule book may say, and <c>FormatTests</c> hold the two together.
/// </summary>
/// <remarks>
/// CONTRIBUTING.md says how to add a step. <see cref="Shapes"/> has the kinds of value, and the keys outside the steps
/// are in <see cref="RuleBookShape"/>.
/// </remarks>
public static class RuleBookFormat
{
    /// <summary>The keys of every step that ranks: the field to rank by, and the order.</summary>
    private static readonly ShapeKey[] RankingKeys = [Required("by", Text), Optional("order", ListOf(Text))];

    private static readonly ShapeKey AppliesTo = Optional("applies_to", OneOf("all", "newcomers", "constituents"));

    /// <summary>The day of a review whose data a step takes.</summary>
    private static readonly Shape ReviewDay = OneOf("cut_off", "pricing");

    /// <summary>The steps that choose a review's securities.</summary>
    public static IReadOnlyList<StepShape> SelectionSteps { get; } =
    [
        Step(
            "candidates",
            "Keeps those with a close, a share count and no bid or removal.",
            Optional(
                "main_listing",
                CitedMap(Required("months", Number), Required("ignore_first_trading_days", Number))
            )
        ),
        Step("constituents", "Keeps the current constituents."),
        Step(
            "members",
            "Keeps the members of parent indices.",
            Required("of", ListOf(Text)),
            Optional("on", OneOf("cut_off", "day_after_effective"))
        ),
        Step(
            "screen",
            "Excludes those that fail: give a field and one test, or an expression under 'where'.",
            [.. TestKeys, AppliesTo, Optional("missing", OneOf("fail", "pass", "warn"))]
        ),
        Step("warn", "Lists those that fail a test, and excludes nobody.", [.. TestKeys, AppliesTo]),
        Step("universe", "Names what is left, for later steps.", Required("name", Text)),
        Step(
            "take",
            "Keeps the best so many by a field.",
            [Required("count", Number), .. RankingKeys, Optional("required", Flag), Optional("keep_constituents", Flag)]
        ),
        Step(
            "take_with_buffer",
            "Keeps the best so many, and favours constituents near the edge.",
            [
                Required("count", Number),
                Required("enter_within", Number),
                Required("stay_within", Number),
                .. RankingKeys,
            ]
        ),
        Step(
            "drop_worst",
            "Excludes the worst part of each group.",
            [Required("part", Number), .. RankingKeys, Optional("within", Text)]
        ),
        Step(
            "size_buffer",
            "Asks for a size relative to the index, lower to stay than to enter.",
            Required("stay", Number),
            Required("enter", Number),
            Required("stay_of", Text),
            Required("enter_of", Text),
            Required("at_launch", Map([Required("count", Number), .. RankingKeys]))
        ),
        Step(
            "align",
            "Defines a capitalisation that gives each group its weight in a universe.",
            Required("group", Text),
            Required("with", Text),
            Required("as", Text),
            Optional("label", Text)
        ),
        Step(
            "take_by_quota",
            "Keeps each group's best, then the best of the others.",
            [
                Required("count", Number),
                .. RankingKeys,
                Required("quotas", ListOf(Map(Required("group", Text), Required("count", Number)))),
            ]
        ),
        Step(
            "best_in_class",
            "Keeps each group's best until they represent a part of it.",
            [Required("group", Text), Required("represent", Text), .. RankingKeys, Required("one_part_in", Number)]
        ),
        Step(
            "fill_or_trim",
            "Adds from the reserve, or drops the last, to reach a count.",
            [Required("count", Number), .. RankingKeys]
        ),
    ];

    /// <summary>The steps that give the chosen securities their weights, shares and factors.</summary>
    public static IReadOnlyList<StepShape> WeightingSteps { get; } =
    [
        Step("weigh", "Sets weights by 'equal', 'ffmc', 'price' or any other field.", Required("by", Text)),
        Step("align", "Scales groups to their weights in a universe.", Required("group", Text), Required("with", Text)),
        Step("cap", "Caps each stock.", Required("max", Number), Optional("surplus_within", Text)),
        Step(
            "cap_groups",
            "Caps each group and each stock together.",
            Required("group", Text),
            Required("max", Number),
            Required("stock_max", Number)
        ),
        Step(
            "climate_impact",
            "Raises the high-impact stocks to their weight in a universe.",
            Required("field", Text),
            Required("high", ListOf(Text)),
            Required("at_least_as_in", Text),
            Required("max", Number)
        ),
        Step(
            "decarbonise",
            "Moves weight until a carbon target is met.",
            Required("intensity", Text),
            Required("universe", Text),
            Required("move_within", Text),
            Required("share_of_universe", Number),
            Required(
                "trajectory",
                Map(Required("base_year", Number), Required("yearly_cut", Number), Optional("base_waci", Number))
            ),
            Required(
                "reweighting",
                Map(
                    Required("stocks_per_batch", Number),
                    Required("cuts_per_stock", Number),
                    Required("cut", Number),
                    Required("max", Number),
                    Required("least_intensity", Number),
                    Required("most_batches", Number),
                    Required("least_progress", Number)
                )
            )
        ),
        Step(
            "shares_from_weights",
            "Sets shares by investing an amount at the weights.",
            Required("notional", Number),
            Required("whole_shares", Flag)
        ),
        Step(
            "listed_shares",
            "Sets shares and free float as listed.",
            Required("shares_on", ReviewDay),
            Required("free_float_on", ReviewDay),
            Optional("keep_capping", Flag)
        ),
        Step("one_share", "Sets one share each."),
        Step("capping_from_weights", "Sets the factors that give the weights."),
        Step(
            "multipliers",
            "Multiplies each group to its weight in a parent index.",
            Required("group", Text),
            Required("parent", Text),
            Required("among", Text),
            Required("set_in", ListOf(Text)),
            Required("round_to", Number),
            Required("bounds", ListOf(Number)),
            Required("one_between", ListOf(Number))
        ),
        Step("cap_at_effective", "Caps each stock on the effective date's closes.", Required("max", Number)),
        ReweightingShapes.Tilt,
        ReweightingShapes.Concentration,
        ReweightingShapes.GroupWeights,
        OptimiseShape.Optimise,
    ];

    /// <summary>A whole rule book.</summary>
    internal static Shape Root { get; } = RuleBookShape.With(SelectionSteps, WeightingSteps);
}
