using IndexPortal.Engine.Checks;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Publication.Attribution;

namespace IndexPortal.Operations.Tests.Publication;

/// <summary>The remarks on a parent's data. D is 16% of all five and E is 4%. The index has neither.</summary>
public class ParentRemarkTests : PortalTest
{
    private const string World = "parent: {levels: [{name: World, kind: price, currency: EUR}]}";

    private PublishedSeries Series => Get<Catalogue>().Find("TOP");

    private ParentComparison Comparison => Get<Factsheets>().Of(Series).Parent;

    [Fact]
    public void A_day_with_only_the_indexs_closes_is_told_of_until_the_others_come()
    {
        StartWith(ReturnAttributionsTests.Everyone);
        RunTo(June(5), "D= E=");

        Mentions(Assert.Single(Comparison.Remarks), "On 2024-06-05, 20% of the parent has no close", "(D, E)");
        Assert.Equal(Comparison.Remarks, AttributionRemarks(June(5)));
        Assert.Empty(AttributionRemarks(June(4)));

        Supply("prices.csv", "date,id,close\n2024-06-05,D,40\n2024-06-05,E,10");
        Assert.Empty(Comparison.Remarks);
    }

    [Fact]
    public void A_small_company_whose_closes_stop_is_told_of_from_the_fifth_day()
    {
        History(June(4));
        History(June(10), "E=");
        StartWith(ReturnAttributionsTests.Everyone);
        Assert.Empty(Comparison.Remarks);

        RunTo(June(12));

        Mentions(Assert.Single(Comparison.Remarks), "On 2024-06-12, 4% of the parent", "2 days from 2024-06-11");
    }

    [Fact]
    public void An_exchanges_holiday_is_no_cause()
    {
        Data("securities.csv", "id,currency,exchange\nA,EUR,XPAR\nB,EUR,XPAR\nC,EUR,XPAR\nD,EUR,XNYS\nE,EUR,XPAR");
        History(June(18));
        History(June(19), "D=");
        StartWith(ReturnAttributionsTests.Everyone);

        Assert.Equal(June(19), Comparison.Levels.Parent.To);
        Assert.Empty(Comparison.Remarks);
    }

    [Fact]
    public void An_attribution_says_that_the_data_differs_until_the_correction_is_approved()
    {
        StartWith(ReturnAttributionsTests.Everyone);
        RunTo(June(6));

        Reprice("A", June(5), 110);

        Mentions(Assert.Single(AttributionRemarks(June(5))), "different versions of the data");
        Assert.Empty(AttributionRemarks(June(4)));
        ApproveCorrection();
        Assert.Empty(AttributionRemarks(June(5)));
    }

    [Fact]
    public void A_level_that_is_a_hundred_times_off_is_left_out_with_a_finding_that_holds_no_close()
    {
        StartWith(World);
        Supply("levels.csv", "date,name,level\n2024-06-03,World,200\n2024-06-04,World,20000\n2024-06-05,World,204");
        RunTo(June(5));

        var finding = Assert.Single(OpenFindings);
        Assert.Equal((FindingKind.LevelJump, "WORLD levels"), (finding.Kind, finding.Subject));
        Assert.Equal([200, 204], Comparison.Levels.Parent.Points.Select(point => point.Value));
        Mentions(Comparison.Remarks[0], "level of 2024-06-04 is 100 times that of 2024-06-03");

        Supply("levels.csv", "date,name,level\n2024-06-04,World,202");
        Assert.Empty(OpenFindings);
        Assert.Equal(3, Comparison.Levels.Parent.Points.Count);
    }

    [Fact]
    public void A_period_that_starts_in_a_hole_is_said_to_be_left_out()
    {
        History(July(19));
        StartWith(World);
        Supply("levels.csv", "date,name,level\n2024-06-03,World,200\n2024-07-19,World,204");

        Assert.Contains("The parent has no level near the start of these periods: 1 month.", Comparison.Remarks);
    }

    private void StartWith(string parent) => Start(Book("top", "count: 3", parent));

    private IReadOnlyList<string> AttributionRemarks(DateOnly to) =>
        Get<ReturnAttributions>().Of(Series, to: to).Attribution.Remarks;
}
