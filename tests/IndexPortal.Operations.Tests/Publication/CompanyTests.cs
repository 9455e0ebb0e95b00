using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Publication.Companies;

namespace IndexPortal.Operations.Tests.Publication;

/// <summary>The search, and what a company's page reads. See <see cref="Sample"/> for the figures.</summary>
public class CompanyTests : PortalTest
{
    private CompanyDirectory Companies => Get<CompanyDirectory>();

    private CompanyHistories Histories => Get<CompanyHistories>();

    [Fact]
    public void A_search_ignores_case_and_accents_and_knows_an_exact_match()
    {
        Data(
            "securities.csv",
            "id,currency,name,isin,company\nA,EUR,L'Oréal,FR0000120321,\nB,EUR,Ørsted A,,O\nC,EUR,Ørsted B,,O\n"
                + "D,EUR,Dogwood,,\nE,EUR,Elm,,\nN,EUR,Ørsted New,,O"
        );
        Data("aliases.csv", "id,alias\nD,DW/X");
        Start();

        Assert.Equal("A", Companies.Search(" l'OREAL ").ExactCompany.Id);
        Assert.Equal("A", Companies.Search("fr0000120321").ExactCompany.Id);
        Assert.Equal("D", Companies.Search("dw/x").ExactCompany.Id);
        Assert.Equal("A", Assert.Single(Companies.Search("loreal").Companies).Id);
        Assert.Equal("TOPG", Companies.Search("topg").ExactSeries.Series.Code);
        Assert.Equal("TOP", Companies.Search("the top index").ExactSeries.Series.Code);
        Assert.Null(Companies.Search("orsted").ExactCompany);
        Assert.Equal(["B", "C"], Companies.Search("orsted").Companies.Select(line => line.Id));
        Assert.Equal(["B", "C"], Companies.Lines(Companies.Find("C")).Select(line => line.Id));
        Assert.Empty(Companies.Search("%").Companies);
        Assert.Throws<RefusalException>(() => Companies.Search(new string('a', 101)));
    }

    [Fact]
    public void A_spin_off_does_not_exist_for_the_public_before_its_announcement()
    {
        Data("actions.csv", "date,id,type,new,old,other_id,price,announced\n2024-06-20,A,spin_off,1,1,N,5,2024-06-06");
        Start();

        Assert.Null(Companies.Find("N"));
        Assert.Equal(0, Companies.Search("Newco").CompanyCount);
        Assert.DoesNotContain(Get<PublicReviews>().Result(Top.Read(), June(3)).Verdicts, verdict => verdict.Id == "N");
        Assert.Equal("N", Get<CompanyDesk>().Search(Operator, "Newco").ExactCompany.Id);

        RunTo(June(6));
        Assert.Equal("N", Companies.Search("Newco").ExactCompany.Id);
    }

    [Fact]
    public void A_company_that_falls_out_is_foreseen_by_staff_and_public_only_from_the_announcement()
    {
        Start();
        RunTo(June(11), "A=116 C=44 D=46");
        var cedar = Companies.Find("C");
        var watch = Get<CompanyDesk>().Thresholds(Operator, "top", marginPercent: 10, places: 1);

        Assert.Equal(
            [("C", ReviewMove.Removed), ("D", ReviewMove.Added)],
            watch.Moves.Select(one => (one.Id, one.Move))
        );
        Assert.Equal([("D", 0), ("C", -1)], watch.Near.Select(one => (one.Margin.Id, one.Margin.Distance)));
        Assert.Equal([ReviewMove.Added], Histories.Reviews(cedar, "top").Select(row => row.Outcome));

        SignOff();
        RunTo(June(13));
        Assert.Equal(ReviewMove.Removed, Histories.Reviews(cedar, "top")[0].Outcome);
        Assert.Null(Histories.Reviews(Companies.Find("D"), "top")[0].Weight);
        Assert.Equal(Holding.Held, Get<CompanyStandings>().Of(cedar)[0].Holding);

        RunTo(June(24));
        var reason = Assert.Single(Get<CompanyReasons>().Of(cedar, "top"));
        Assert.Equal((GroundKind.Excluded, "2"), (reason.Cause, reason.Rule.TrimStart('§')));
        Assert.Equal(1, Get<CompanyDesk>().Reviews(Operator, "C")[0].Shortfall.By);

        // It has 50 of 200 at the launch, and 44 of 210 on the eve of the review.
        Assert.Equal(
            [(June(3), 0.25), (June(20), 0.2095), (June(21), 0), (June(24), 0)],
            Get<CompanyWeights>().Of(cedar, "top").Select(point => (point.Date, Math.Round(point.Weight, 4)))
        );
    }

    [Fact]
    public void An_action_has_its_arithmetic_and_follows_a_correction()
    {
        Start();
        var alder = Companies.Find("A");
        Assert.Empty(Histories.Actions(alder, indexId: null));

        // 2 a share takes 2,000 from 200,000, so the divisor of 200 falls by 1%.
        Supply("actions.csv", "date,id,type,amount\n2024-06-05,A,special_dividend,2");
        RunTo(June(5), "A=98");
        var action = Assert.Single(Histories.Actions(alder, indexId: null));
        Assert.Contains("the close of 100 becomes 98", action.Treatment, StringComparison.Ordinal);
        Near(198, action.DivisorAfter);

        Supply("actions.csv", "date,id,type,amount\n2024-06-05,A,special_dividend,3");
        ApproveCorrection();
        Near(197, Assert.Single(Histories.Actions(alder, indexId: null)).DivisorAfter);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_tilt_is_named_beside_both_weights_and_only_its_figures_need_the_setting(bool showsResearch)
    {
        const string Tilt =
            "{step: weigh, section: W, by: ffmc}, "
            + "{step: tilt, section: T, scores: {field: grade, by: table, categories: {Good: 3, Poor: 1}}}, "
            + "{step: shares_from_weights, section: S, notional: 1bn, whole_shares: false}";
        Get<SiteSettings>().ShowResearch = showsResearch;
        Data("research.csv", "date,id,grade\n2024-01-02,A,Poor\n2024-01-02,B,Good\n2024-01-02,C,Good");
        Start(Book("top", "count: 3", "parent: {name: All, selection: [{step: candidates, section: P}]}", Tilt));
        var alder = Companies.Find("A");

        // It has 100 of the parent's 250, and 100 of 100 + 3 × 50 + 3 × 50 in the index.
        var standing = Assert.Single(Get<CompanyStandings>().Of(alder));
        Near(0.25, standing.Weight);
        Near(0.4, standing.ParentWeight);
        Assert.All(Get<CompanyWeights>().Of(alder, "top"), point => Near(0.4, point.ParentWeight));

        var reasons = Get<CompanyReasons>().Of(alder, "top");
        Assert.Equal(
            [GroundKind.Selected, GroundKind.WeightingMethod, GroundKind.Tilted, GroundKind.SinceTheReview],
            reasons.Select(reason => reason.Cause)
        );
        Assert.StartsWith("Weights are multiplied by", reasons[2].Reason, StringComparison.Ordinal);
        Assert.Equal(showsResearch, reasons[2].Reason.Contains("from 50% to 25%", StringComparison.Ordinal));
        Assert.Equal(showsResearch, reasons[2].Reason.Contains("gives a factor of 1", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("rating_exit", "rated M; it leaves at 5 EUR", "its rating takes it out; it leaves at 5 EUR")]
    [InlineData(
        "spin_off",
        "parent of N, not admitted: score 23 ranks 9 of 9; the last 2 are excluded (5.4); it leaves at 5 EUR",
        "parent of N, not admitted: it fails a test whose value is not published; it leaves at 5 EUR"
    )]
    [InlineData("bid", "not admitted: it is not a member of X", "not admitted: it is not a member of X")]
    public void An_adjustment_loses_its_research(string type, string detail, string expected) =>
        Assert.Equal(expected, ActionDisclosure.WithoutResearch(new Adjustment(June(5), "A", type, "6", detail, 1, 1)));
}
