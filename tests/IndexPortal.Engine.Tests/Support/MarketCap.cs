using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Support;

/// <summary>The example capitalisation index, in euro on Euronext's days, and a small market for it.</summary>
internal static class MarketCap
{
    public const string Id = "example-market-cap";

    public static RuleBook Rules(string more = "") => Over(Id, $"currency: EUR\ncalendar: euronext\n{more}");

    /// <summary>
    /// The members A at 100 and B at 50 have 1,000 shares each: 150,000 at level 1000, so the divisor is 150. J is no
    /// member. It is at 20, and has 3,000 shares of which half are free.
    /// </summary>
    public static TestMarket Market(string joiner = "") =>
        new TestMarket()
            .Company("A", 100, "shares=1000")
            .Company("B", 50, "shares=1000")
            .Company("J", 20, $"shares=3000; free_float=0.5; member=no; {joiner}");

    /// <summary>Ends the membership that a company has had from the start.</summary>
    public static TestMarket Until(this TestMarket market, string id, DateOnly to)
    {
        market.Tables.Members.RemoveAll(row => row.Id == id);
        return market.Member("Members", id, LongAgo, to);
    }

    public static TestMarket Joins(this TestMarket market, string id, DateOnly from, DateOnly? to = null) =>
        market.Member("Members", id, from, to);

    /// <summary>A hands out one N for two on Tuesday, and so falls from 100 to 80. N closes at 40.</summary>
    public static TestMarket WithSpinOff(this TestMarket market) =>
        market
            .Company("N", null, "shares=; member=no")
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 2), other: "N")
            .Close("A", Tue, 80)
            .Close("N", Tue, 40);
}
