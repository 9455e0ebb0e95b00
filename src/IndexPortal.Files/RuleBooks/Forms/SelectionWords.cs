using static IndexPortal.Files.RuleBooks.Forms.KeyWords;

namespace IndexPortal.Files.RuleBooks.Forms;

/// <summary>Labels and help for the selection steps, and for the keys that many steps share.</summary>
internal static class SelectionWords
{
    public static KeyWords[] All { get; } =
    [
        Key(
            "any.section",
            Holds.Plain,
            "Section",
            "The part of the rule book's text that decisions cite, such as 5.2."
        ),
        Key("test.field", Holds.Field, "Field", "What is tested of each company."),
        Key("test.at_least", Holds.FieldFigure, "is at least", "A company exactly on the threshold passes."),
        Key("test.above", Holds.FieldFigure, "is above", "A company exactly on the threshold fails."),
        Key("test.at_most", Holds.FieldFigure, "is at most", "A company exactly on the threshold passes."),
        Key("test.below", Holds.FieldFigure, "is below", "A company exactly on the threshold fails."),
        Key(
            "test.is",
            Holds.FieldValue,
            "is one of",
            "A company passes with any of these values. Capitals make no difference."
        ),
        Key(
            "test.is_not",
            Holds.FieldValue,
            "is none of",
            "A company fails with any of these values. Capitals make no difference."
        ),
        Key("test.same_as", Holds.Field, "is the same as", "A company passes if it has the same value in both fields."),
        Key("test.present", Holds.Plain, "has a value", "Any value passes."),
        Key(
            "test.where",
            Holds.Plain,
            "meets an expression",
            "A comparison of fields, such as (scope1 + scope2) / revenue < 200."
        ),
        Key("test.applies_to", Holds.Plain, "Applies to", "The others are not tested.").Usually("all"),
        Key("screen.missing", Holds.Plain, "A company without a value", "A missing value is never taken as zero.")
            .Usually("fail"),
        Key("ranking.by", Holds.Field, "Rank by", "Ties go to the larger company by free float.").Starts("ffmc"),
        Key("ranking.order", Holds.Order, "Best are", "Which end of the ranking is the better one.")
            .Of("by")
            .Usually("highest_first"),
        Key("candidates.main_listing", Holds.Plain, "Main listing only", "Keeps the most traded of a company's lines."),
        Key(
                "candidates.main_listing.months",
                Holds.Number,
                "Turnover over",
                "The period over which the lines are compared."
            )
            .In("months")
            .Starts("12"),
        Key(
                "candidates.main_listing.ignore_first_trading_days",
                Holds.Number,
                "Ignore a new line's first",
                "Its early trading is left out, and the rest is extrapolated."
            )
            .In("trading days")
            .Starts("20"),
        Key("members.of", Holds.Index, "Indices", "A member of any of them is kept."),
        Key("members.on", Holds.Plain, "Members on", "The day on which membership counts.").Usually("cut_off"),
        Key("universe.name", Holds.Plain, "Name", "What later steps call the companies that are left here.")
            .Starts("eligible universe"),
        Key("take.count", Holds.Number, "Number to take", "The others go into the reserve.")
            .In("companies")
            .Starts("50"),
        Key("take.required", Holds.Plain, "Stop if there are too few", "Otherwise all that are eligible are taken."),
        Key(
            "take.keep_constituents",
            Holds.Plain,
            "Current constituents stay",
            "Newcomers then fill only the places that are left."
        ),
        Key("take_with_buffer.count", Holds.Number, "Number to take", "The review stops if there are too few.")
            .In("companies")
            .Starts("50"),
        Key(
                "take_with_buffer.enter_within",
                Holds.Number,
                "Always in, up to rank",
                "These are taken first, constituents or not."
            )
            .Starts("40"),
        Key(
                "take_with_buffer.stay_within",
                Holds.Number,
                "Constituents stay up to rank",
                "These come next, before any other newcomer."
            )
            .Starts("60"),
        Key("drop_worst.part", Holds.Percent, "Part to drop", "By number of companies, rounded down.").Starts("20%"),
        Key("drop_worst.within", Holds.Field, "Within each", "Leave it empty to rank all companies together."),
        Key(
            "size_buffer.stay",
            Holds.Percent,
            "Size to stay",
            "A constituent's least free-float value, as a part of the index's total."
        ),
        Key(
            "size_buffer.enter",
            Holds.Percent,
            "Size to enter",
            "A newcomer's least free-float value, as a part of the index's total."
        ),
        Key("size_buffer.stay_of", Holds.Field, "Total to stay is of", "It is added up over the current constituents.")
            .Starts("ffmc"),
        Key(
                "size_buffer.enter_of",
                Holds.Field,
                "Total to enter is of",
                "It is added up over the current constituents."
            )
            .Starts("ffmc"),
        Key(
            "size_buffer.at_launch",
            Holds.Plain,
            "At the launch",
            "There are no constituents yet, so the best companies stand in for them."
        ),
        Key("size_buffer.at_launch.count", Holds.Number, "Number that stand in", "The totals are taken over these.")
            .In("companies")
            .Starts("100"),
        Key("align.group", Holds.Field, "Group by", "Each group is scaled as a whole."),
        Key("align.with", Holds.Universe, "Universe", "Each group gets the free-float weight that it has there."),
        Key("align.as", Holds.Plain, "Name of the new field", "Later steps can rank or weigh by it.")
            .Starts("aligned_ffmc"),
        Key("align.label", Holds.Plain, "Label of the new field", "What pages and decisions call it."),
        Key(
                "take_by_quota.count",
                Holds.Number,
                "Number to take",
                "The quotas are filled first, and then the best of the rest."
            )
            .In("companies")
            .Starts("50"),
        Key("take_by_quota.quotas", Holds.Plain, "Quotas", "A company can fill a place in several quotas at once.")
            .Each("quota"),
        Key(
            "take_by_quota.quotas.group",
            Holds.Field,
            "From each",
            "The field that divides the companies into groups."
        ),
        Key("take_by_quota.quotas.count", Holds.Number, "Take the best", "The places that each group has.")
            .In("companies")
            .Starts("2"),
        Key("best_in_class.group", Holds.Field, "Group by", "Companies compete only within their group."),
        Key(
            "best_in_class.represent",
            Holds.Universe,
            "Universe",
            "Each group is compared with its free-float value there."
        ),
        Key(
                "best_in_class.one_part_in",
                Holds.Number,
                "Until they hold one part in",
                "With 3, the best are taken until they exceed a third of the group."
            )
            .Starts("3"),
        Key(
                "fill_or_trim.count",
                Holds.Number,
                "Number to reach",
                "The reserve fills any gap, and the lowest ranked leave."
            )
            .In("companies")
            .Starts("50"),
    ];
}
