using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Gating;

namespace IndexPortal.Engine.Tests.Checks;

public class MemberCheckTests
{
    private readonly TestMarket market = MarketCap.Market();

    [Fact]
    public void An_ordinary_change_raises_nothing_although_the_leaver_has_no_more_closes()
    {
        market.Joins("J", Tue).Until("B", Mon).Close("A", Tue, 100).Close("J", Tue, 20);

        var run = market.Launch(MarketCap.Rules());

        Assert.Empty(new DataChecker(run.Calculator).BeforeClose(run.State()));
    }

    [Fact]
    public void A_joiner_without_the_close_before_is_serious() =>
        Raises(FindingKind.StaleJoiner, "J", Wed, market.Joins("J", Wed), "20 from 2024-04-08");

    [Fact]
    public void A_membership_that_hides_the_end_of_another_is_serious() =>
        Raises(FindingKind.DoubtfulMembers, "B", Wed, market.Joins("B", Mon, Tue), "goes on");

    [Fact]
    public void A_postponed_joiner_is_serious_on_its_old_date() =>
        Raises(FindingKind.DoubtfulMembers, "J", Tue, market.Joins("J", Tue).Joins("J", NextWed), "and on 2024-04-17");

    [Fact]
    public void A_second_start_of_a_member_is_serious() =>
        Raises(FindingKind.DoubtfulMembers, "B", Wed, market.Joins("B", Wed), "without leaving in between");

    [Fact]
    public void Coming_back_and_another_index_of_a_like_name_raise_no_doubt()
    {
        market.Until("B", Mon).Joins("B", Wed).Member("Members 2", "J", Tue).Close("A", Thu, 100);

        var history = new IndexHistory(new IndexCalculator(MarketCap.Rules(), market.Build()), new Launch(Mon));

        Assert.DoesNotContain(history.Findings, finding => finding.Kind == FindingKind.DoubtfulMembers);
    }

    [Fact]
    public void A_joiner_under_a_misspelt_index_is_serious() =>
        Raises(FindingKind.DoubtfulMembers, "J", Tue, market.Member("Member", "J", Tue), "joins 'Member'");

    [Fact]
    public void A_leaver_under_a_misspelt_index_is_serious() =>
        Raises(FindingKind.DoubtfulMembers, "B", Wed, market.Member("Member", "B", LongAgo, Tue), "leaves 'Member'");

    [Fact]
    public void A_joiner_without_a_free_float_is_serious() =>
        Raises(FindingKind.DoubtfulFreeFloat, "J", Tue, MarketCap.Market("free_float=").Joins("J", Tue), "at 100%");

    [Theory]
    [InlineData("free_float=0.8", "B")]
    [InlineData("free_float=", "")]
    public void A_launch_warns_of_a_missing_free_float_if_others_have_one(string other, string warned)
    {
        var two = new TestMarket().Company("A", 100, other).Company("B", 50, "free_float=");

        var history = new IndexHistory(new IndexCalculator(MarketCap.Rules(), two.Build()), new Launch(Mon));

        Assert.Equal(warned, string.Concat(history.Findings.Select(finding => finding.Subject)));
        Assert.All(history.Findings, finding => Assert.Equal(FindingKind.DoubtfulFreeFloat, finding.Kind));
    }

    [Fact]
    public void A_misspelt_followed_index_is_refused_where_it_is_written() =>
        Refused(() => MarketCap.Rules("corporate_actions: {follow_members_of: Member}"), "own.yaml", "the same name");

    [Fact]
    public void A_joiner_that_has_left_the_market_is_not_left_out_in_silence()
    {
        market.Event("J", Mon, ActionType.Removal).Joins("J", Wed);

        Raises(FindingKind.DoubtfulMembers, "J", Wed, market, "add a relisting");
    }

    [Fact]
    public void A_spun_off_member_that_does_not_trade_is_not_left_out_in_silence()
    {
        market.Company("N", null, "member=no").Joins("N", Tue);
        market.Event("J", Tue, ActionType.SpinOff, ratio: (1, 2), price: 2, other: "N");

        Raises(FindingKind.DoubtfulMembers, "N", Wed, market, "until its first close");
    }

    [Fact]
    public void A_leaver_without_its_joiner_is_found_by_the_count()
    {
        const string Two = "corporate_actions: {member_count: {least: 2, most: 2}}";

        Raises(FindingKind.DoubtfulMembers, MarketCap.Id, Fri, market.Until("B", Thu), "has 1 member", Two);
    }

    [Fact]
    public void Many_leavers_at_once_are_serious()
    {
        market.Companies("S", 5, _ => 10);
        Array.ForEach(["S01", "S02", "S03", "S04", "S05"], id => market.Until(id, Tue));

        Raises(FindingKind.DoubtfulMembers, MarketCap.Id, Wed, market, "5 leave");
    }

    [Fact]
    public void A_count_that_shows_a_coming_split_is_found_before_it_is_used()
    {
        market.Shares("A", Tue, 1500).Event("A", NextWed, ActionType.Split, ratio: (3, 2));

        Raises(FindingKind.ShareCountOutOfStep, "A", Wed, market, "already shows the split");
    }

    [Fact]
    public void A_first_count_that_makes_a_joiner_the_largest_is_serious()
    {
        market.Companies("S", 20, _ => 10, _ => $"shares=1000").Company("K", 200, "member=no; shares=1000");

        Raises(FindingKind.ShareCountJump, "K", Tue, market.Joins("K", Tue), "2 times the largest");
    }

    [Fact]
    public void A_spun_off_companys_count_is_compared_with_what_was_handed_out()
    {
        market.WithSpinOff().Joins("N", Wed).Shares("N", Tue, 5000);

        Raises(FindingKind.ShareCountJump, "N", Wed, market, "10 times");
    }

    [Fact]
    public void A_spun_off_member_without_a_count_is_serious() =>
        Raises(FindingKind.ShareCountOverdue, "N", Wed, market.WithSpinOff().Joins("N", Wed), "500 shares");

    [Fact]
    public void A_partial_shares_file_is_found_where_counts_are_expected()
    {
        const string Daily = "corporate_actions: {follow_shares: {expect_within: 1 trading day}}";
        market.Shares("A", Mon, 1000).Shares("B", Mon, 1000);
        Array.ForEach([Tue, Wed, Thu], day => market.Shares("A", day, 1000));

        Raises(FindingKind.ShareCountOverdue, MarketCap.Id, Wed, market, "1 constituent: B", Daily);
    }

    [Theory]
    [InlineData(false, GateOutcome.Waiting)]
    [InlineData(true, GateOutcome.Clean)]
    public void An_exchange_on_which_only_a_joiner_trades_is_awaited(bool hasCome, GateOutcome outcome)
    {
        var abroad = MarketCap.Market("country=DE").Joins("J", Wed).Close("A", Tue, 101).Close("B", Tue, 51);
        var run = (hasCome ? abroad.Close("J", Tue, 21) : abroad).Launch(MarketCap.Rules(), Tue);

        var verdict = new CloseGate(run.Calculator).Judge(run.State(Mon), run.Steps[^1], GateContext.None);

        Assert.Equal(outcome, verdict.Outcome);
    }

    [Fact]
    public void A_history_lists_a_stock_that_a_review_brings_in_without_a_close()
    {
        var rules = Book(EW, ("third Friday of March, June, September, December", "second Friday of April"));
        market.Joins("J", Tue).Close("A", Fri, 100).Close("B", Fri, 50);

        var history = new IndexHistory(new IndexCalculator(rules, market.Build()), new Launch(Mon, 1000));

        var finding = Assert.Single(history.Findings, found => found.Subject == "J");
        Assert.Equal((FindingKind.MissingPrice, Fri), (finding.Kind, finding.Date));
    }

    /// <summary>Asserts that the week has one serious finding of that kind, and no more.</summary>
    private static void Raises(
        FindingKind kind,
        string subject,
        DateOnly day,
        TestMarket market,
        string words,
        string rules = ""
    )
    {
        var run = market.Launch(MarketCap.Rules(rules), Thu);
        var findings = run.Steps.SelectMany(step => new DataChecker(run.Calculator).BeforeClose(step.State));

        var finding = Assert.Single(findings, found => found.Kind == kind);
        Assert.Equal((subject, day, Severity.Serious), (finding.Subject, finding.Date, finding.Severity));
        Mentions(finding.Detail, words);
    }
}
