using IndexPortal.Operations.DailyFiles;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Operations.Tests.Publication;

/// <summary>What the public site reads, so that its queries too are run on each database.</summary>
public class ReadingTests : PortalTest
{
    public ReadingTests()
    {
        Start();
        RunTo(June(11), "A=116 C=44 D=46");
        SignOff();
        RunTo(June(24));
    }

    private PublishedSeries Series => Get<Catalogue>().Find("top");

    [Fact]
    public void Levels_compositions_and_figures()
    {
        Assert.Equal([1050, 1050], Get<Factsheets>().Glances().Select(glance => glance.Series.Last.Published));
        Assert.Equal((June(24), 1050), (Get<Factsheets>().Of(Series).Date, Get<Factsheets>().Of(Series).Level));
        Assert.Equal(["A", "B", "D"], Get<Catalogue>().Composition(Series).Constituents.Select(held => held.Id));
        Near(1, Get<Comparisons>().Of([Series, Get<Catalogue>().Find("TOPG")], null, track => track)[1].Overlap);
        Assert.Equal([1000, 1050], Get<LiveLevels>().Bars(Series, June(4), June(5)).Select(bar => bar.Close));
        Assert.Equal(June(24), Get<DailyFileShelf>().List("top").Max(file => file.Date));
    }

    [Fact]
    public void Reviews_notices_and_rules()
    {
        var rules = Series.Index;
        var notices = Get<Notices>().List("top").Items;

        Assert.Equal([2, 1], notices.Select(notice => notice.Number));
        Assert.Equal(June(21), Get<Notices>().ReviewOf(Get<Notices>().Find(2)).Dates.Effective);
        Assert.NotNull(Get<PublicReviews>().Result(rules, June(21)));
        Assert.Contains(Get<Diary>().Between(June(1), June(30), "top", withDividends: true), entry =>
            entry.Date == June(21)
        );
        Assert.Contains(Get<Diary>().Feed(null, withDividends: false), entry => entry.Date == June(21));
        Assert.Single(Get<Library>().Versions(Assert.Single(Get<Library>().Indices())));
        Assert.Empty(Get<Consultations>().All());
        Assert.Empty(Get<ClimateRecords>().Intensities(rules));
        Assert.NotNull(Get<PublicLabels>().Of(rules));
    }
}
