using static IndexPortal.Files.RuleBooks.Forms.KeyWords;

namespace IndexPortal.Files.RuleBooks.Forms;

/// <summary>Labels and help for the step <c>optimise</c> and its risk model.</summary>
internal static class OptimiseWords
{
    /// <summary>The kinds of limit that take a figure in any form.</summary>
    private static readonly string[] AnyFigure = ["each_stock", "each_group", "group", "average", "ratio"];

    /// <summary>The kinds of limit that average a field.</summary>
    private static readonly string[] Averages = ["average", "ratio", "carbon"];

    public static KeyWords[] All { get; } =
    [
        Key("optimise.parent", Holds.Universe, "Parent", "The universe to stay near, at its free-float weights."),
        Key("optimise.minimise", Holds.Plain, "Minimise", "Tracking error needs a risk model.")
            .Starts("relative_distance"),
        Key("optimise.groups", Holds.Field, "Also stay near in", "The distance of these fields' groups counts too.")
            .If("minimise", "relative_distance"),
        Key(
                "optimise.specific_risk_aversion",
                Holds.Number,
                "Specific risk counts",
                "Beside the risk from the factors."
            )
            .In("times")
            .Usually("1")
            .If("minimise", "tracking_error"),
        Key(
                "optimise.if_bounds_cross",
                Holds.Plain,
                "If a floor is above a ceiling",
                "What happens to a stock whose own limits conflict."
            )
            .Usually("no_solution")
            .Rare(),
        Key("optimise.limits", Holds.Plain, "Limits", "Each figure that you give is a limit of its own.").Each("limit"),
        Key(
                "optimise.limits.limit",
                Holds.Plain,
                "Limit on",
                "Carbon intensity, the carbon path and high climate impact go together."
            )
            .Starts("each_stock"),
        Key("optimise.limits.name", Holds.Plain, "Name", "What the report calls it. A soft limit needs one."),
        Key(
                "optimise.limits.field",
                Holds.Field,
                "Field",
                "What is grouped or averaged. For days to trade, the daily turnover."
            )
            .If("limit", [.. Averages, "each_group", "days_to_trade"]),
        Key("optimise.limits.to", Holds.Field, "Divided by", "Neither field may be negative.").If("limit", "ratio"),
        Key(
                "optimise.limits.of",
                Holds.Plain,
                "Stocks that count",
                "The limit is on the weight of those that pass this test."
            )
            .If("limit", "group", "climate_impact"),
        Key("optimise.limits.except", Holds.FieldValue, "Except", "These groups are free of the limit.")
            .If("limit", "each_group"),
        Key("optimise.limits.at_least", Holds.LimitFigure, "At least", "A fixed floor.")
            .If("limit", [.. AnyFigure, "least_weight"]),
        Key("optimise.limits.at_most", Holds.LimitFigure, "At most", "A fixed ceiling.")
            .If("limit", [.. AnyFigure, "days_to_trade", "turnover"]),
        Key(
                "optimise.limits.at_least_of_parent",
                Holds.Percent,
                "At least, of the parent's",
                "100% is the parent's own figure."
            )
            .If("limit", [.. AnyFigure, "climate_impact"]),
        Key(
                "optimise.limits.at_most_of_parent",
                Holds.Percent,
                "At most, of the parent's",
                "1000% is ten times the parent's figure."
            )
            .If("limit", [.. AnyFigure, "carbon"]),
        Key(
                "optimise.limits.within",
                Holds.LimitFigure,
                "Within, of the parent's",
                "Plus or minus this. For a weight, 2% is two points."
            )
            .If("limit", AnyFigure),
        Key(
                "optimise.limits.at_least_parent_plus",
                Holds.LimitFigure,
                "At least the parent's plus",
                "It may be negative."
            )
            .If("limit", AnyFigure)
            .Rare(),
        Key(
                "optimise.limits.at_most_parent_plus",
                Holds.LimitFigure,
                "At most the parent's plus",
                "It may be negative."
            )
            .If("limit", AnyFigure)
            .Rare(),
        Key(
                "optimise.limits.at_most_or_parent",
                Holds.LimitFigure,
                "At most, or the parent's",
                "A fixed ceiling, or the parent's figure if that is more."
            )
            .If("limit", AnyFigure)
            .Rare(),
        Key(
                "optimise.limits.missing",
                Holds.Plain,
                "A company without a value",
                "A missing value is never taken as zero."
            )
            .Usually("stop")
            .If("limit", Averages),
        Key(
                "optimise.limits.average_within",
                Holds.Field,
                "The average of its",
                "Without it, the average of the whole parent stands in."
            )
            .If("missing", "parent_average"),
        Key("optimise.limits.notional", Holds.Number, "Size of the fund", "In the turnover's currency, such as 1bn.")
            .If("limit", "days_to_trade")
            .Starts("1bn"),
        Key(
                "optimise.limits.participation",
                Holds.Percent,
                "Part of daily turnover",
                "How much of a day's trading the fund takes."
            )
            .If("limit", "days_to_trade")
            .Starts("10%"),
        Key("optimise.limits.yearly_cut", Holds.Percent, "Yearly cut", "The EU labels ask for 7%.")
            .If("limit", "carbon_path")
            .Starts("7%"),
        Key("optimise.limits.base_year", Holds.Number, "Base year", "Without it, the year of the launch.")
            .If("limit", "carbon_path"),
        Key(
                "optimise.limits.base_waci",
                Holds.Number,
                "Published intensity",
                "The base year's figure, to continue a published path."
            )
            .If("limit", "carbon_path")
            .Rare(),
        Key(
                "optimise.limits.base_enterprise_value",
                Holds.Number,
                "Published enterprise value",
                "The base year's mean, for a published path with inflation."
            )
            .If("limit", "carbon_path")
            .Rare(),
        Key(
                "optimise.limits.inflation_of",
                Holds.Field,
                "Adjust for inflation of",
                "The enterprise value. The path is divided by its growth."
            )
            .If("limit", "carbon_path"),
        Key(
            "optimise.give_way",
            Holds.Plain,
            "Soft limits",
            "These give way while there is no solution. All others are hard."
        ),
        Key(
                "optimise.give_way.how",
                Holds.Plain,
                "They give way",
                "One by one, each goes to its end before the next starts."
            )
            .Starts("in_turns"),
        Key(
                "optimise.give_way.most_turns",
                Holds.Number,
                "Give up after",
                "The review then stops, and asks for an exception."
            )
            .In("turns")
            .Starts("40"),
        Key("optimise.give_way.order", Holds.Plain, "Order", "The first gives way first.").Each("soft limit"),
        Key(
            "optimise.give_way.order.name",
            Holds.LimitName,
            "Limit",
            "It needs a name of its own and a single figure."
        ),
        Key(
            "optimise.give_way.order.by",
            Holds.Number,
            "Eased at each turn by",
            "In the limit's unit. Type the % sign for a percentage, as in 1%."
        ),
        Key(
            "optimise.give_way.order.until",
            Holds.Number,
            "But not past",
            "In the limit's unit. Type the % sign for a percentage, as in 20%."
        ),
    ];
}
