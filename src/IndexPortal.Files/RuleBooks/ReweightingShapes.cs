using static IndexPortal.Files.RuleBooks.Shapes;

namespace IndexPortal.Files.RuleBooks;

/// <summary>The keys of the steps <c>tilt</c>, <c>concentration</c> and <c>group_weights</c>.</summary>
internal static class ReweightingShapes
{
    private static readonly Shape Target = Map([
        .. EachOptional(Number, "at_least", "at_most"),
        .. EachOptional(Text, "of_universe", "field"),
        Optional("most_strength", Number),
    ]);

    private static readonly Shape Score = Map(
        Required("field", Text),
        Required("by", OneOf("z_score", "rank", "table")),
        Optional("better", OneOf("higher", "lower")),
        Optional("strength", Number),
        Optional("target", Target),
        Optional("missing", OneOf("stop", "neutral")),
        Optional("curve", OneOf("exponential", "normal")),
        Optional("winsorise", Number),
        Optional("logarithm", Flag),
        Optional("categories", DictionaryOf(Number)),
        Optional("bands", ListOf(Map(Optional("at_least", Number), Required("factor", Number))))
    );

    public static StepShape Tilt { get; } =
        Step(
            "tilt",
            "Multiplies weights by factors from scores, at fixed strengths or at those that meet targets.",
            Required("scores", ListOf(Score)),
            Optional("within", Text),
            Optional("max", Number),
            Optional("max_multiple", Number)
        );

    public static StepShape Concentration { get; } =
        Step(
            "concentration",
            "Limits the weights of companies: give a 'rule', or a 'max' and any other limits.",
            [
                Optional("rule", OneOf("5/10/40", "20/35", "25/50")),
                .. EachOptional(Number, "buffer", "max", "largest_max", "threshold", "total_above"),
                Optional("company", Text),
            ]
        );

    public static StepShape GroupWeights { get; } =
        Step(
            "group_weights",
            "Scales each group to a fixed weight.",
            Required("group", Text),
            Required("weights", DictionaryOf(Number))
        );
}
