using static IndexPortal.Files.RuleBooks.Forms.KeyWords;

namespace IndexPortal.Files.RuleBooks.Forms;

/// <summary>Labels and help for the step <c>tilt</c>.</summary>
internal static class TiltWords
{
    public static KeyWords[] All { get; } =
    [
        Key("tilt.scores", Holds.Plain, "Scores", "Each weight is multiplied by one factor for each score.")
            .Each("score"),
        Key(
            "tilt.within",
            Holds.Field,
            "Within each",
            "Stocks are compared within their group, which keeps its weight."
        ),
        Key("tilt.max", Holds.Percent, "Most for a stock", "A stock that would weigh more is held at this."),
        Key("tilt.max_multiple", Holds.Number, "Most growth", "As a multiple of a stock's weight before the tilt.")
            .In("times"),
        Key("tilt.scores.field", Holds.Field, "Score", "The field that gives each stock its factor."),
        Key("tilt.scores.by", Holds.Plain, "Factor from", "How a value becomes a factor.").Starts("z_score"),
        Key("tilt.scores.better", Holds.Plain, "Better is", "The side that gains weight.").If("by", "z_score", "rank"),
        Key("tilt.scores.strength", Holds.Number, "Strength", "The power of the factor, from 0 to 100.")
            .Usually("1")
            .Unless("target"),
        Key(
                "tilt.scores.target",
                Holds.Plain,
                "Target",
                "The strength is then solved, so that a weighted average meets a bound."
            )
            .Unless("strength"),
        Key(
                "tilt.scores.target.at_least",
                Holds.Number,
                "At least",
                "In the field's unit. With a universe, a part of its average, such as 110%."
            )
            .Alternative(),
        Key(
                "tilt.scores.target.at_most",
                Holds.Number,
                "At most",
                "In the field's unit. With a universe, a part of its average, such as 50%."
            )
            .Alternative(),
        Key(
            "tilt.scores.target.of_universe",
            Holds.Universe,
            "Of the average in",
            "Makes the bound a part of this universe's average."
        ),
        Key(
                "tilt.scores.target.field",
                Holds.Field,
                "Average of",
                "The field to average, if it is not the score itself."
            )
            .Rare(),
        Key(
                "tilt.scores.target.most_strength",
                Holds.Number,
                "Highest strength",
                "The strongest tilt to try, up to 100."
            )
            .Usually("20")
            .Rare(),
        Key("tilt.scores.missing", Holds.Plain, "A stock without a value", "A neutral stock is listed in a warning.")
            .Usually("stop"),
        Key("tilt.scores.curve", Holds.Plain, "Curve", "The factor is e to the z, or the normal distribution up to z.")
            .Usually("exponential")
            .If("by", "z_score")
            .Rare(),
        Key("tilt.scores.winsorise", Holds.Number, "Largest z-score", "Either way, from 0.5 to 5.")
            .Usually("3")
            .If("by", "z_score")
            .Rare(),
        Key(
                "tilt.scores.logarithm",
                Holds.Plain,
                "Take the logarithm first",
                "It suits a skewed score, all of whose values are above zero."
            )
            .If("by", "z_score"),
        Key("tilt.scores.categories", Holds.Number, "Factors by value", "A value that is not listed stops the review.")
            .Each("factor")
            .If("by", "table")
            .Alternative(),
        Key("tilt.scores.bands", Holds.Plain, "Factors by band", "For a number, from the lowest band up.")
            .Each("band")
            .If("by", "table")
            .Alternative(),
        Key(
            "tilt.scores.bands.at_least",
            Holds.Number,
            "From",
            "Where the band starts. Only the first may leave it empty."
        ),
        Key("tilt.scores.bands.factor", Holds.Number, "Factor", "From 0.0001 to 10,000.").Starts("1"),
    ];
}
