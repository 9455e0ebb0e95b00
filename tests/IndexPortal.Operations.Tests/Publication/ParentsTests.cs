using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Operations.Tests.Publication;

/// <summary>The parent of the top index. All five companies are worth 250,000.</summary>
public class ParentsTests : PortalTest
{
    private const string Everyone = "parent: {name: All five, selection: [{step: candidates, section: P}]}";

    [Fact]
    public void Our_parent_follows_each_close_and_each_correction_and_shows_no_later_day()
    {
        Start(TopWith(Everyone));
        Assert.Equal("All five (our calculation)", ParentOf("TOP").MarkedName);

        RunTo(June(5), "D=45");
        Assert.Equal([1000, 1000, 1020], LevelsOf("TOP"));

        // The index lacks D and E, which are 55 of the parent's 255. A is 100 of 200 and of 255.
        var comparison = Comparison();
        Assert.Equal(-0.02, comparison.Periods.Single().Return.Difference.Value, precision: 12);
        Assert.Equal(55.0 / 255, comparison.Portfolio.ActiveShare, precision: 12);
        Assert.Equal(0.5 - (100.0 / 255), comparison.Portfolio.Overweights[0].Difference, precision: 12);
        Assert.Equal(["Dogwood", "Elm"], comparison.Portfolio.Underweights.Select(company => company.Name));
        Assert.Equal(new SideBySide(3, 5), comparison.Portfolio.Constituents);

        Reprice("E", June(4), 12.5);
        Reprice("D", June(6), 41);
        Assert.Equal([1000, 1010, 1020], LevelsOf("TOP"));
        Assert.Equal(45, ParentOf("TOP").ConstituentsOn(June(6)).Single(held => held.Id == "D").Close);
        Assert.Equal([June(4), June(5)], ParentOf("TOP").Walk(June(3), June(30)).Select(day => day.Date));
    }

    [Fact]
    public void A_tax_rate_that_only_the_parent_lacks_stops_neither_the_index_nor_the_other_series()
    {
        var text = TopWith(Everyone).Texts[0].Yaml.Replace("kind: gross", "kind: net", StringComparison.Ordinal);
        Data("actions.csv", "date,id,type,amount\n2024-06-04,E,dividend,0.1");

        Start(Extending("example-equal-weight", text));

        Assert.Equal(1000, Level(June(4), "TOPG"));
        Assert.Equal([1000, 1000], LevelsOf("TOP"));
        Assert.Null(ParentOf("TOP").Problem);
        Assert.StartsWith("The parent cannot be calculated from 2024-06-04", ParentOf("TOPG").Problem);
    }

    [Fact]
    public void A_parent_in_the_portal_gives_its_series_of_the_same_kind()
    {
        Start(TopWith("parent: {series: SMALL}"), Small);
        RunTo(June(5), "D=45");

        var parent = ParentOf("TOPG");

        Assert.Equal(("SMALLG", false), (parent.Code, parent.IsOurs));
        Assert.Equal([1000, 1000, 1100], LevelsOf("TOPG"));
        Assert.Equal(["D", "E"], parent.ConstituentsOn(June(5)).Select(held => held.Id));
        Assert.Equal([June(3), June(4)], parent.Walk(June(3), June(5)).Select(day => day.Before.Date));
    }

    [Fact]
    public void Delivered_levels_serve_only_their_own_kind_and_change_no_closed_day()
    {
        Start(TopWith("parent: {levels: [{name: World, kind: price, currency: EUR}]}"));

        var delivery = Deliver(
            "levels.csv",
            "date,name,level\n2024-06-03,WORLD,200\n2024-06-04,WORLD,202\n2024-06-05,WORLD,204"
        );

        Assert.Equal(June(5), delivery.ChangesFrom);
        Assert.Equal([200, 202], LevelsOf("TOP"));
        Assert.Null(ParentOf("TOP").ConstituentsOn(June(4)));
        Assert.Null(ParentOf("TOPG").Track);
        Assert.Contains("no series of gross return in EUR", ParentOf("TOPG").Problem, StringComparison.Ordinal);
    }

    [Fact]
    public void Withdrawn_levels_leave_the_factsheet()
    {
        Start(TopWith("parent: {levels: [{name: World, kind: price, currency: EUR}]}"));
        var delivery = Deliver("levels.csv", "date,name,level\n2024-06-03,World,200\n2024-06-04,World,202");
        Assert.Equal(0.01, Comparison().Periods.Single().Return.Parent.Value, precision: 12);

        Get<WithdrawalDesk>().Withdraw(Operator, delivery.Id, "They are another index's.");
        Drain();

        Assert.False(Comparison().HasFigures);
        Assert.Empty(Comparison().Periods);
        Assert.Equal(["The parent has no level of price return in EUR by 2024-06-04."], Comparison().Remarks);
    }

    [Fact]
    public void Our_parent_takes_new_share_counts_when_a_moved_review_takes_effect()
    {
        StartWithNewSharesOfD();

        var dates = new ReviewDates("", June(11), June(17), June(21), June(21), June(25));
        Reviews.Move(Operator, Review.Id, dates, "The exchange is moving its systems.");
        RunTo(June(11));
        SignOff();
        RunTo(June(26));

        Assert.Equal([1000, 1000, 1200], new[] { June(21), June(24), June(25) }.Select(SharesOfDInParent));
        Assert.Null(ParentOf("TOP").Problem);
    }

    [Fact]
    public void Our_parent_keeps_its_share_counts_if_the_review_is_cancelled()
    {
        StartWithNewSharesOfD();
        RunTo(June(11));

        Approve(Request(Asking(RulingKind.CancelReview)));
        RunTo(June(24));

        Assert.Equal(1000, SharesOfDInParent(June(24)));
        Assert.Equal(June(24), ParentOf("TOP").Track.To);
    }

    [Fact]
    public void A_stored_file_without_a_parent_takes_that_of_the_shipped_one()
    {
        var stored = Extending("low-carbon-100", "parent:").Read();

        Assert.Null(stored.Parent);
        Assert.Equal("Europe's 300 largest", Provenance.Parent(stored).BookFor(stored).Name);
    }

    private static RuleBookFile TopWith(string parent) => Book("top", "count: 3", parent);

    /// <summary>The parent is read once, so that it has a history on the review's first dates to give up.</summary>
    private void StartWithNewSharesOfD()
    {
        Start(TopWith(Everyone));
        Supply("shares.csv", "date,id,shares,free_float\n2024-06-06,D,1200,1");
        Assert.Equal(1000, SharesOfDInParent(June(4)));
    }

    private double SharesOfDInParent(DateOnly day) =>
        ParentOf("TOP").ConstituentsOn(day).Single(held => held.Id == "D").Shares;

    private ParentComparison Comparison() => Get<Factsheets>().Of(Get<Catalogue>().Find("TOP")).Parent;

    private Parent ParentOf(string code) => Get<Parents>().Of(Get<Catalogue>().Find(code));

    private IEnumerable<double> LevelsOf(string code) => ParentOf(code).Track.Points.Select(point => point.Value);
}
