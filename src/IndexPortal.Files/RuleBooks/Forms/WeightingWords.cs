using static IndexPortal.Files.RuleBooks.Forms.KeyWords;

namespace IndexPortal.Files.RuleBooks.Forms;

/// <summary>Labels and help for the weighting steps, apart from the tilt and the optimiser.</summary>
internal static class WeightingWords
{
    public static KeyWords[] All { get; } =
    [
        Key("weigh.by", Holds.Field, "Weigh by", "Weights are in proportion to its value on the cut-off date.")
            .Or("equal")
            .Starts("ffmc"),
        Key("cap.max", Holds.Percent, "Most for a stock", "The surplus goes to the other stocks, pro rata.")
            .Starts("10%"),
        Key(
            "cap.surplus_within",
            Holds.Field,
            "Keep the surplus within its",
            "The surplus goes first to the stock's own group."
        ),
        Key("cap_groups.group", Holds.Field, "Group by", "The field that divides the stocks into groups."),
        Key("cap_groups.max", Holds.Percent, "Most for a group", "The surplus goes to the other groups, pro rata.")
            .Starts("40%"),
        Key("cap_groups.stock_max", Holds.Percent, "Most for a stock", "100% leaves single stocks uncapped.")
            .Starts("10%"),
        Key(
            "climate_impact.field",
            Holds.Field,
            "Field",
            "The classification that tells a high impact, such as the NACE section."
        ),
        Key(
            "climate_impact.high",
            Holds.FieldValue,
            "High impact values",
            "Stocks with any other value make up the low section."
        ),
        Key(
            "climate_impact.at_least_as_in",
            Holds.Universe,
            "Weigh at least as in",
            "The high section is raised to its weight in this universe."
        ),
        Key("climate_impact.max", Holds.Percent, "Most for a stock", "The cap that holds while weight is moved.")
            .Starts("10%"),
        Key("decarbonise.intensity", Holds.Field, "Carbon intensity", "Its weighted average is what must fall."),
        Key(
            "decarbonise.universe",
            Holds.Universe,
            "Universe",
            "The index's intensity is compared with this universe's."
        ),
        Key(
                "decarbonise.move_within",
                Holds.Field,
                "Move weight within",
                "A field divides the climate impact sections further."
            )
            .Or("climate_impact_section")
            .Starts("climate_impact_section"),
        Key(
                "decarbonise.share_of_universe",
                Holds.Percent,
                "At most, of the universe's",
                "50% for a Paris-aligned index, and 70% for climate transition."
            )
            .Starts("50%"),
        Key(
            "decarbonise.trajectory",
            Holds.Plain,
            "Trajectory",
            "The second limit, which holds in the years after the base year."
        ),
        Key(
            "decarbonise.trajectory.base_year",
            Holds.Number,
            "Base year",
            "The path starts from this year's intensity."
        ),
        Key("decarbonise.trajectory.yearly_cut", Holds.Percent, "Yearly cut", "The EU labels ask for 7%.").Starts("7%"),
        Key(
            "decarbonise.trajectory.base_waci",
            Holds.Number,
            "Published intensity",
            "Give it to continue a published path, in the field's unit."
        ),
        Key(
            "decarbonise.reweighting",
            Holds.Plain,
            "Reweighting",
            "How weight moves from the most intense stocks to cleaner ones."
        ),
        Key(
                "decarbonise.reweighting.stocks_per_batch",
                Holds.Number,
                "Cut in one batch",
                "Those that add most to the intensity go first."
            )
            .In("stocks")
            .Starts("5"),
        Key(
                "decarbonise.reweighting.cuts_per_stock",
                Holds.Number,
                "Cuts of a stock",
                "How often a stock can be cut in one batch."
            )
            .In("times")
            .Starts("3"),
        Key("decarbonise.reweighting.cut", Holds.Percent, "Size of a cut", "As a part of the stock's weight.")
            .Starts("10%"),
        Key(
                "decarbonise.reweighting.max",
                Holds.Percent,
                "Most for a stock",
                "The cap on the stocks that receive weight."
            )
            .Starts("10%"),
        Key(
                "decarbonise.reweighting.least_intensity",
                Holds.Number,
                "Least intensity",
                "Weight is shared by 1 ÷ intensity. A lower one counts as this."
            )
            .Starts("0.01"),
        Key(
                "decarbonise.reweighting.most_batches",
                Holds.Number,
                "Give up after",
                "The most intense stock is then replaced."
            )
            .In("batches")
            .Starts("1000"),
        Key(
                "decarbonise.reweighting.least_progress",
                Holds.Percent,
                "Least progress",
                "It also gives up after a batch that gains less than this part of the target."
            )
            .Starts("0.0001%"),
        Key(
                "shares_from_weights.notional",
                Holds.Number,
                "Amount to invest",
                "In the index's currency, such as 500m or 1bn."
            )
            .Starts("1bn"),
        Key(
                "shares_from_weights.whole_shares",
                Holds.Plain,
                "Round to whole shares",
                "Rounding moves each weight a little."
            )
            .Starts("false"),
        Key("listed_shares.shares_on", Holds.Plain, "Shares as of", "The day whose share counts are used.")
            .Starts("pricing"),
        Key("listed_shares.free_float_on", Holds.Plain, "Free float as of", "The day whose free floats are used.")
            .Starts("pricing"),
        Key(
            "listed_shares.keep_capping",
            Holds.Plain,
            "Keep the capping factors",
            "For a review that only updates shares and free floats."
        ),
        Key("multipliers.group", Holds.Field, "Group by", "Each group gets one multiplier."),
        Key(
            "multipliers.parent",
            Holds.Index,
            "Parent index",
            "A multiplier is the group's weight there ÷ its weight here."
        ),
        Key("multipliers.among", Holds.Universe, "Count only those in", "Other members of the parent are left out."),
        Key("multipliers.set_in", Holds.Month, "Set in", "They are set at the launch too. Other reviews keep them."),
        Key("multipliers.round_to", Holds.Number, "Round to", "The step to which a multiplier is rounded.")
            .Starts("0.1"),
        Key("multipliers.bounds", Holds.Range, "Bounds", "A multiplier is kept within these, both included.")
            .Starts("0.5 2"),
        Key("multipliers.one_between", Holds.Range, "Counts as 1", "A multiplier in this range becomes 1.")
            .Starts("0.9 1.1"),
        Key(
                "cap_at_effective.max",
                Holds.Percent,
                "Most for a stock",
                "It is met on the effective date's closes, by capping factors."
            )
            .Starts("10%"),
        Key("concentration.rule", Holds.Plain, "Rule", "A named set of limits. Leave it empty to give your own.")
            .Starts("5/10/40"),
        Key(
            "concentration.buffer",
            Holds.Percent,
            "Buffer",
            "Lowers each limit by this part of itself: 10% turns 5/10/40 into 4.5/9/36."
        ),
        Key("concentration.max", Holds.Percent, "Most for a company", "All lines of a company count together.")
            .Unless("rule"),
        Key(
                "concentration.largest_max",
                Holds.Percent,
                "Most for the largest",
                "A higher maximum for the largest company alone."
            )
            .Unless("rule"),
        Key("concentration.threshold", Holds.Percent, "Companies above", "One exactly at this weight does not count.")
            .Unless("rule"),
        Key(
                "concentration.total_above",
                Holds.Percent,
                "Weigh together at most",
                "The limit on all companies above that weight."
            )
            .Unless("rule"),
        Key(
                "concentration.company",
                Holds.Field,
                "Lines count together by",
                "Another field than the company, such as the parent group."
            )
            .Rare(),
        Key("group_weights.group", Holds.Field, "Group by", "Every stock must be in one of the groups below."),
        Key("group_weights.weights", Holds.Percent, "Weights", "They must add up to exactly 100%.")
            .Of("group")
            .Each("weight"),
    ];
}
