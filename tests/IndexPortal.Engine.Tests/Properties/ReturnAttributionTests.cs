using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Analytics.Attribution;

namespace IndexPortal.Engine.Tests.Properties;

public class ReturnAttributionTests
{
    [Theory]
    [InlineData(CA, 1)]
    [InlineData(WS, 2)]
    [InlineData(LC, 3)]
    [InlineData(ESI, 4)]
    public void The_parts_sum_to_the_difference_across_reviews_and_events(string book, int seed)
    {
        var market = MarketData.From(new RandomMarket(seed).Tables);
        var launch = new Launch(RandomMarket.Start, 1000);
        var index = new IndexRun(RandomMarket.Rules(book), market, launch, RandomMarket.End);
        var parent = new IndexRun(RandomMarket.Rules(Global), market, launch, RandomMarket.End);
        Assert.All([SeriesKind.Price, SeriesKind.Net, SeriesKind.Gross], kind =>
        {
            var result = Attribute(index, parent, kind);
            var difference = (index.Level(kind) - parent.Level(kind)) / 1000;

            Assert.Equal(difference, ReturnAttribution.Total(result.Industries).Total, 1e-7);
            Assert.Equal(difference, ReturnAttribution.Total(result.Countries).Total, 1e-7);
            Assert.Equal(difference, result.Companies.Sum(company => company.Effect), 1e-7);
            Assert.Equal(0, result.Corrections);
        });
    }

    /// <summary>The example of docs/attribution.md.</summary>
    [Fact]
    public void The_worked_example()
    {
        var market = Three().Close("A", Tue, 110).Close("C", Tue, 45);

        var result = Attribute(market.TakeOver(CA, Tue, TestMarket.Hold("A")), market.TakeOver(CA, Tue));

        var banks = result.Industries.Single(group => group.Name == "Banks").Effects;
        Near(0.25 * ((0.2 / 3) - 0.025), banks.Allocation);
        Near(0.75 * (0.1 - (0.2 / 3)), banks.Selection);
        Near(0.25 * (0.1 - (0.2 / 3)), banks.Interaction);
        var energy = result.Industries.Single(group => group.Name == "Energy").Effects;
        Near(0.03125, energy.Allocation);
        Near(0.03125, energy.Total);
        Near(0.0375, result.Companies.Single(company => company.Id == "A").Effect);
    }

    [Fact]
    public void A_spin_off_counts_for_the_company_that_handed_it_out()
    {
        var market = Three().Company("N", null).Close("N", Tue, 20).Close("A", Tue, 80);
        market.Event("A", Tue, ActionType.SpinOff, ratio: (1, 1), other: "N");

        var result = Attribute(market.TakeOver(CA, Tue, TestMarket.Hold("A")), market.TakeOver(CA, Tue));

        Assert.All(result.Companies, company => Near(0, company.Effect));
    }

    [Fact]
    public void A_level_that_is_off_by_more_than_rounding_is_refused()
    {
        var run = Three().TakeOver(CA, Tue);

        Refused(() => Attribute(run, run, error: 0.02), "more than rounding");
    }

    private static TestMarket Three() =>
        new TestMarket()
            .Company("A", 100, "industry=Banks")
            .Company("B", 50, "industry=Banks")
            .Company("C", 50, "industry=Energy");

    private static ReturnAttribution Attribute(
        IndexRun index,
        IndexRun parent,
        SeriesKind kind = SeriesKind.Price,
        double error = 0
    )
    {
        var groups = new Classification(index.Calculator.Market);
        var sums = Attributor.Sums(
            Side(index, kind),
            Side(parent, kind),
            groups,
            [Day("2024-03-31"), RandomMarket.End]
        );
        return ReturnAttribution.Of([.. sums], new(1000, index.Level(kind) + error), new(1000, parent.Level(kind)));
    }

    private static AttributedSide Side(IndexRun run, SeriesKind kind)
    {
        var splitter = new DaySplitter(run.Calculator.Rules.Series.First(series => series.Kind == kind).Code);
        var days = run
            .Steps.Zip(run.Steps.Skip(1), (before, step) => new ClosedDay(run.Calculator, before.State, step))
            .Where(day => day.Date > day.Before.Date);
        return new AttributedSide(days.Select(splitter.Split), date =>
            run.Calculator.Constituents(run.Steps.Last(step => step.State.Date <= date).State)
        );
    }
}
