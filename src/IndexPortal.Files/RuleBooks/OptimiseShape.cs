using IndexPortal.Engine;
using IndexPortal.Engine.Reviews;
using static IndexPortal.Files.RuleBooks.Shapes;

namespace IndexPortal.Files.RuleBooks;

/// <summary>The keys of the step <c>optimise</c>, for <see cref="RuleBookFormat"/>.</summary>
internal static class OptimiseShape
{
    /// <summary>One entry of <c>limits</c>. Which of the optional keys it takes depends on its kind.</summary>
    private static readonly Shape Limit = CitedMap([
        Required("limit", OneOf([.. Names.All<LimitKind>()])),
        .. EachOptional(Text, "name", "field", "to"),
        Optional("of", Map(TestKeys)),
        Optional("except", ListOf(Text)),
        .. EachOptional(Number, "at_least", "at_most", "at_least_of_parent", "at_most_of_parent"),
        .. EachOptional(Number, "at_least_parent_plus", "at_most_parent_plus", "within", "at_most_or_parent"),
        Optional("missing", OneOf("stop", "leave_out", "parent_average")),
        Optional("average_within", Text),
        .. EachOptional(Number, "notional", "participation"),
        .. EachOptional(Number, "yearly_cut", "base_year", "base_waci", "base_enterprise_value"),
        Optional("inflation_of", Text),
    ]);

    private static readonly Shape GiveWay = CitedMap(
        Required("how", OneOf("in_turns", "one_by_one")),
        Required("most_turns", Number),
        Required("order", ListOf(Map(Required("name", Text), Required("by", Number), Optional("until", Number))))
    );

    public static StepShape Optimise { get; } =
        Step(
            "optimise",
            "Sets the weights that are nearest to a parent's within limits.",
            Required("parent", Text),
            Required("minimise", OneOf([.. Names.All<ObjectiveKind>()])),
            Optional("groups", ListOf(Text)),
            Optional("risk", Map([.. RiskShape.Keys])),
            Optional("specific_risk_aversion", Number),
            Optional("limits", ListOf(Limit)),
            Optional("if_bounds_cross", OneOf("no_solution", "ceiling_wins", "floor_wins")),
            Optional("give_way", GiveWay)
        );
}
