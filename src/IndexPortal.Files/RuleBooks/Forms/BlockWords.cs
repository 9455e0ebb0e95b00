using static IndexPortal.Files.RuleBooks.Forms.KeyWords;

namespace IndexPortal.Files.RuleBooks.Forms;

/// <summary>Labels and help for the series, the parent, and following members and shares.</summary>
internal static class BlockWords
{
    public static KeyWords[] All { get; } =
    [
        Key("series.code", Holds.Plain, "Code", "Up to 20 capital letters and digits."),
        Key("series.name", Holds.Plain, "Name", "As it is published."),
        Key(
                "series.kind",
                Holds.Plain,
                "Kind",
                "Price, net and gross come from the constituents. The others follow a series."
            )
            .Starts("price"),
        Key("series.of", Holds.Series, "Follows", "The underlying series, which must be listed above this one.")
            .If("kind", "decrement", "hedged", "leveraged", "excess_return", "converted"),
        Key(
                "series.currency",
                Holds.Currency,
                "Currency",
                "Without it, that of its underlying or of the index. It is not hedged."
            )
            .If("kind", "price", "net", "gross", "converted"),
        Key("series.points", Holds.Number, "Yearly charge in points", "Give this or a percentage.")
            .In("points")
            .If("kind", "decrement")
            .Alternative(),
        Key("series.rate", Holds.Percent, "Yearly charge", "Give this or a number of points.")
            .If("kind", "decrement")
            .Alternative(),
        Key("series.factor", Holds.Number, "Leverage", "From −20 to 20. A negative one makes a short series.")
            .In("times")
            .If("kind", "leveraged")
            .Starts("2"),
        Key(
                "series.interest",
                Holds.InterestRate,
                "Interest rate",
                "The rate that it pays or earns, from the interest table."
            )
            .If("kind", "leveraged", "excess_return"),
        Key(
                "series.days_in_year",
                Holds.Number,
                "A year has",
                "The interest or the charge is spread over these, from 360 to 366."
            )
            .In("days")
            .If("kind", "decrement", "leveraged", "excess_return"),
        Key("series.hedge_ratio", Holds.Percent, "Hedge ratio", "The part of the currency exposure that is hedged.")
            .If("kind", "hedged")
            .Starts("100%"),
        Key("series.open_forward_at", Holds.Plain, "Open forward valued", "The rate that is used between two rolls.")
            .If("kind", "hedged")
            .Starts("interpolated"),
        Key("series.isin", Holds.Plain, "ISIN", "Its check digit is verified.").Rare(),
        Key("series.bloomberg", Holds.Plain, "Bloomberg code", "For reference only.").Rare(),
        Key("series.reuters", Holds.Plain, "Reuters code", "For reference only.").Rare(),
        Key("series.published_since", Holds.Date, "Published since", "Earlier levels are marked as back-tested.")
            .Rare(),
        Key("series.base_date", Holds.Date, "Own base date", "Only if it differs from the index's.").Rare(),
        Key("series.starts", Holds.Plain, "Starts", "With the index, its base date is only recorded.")
            .If("base_date")
            .Rare(),
        Key("series.base_value", Holds.Number, "First level", "Without it, that day's price level.")
            .If("starts", "on_base_date")
            .Rare(),
        Key("series.own_code", Holds.Plain, "The code is our own", "The site then marks it as not the owner's.").Rare(),
        Key("parent.name", Holds.Plain, "Name", "What the factsheet calls the parent.").Unless("series"),
        Key(
                "parent.universe",
                Holds.Universe,
                "A universe of this index",
                "We calculate it at free-float weights, and mark it as ours."
            )
            .Alternative(),
        Key("parent.series", Holds.Plain, "A series of another index", "Its code in this portal.").Alternative(),
        Key(
                "parent.selection",
                Holds.Plain,
                "A selection of its own",
                "We calculate what it selects at free-float weights, and mark it as ours."
            )
            .Each("step")
            .Alternative(),
        Key("parent.levels", Holds.Plain, "Delivered levels", "Such a parent has no constituents to compare with.")
            .Each("delivered series")
            .Alternative(),
        Key("parent.levels.name", Holds.Plain, "Name in the levels table", "As it is delivered."),
        Key("parent.levels.kind", Holds.Plain, "Kind", "It is shown against our series of the same kind.")
            .Starts("price"),
        Key("parent.levels.currency", Holds.Currency, "Currency", "The currency in which the levels are delivered."),
        Key(
            "corporate_actions.follow_members_of",
            Holds.Index,
            "Follow the members of",
            "They join and leave on their own dates, between reviews too."
        ),
        Key("corporate_actions.member_count", Holds.Plain, "Expected members", "Any other number is a serious finding.")
            .If("follow_members_of"),
        Key(
                "corporate_actions.member_count.least",
                Holds.Number,
                "At least",
                "The fewest members that the index should have."
            )
            .In("members"),
        Key(
                "corporate_actions.member_count.most",
                Holds.Number,
                "At most",
                "The most members that the index should have."
            )
            .In("members"),
        Key(
            "corporate_actions.follow_shares",
            Holds.Plain,
            "Follow share counts",
            "Each constituent is held at its latest share count and free float."
        ),
        Key(
                "corporate_actions.follow_shares.announce_from",
                Holds.Percent,
                "Announce changes from",
                "A change this large in the free float shares gets a notice."
            )
            .Usually("10"),
        Key(
            "corporate_actions.follow_shares.expect_within",
            Holds.Plain,
            "Next count due within",
            "Such as 4 months. Leave it empty if counts come only when they change."
        ),
    ];
}
