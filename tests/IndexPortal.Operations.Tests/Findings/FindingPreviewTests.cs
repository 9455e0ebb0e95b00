using IndexPortal.Operations.Evening;

namespace IndexPortal.Operations.Tests.Findings;

public class FindingPreviewTests : PortalTest
{
    [Fact]
    public void A_finding_shows_the_company_its_closes_its_weight_and_the_level_under_each_choice()
    {
        Start(Top, Small);
        RunTo(June(5), "A=11");
        var deliveries = Read(db => db.Deliveries.Count());

        var outlook = Outlook(110);

        Assert.Equal(("Alder", "EUR"), (outlook.Name, outlook.Unit));
        Assert.Equal([100, 100, 11], outlook.Recent.Select(close => close.Value));
        var top = Assert.Single(outlook.Indices);
        Near(0.5, top.Weight);
        Near(1000, top.Previous[0].Exact);

        // (11 + 50 + 50) ÷ 0.2 and (110 + 50 + 50) ÷ 0.2.
        Near(555, top.AsDelivered.Levels[0].Exact);
        Near(1050, top.AsTyped.Levels[0].Exact);
        Assert.Equal(deliveries, Read(db => db.Deliveries.Count()));
    }

    [Theory]
    [InlineData(100.1, 0, 1000.5)]
    [InlineData(110, 1, null)]
    public void It_foretells_whether_the_typed_close_goes_out_by_itself(double typed, int causes, double? published)
    {
        Start(Book("top", "count: 3", "gate: {hand_effect: 0.001}"));
        RunTo(June(5), "A=11");
        var holds = Outlook(typed).Indices[0].AsTyped.Holds;

        Get<FindingDesk>().Correct(Operator, OpenFindings[0].Id, typed, "From the exchange.");
        Drain();

        Assert.Equal(published, Level(June(5)));
        Assert.Equal(causes, holds.Count);
        Assert.All(holds, text => Mentions(text, "5% of the level"));
    }

    [Fact]
    public void A_finding_on_a_closed_day_says_which_choice_changes_published_levels()
    {
        Start();
        RunTo(June(5));
        Reprice("A", June(5), 10);

        var top = Assert.Single(Outlook(100).Indices);

        Near(550, top.AsDelivered.Levels[0].Exact);
        Near(1000, top.AsTyped.Levels[0].Exact);
        Assert.Equal((true, false), (top.AsDelivered.Corrects, top.AsTyped.Corrects));
    }

    [Fact]
    public void A_rate_shows_its_recent_values_and_the_index_that_is_in_that_currency()
    {
        Data("fx.csv", "date,currency,rate\n2024-06-03,USD,1.25\n2024-06-04,USD,1.25");
        Start(Book("top", "count: 3", "currency: USD"), Small);
        Supply("fx.csv", "date,currency,rate\n2024-06-05,USD,0.8");
        RunTo(June(5));

        var outlook = Outlook(1.3);

        Assert.Equal([1.25, 1.25, 0.8], outlook.Recent.Select(rate => rate.Value));
        Near(1000 * 0.8 / 1.25, Assert.Single(outlook.Indices).AsDelivered.Levels[0].Exact);
        Near(1000 * 1.3 / 1.25, outlook.Indices[0].AsTyped.Levels[0].Exact);
    }

    [Fact]
    public void A_dividend_that_is_still_ahead_is_worked_on_the_last_closes()
    {
        Start();
        Enter(Event("A", June(6), ActionType.Dividend) with { Amount = 20 });

        var top = Assert.Single(Outlook(2).Indices);

        // On the last closes, the gross series gains 20,000 or 2,000 over a divisor of 200.
        Assert.Equal(June(6), top.Date);
        Near(1100, top.AsDelivered.Levels[1].Exact);
        Near(1010, top.AsTyped.Levels[1].Exact);
    }

    [Theory]
    [InlineData(0, "above zero")]
    [InlineData(double.NaN, "like 1234.56")]
    public void A_value_that_could_not_be_stored_has_no_preview(double typed, string message)
    {
        Start();
        RunTo(June(5), "A=11");

        Refused(() => Outlook(typed), message);
        Assert.Null(Outlook(null).Indices[0].AsTyped);
    }

    private FindingOutlook Outlook(double? typed) =>
        Get<FindingPreview>().Of(Operator, Assert.Single(OpenFindings).Id, typed);
}
