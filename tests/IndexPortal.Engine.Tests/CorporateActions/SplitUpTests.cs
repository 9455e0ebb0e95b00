using IndexPortal.Engine.Exceptions;

namespace IndexPortal.Engine.Tests.CorporateActions;

/// <summary>
/// Climate Ambition §5.1 and World Select §6.3. On Tuesday A, at 100, splits into A at 50 and N at 30: a holder loses
/// 20 a share, or 100 points, which the index is spared only if it has left the evening before.
/// </summary>
public class SplitUpTests
{
    [Theory]
    [InlineData(CA, "member=no")]
    [InlineData(WS, "member=no")]
    [InlineData(WS, "esg_score=29")] // in its parent index, but not admitted on Monday's close
    public void Where_neither_can_stay_the_old_company_leaves_before_the_split(string book, string old)
    {
        var run = SplitUp(old, "member=no").TakeOver(book, Tue);

        Assert.Equal("B C", run.Ids());
        Near(1000, run.Price());
        Near(100, run.Divisor());
        Mentions(Assert.Single(run.Adjustments).Detail, "neither it nor N can stay", "100 EUR");
    }

    [Fact]
    public void A_membership_that_ends_on_the_eve_counts()
    {
        var market = SplitUp("member=no", "member=no").Member("Eurozone 300", "A", LongAgo, to: Mon);

        Assert.Equal("B C", market.TakeOver(CA, Tue).Ids());
    }

    [Theory]
    [InlineData(CA, "", "member=no")]
    [InlineData(CA, "member=no", "")]
    [InlineData(WS, "member=no", "esg_score=29")] // that the new one fails is known only after its first close
    [InlineData(ESI, "member=no", "member=no")]
    [InlineData(LC, "member=no", "member=no")]
    public void Otherwise_the_index_goes_through_the_split(string book, string old, string fresh)
    {
        var run = SplitUp(old, fresh).TakeOver(book, Tue);

        Assert.Equal("A B C N", run.Ids());
        Near(900, run.Price());
    }

    [Fact]
    public void One_of_two_new_companies_that_can_stay_is_enough()
    {
        var market = SplitUp("member=no", "member=no")
            .Company("M", null)
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 1), other: "M")
            .Close("M", Tue, 20);

        Assert.Equal("A B C M N", market.TakeOver(CA, Tue).Ids());
    }

    [Fact]
    public void So_is_an_exception_that_keeps_the_new_company() =>
        Assert.Equal(
            "B C N",
            SplitUp("member=no", "member=no").Except(RulingKind.KeepSpinOff, "N").TakeOver(CA, Wed).Ids()
        );

    [Fact]
    public void The_first_arithmetic_still_goes_through_the_split() =>
        Near(900, SplitUp("member=no", "member=no").Under(Arithmetic.First).TakeOver(CA, Tue).Price());

    private static TestMarket SplitUp(string old, string fresh) =>
        TestMarket
            .Three(old)
            .Company("N", null, fresh)
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 1), other: "N")
            .Close("A", Tue, 50)
            .Close("N", Tue, 30, 1e9);
}
