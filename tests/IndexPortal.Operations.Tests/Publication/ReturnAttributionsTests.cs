using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Publication.Attribution;

namespace IndexPortal.Operations.Tests.Publication;

/// <summary>The index has A at 50% and B and C at 25%. All five weigh 40%, 20%, 20%, 16% and 4%.</summary>
public class ReturnAttributionsTests : PortalTest
{
    internal const string Everyone = "parent: {name: All five, selection: [{step: candidates, section: P}]}";

    private const string Industries =
        "id,currency,industry\nA,EUR,Energy\nB,EUR,Banks\nC,EUR,Banks\nD,EUR,Energy\nE,EUR,Banks";

    private const string Series = """
        series:
          - {code: TOP, name: Price, kind: price}
          - {code: USD, name: In dollars, kind: price, currency: USD}
          - {code: CONV, name: Converted, kind: converted, of: TOP, currency: USD}
          - {code: DEC, name: Decrement, kind: decrement, of: TOP, rate: 3.65%, days_in_year: 365}
          - {code: TWICE, name: Twice, kind: leveraged, of: TOP, factor: 2, interest: ESTR, days_in_year: 360}
        """;

    private static readonly RuleBookFile AgainstEveryone = Book("top", "count: 3", Everyone);

    [Fact]
    public void Two_days_are_linked_by_the_logarithms_of_their_returns()
    {
        Data("securities.csv", Industries);
        Start(AgainstEveryone);
        RunTo(June(5), "A=110");
        RunTo(June(6), "D=53");

        var both = Of("TOP");

        // The index makes 5% and then nothing. The parent makes 4% and then 5%.
        var whole = Factor(0.05, 0.092);
        var first = Factor(0.05, 0.04) / whole;
        var second = Factor(0, 0.05) / whole;
        Near(-0.042, both.Difference);
        Near((first * 0.1 * 0.06) + (second * ((110.0 / 210) - (110.0 / 260)) * -0.05), Effect(both, "A"));
        Near((first * -0.16 * -0.04) + (second * -40 / 260 * (0.325 - 0.05)), Effect(both, "D"));

        // In the parent, Energy goes from 140 to 150 and to 163.
        var energy = both.Result.Industries.Single(group => group.Name == "Energy").Effects;
        Near((first * 0.56 * (0.1 - (10.0 / 140))) + (second * 150 / 260 * -13 / 150), energy.Selection);
        Near(0, both.Result.Rounding);
    }

    [Fact]
    public void A_parent_stands_still_on_its_holiday_and_no_period_starts_or_ends_there()
    {
        History(June(18));
        History(June(20), "A=110 D=45");
        Start(Book("top", "count: 3", "parent: {series: SMALL}"), SmallInNewYork());

        var both = Of("TOP", June(19), June(20));

        // New York is shut on the 19th, when the index makes 5%. The parent makes its 10% a day later.
        var whole = Factor(0.05, 0.1);
        var first = Factor(0.05, 0) / whole;
        var second = Factor(0, 0.1) / whole;
        Assert.Equal((June(18), June(20), true), (both.From, both.To, both.IsCutToParent));
        Near((first * 0.5 * 0.1) + (second * 110 / 210 * -0.1), Effect(both, "A"));
        Near(second * -0.8 * (0.125 - 0.1), Effect(both, "D"));
        Assert.Equal(June(18), Of("TOP", to: June(19)).To);
    }

    [Fact]
    public void The_two_returns_are_the_factsheets_also_where_a_month_starts_on_the_parents_holiday()
    {
        History(June(18));
        History(July(19), "A=110 D=45");
        Start(Book("top", "count: 3", "parent: {series: SMALL}"), SmallInNewYork());
        var top = Get<Catalogue>().Find("TOP");

        var month = Get<ReturnAttributions>().Of(top, track => track.LastMonths(1), to: null).Attribution;

        var compared = Get<Factsheets>().Of(top).Parent.Periods.Single(period => period.Period == "1 month");
        Assert.Equal(compared.Return, new SideBySide(month.Return, month.ParentReturn));
        Near(0.05, month.Return);
        Near(0.1, month.ParentReturn);
    }

    [Theory]
    [InlineData("DEC", 0.0499, 0.04, 0.1 * (0.1 - 0.04), -0.0001)]
    [InlineData("CONV", 0.155, 0.144, 0.1 * (0.1 - 0.04), 0.001)]
    [InlineData("USD", 0.155, 0.144, 0.1 * (0.21 - 0.144), null)]
    public void A_series_that_follows_another_has_an_overlay_and_one_with_its_own_currency_has_none(
        string code,
        double ofIndex,
        double ofParent,
        double ofAlder,
        double? overlay
    )
    {
        StartWithSeries();

        var day = Of(code);

        Near(ofIndex, day.Return);
        Near(ofParent, day.ParentReturn);
        Near(ofAlder, Effect(day, "A"));
        Assert.Equal(overlay, day.Overlay is { } own ? Math.Round(own, 10) : null);
    }

    [Fact]
    public void A_leveraged_series_points_to_its_underlying()
    {
        StartWithSeries();

        var answer = Get<ReturnAttributions>().Of(Get<Catalogue>().Find("TWICE"));

        Assert.Equal((null, "TOP"), (answer.Attribution, answer.SeeInstead));
    }

    [Fact]
    public void A_removal_by_exception_costs_the_index_alone()
    {
        Start(AgainstEveryone);
        Approve(Request(Asking(RulingKind.RemovalTerms, "B") with { Date = June(6), Price = 20 }));
        RunTo(June(7));

        var all = Of("TOP");

        // A quarter of the index loses 60%.
        Near(-0.15, all.Difference);
        Assert.All(all.Result.Companies, company => Near(company.Id == "B" ? -0.15 : 0, company.Effect));
    }

    [Fact]
    public void A_correction_shows_only_once_it_is_approved()
    {
        Start(Book("top", "count: 3", "parent: {series: SMALL}"), Small);
        RunTo(June(6));
        Reprice("A", June(5), 110);
        Assert.All(Of("TOP", to: June(5)).Result.Companies, company => Near(0, company.Effect));
        Assert.All(Of("TOP", from: June(5)).Result.Companies, company => Near(0, company.Effect));

        ApproveCorrection();

        // A is half of the index and rose by a tenth, while the parent stood still.
        Near(0.05, Effect(Of("TOP", to: June(5)), "A"));
    }

    [Fact]
    public void A_correction_that_restates_nothing_is_a_part_of_its_own()
    {
        var dividend = Event("A", June(5), ActionType.Dividend) with { Amount = 2 };
        Start(Book("top", "count: 3", "parent: {series: SMALL}"), Small);
        Enter(dividend);
        RunTo(June(13));
        Enter(dividend with { Cancelled = true });
        Near(0.01, Effect(Of("TOPG"), "A"));

        ApproveCorrection();
        RunTo(June(14));

        // The published levels stay at 1010 from the 5th, and are back at 1000 on the 14th.
        var before = Of("TOPG", to: June(12));
        Near(0.01, before.Return);
        Near(0.01, before.Result.Corrections);
        Near(0, Effect(before, "A"));
        Near(-10.0 / 1010, Of("TOPG", from: June(12)).Result.Corrections);
        Assert.Equal(0, Of("TOPG").Result.Corrections);
    }

    [Fact]
    public void A_kept_month_is_worked_out_again_after_a_change_of_its_groups_or_its_closes()
    {
        Data("securities.csv", Industries);
        History(July(31));
        Start(AgainstEveryone);
        Near(0.56, EnergyInParent());

        Supply("securities.csv", "id,currency,industry\nD,EUR,Banks");
        Near(0.4, EnergyInParent());

        // The parent makes 2% on July's last day.
        Reprice("D", July(31), 45);
        Near(-0.16 * (0.125 - 0.02), Effect(Of("TOP"), "D"));

        // The data is there before the approval, so only the index's new run tells that the month has changed.
        Reprice("A", July(31), 110);
        Near(0, Of("TOP").Return);
        ApproveCorrection();
        Near(0.1 * (0.1 - 0.06), Effect(Of("TOP"), "A"));

        double EnergyInParent() => Of("TOP").Result.Industries.Single(group => group.Name == "Energy").ParentWeight;
    }

    /// <summary>Cariño's factor.</summary>
    private static double Factor(double index, double parent) =>
        (Math.Log(1 + index) - Math.Log(1 + parent)) / (index - parent);

    private static double Effect(PublishedAttribution attribution, string id) =>
        attribution.Result.Companies.Single(company => company.Id == id).Effect;

    private static RuleBookFile SmallInNewYork() => Book("small", "count: 2, order: lowest_first", "calendar: XNYS");

    /// <summary>In one day, A and the euro both gain a tenth.</summary>
    private void StartWithSeries()
    {
        Data("fx.csv", "date,currency,rate\n2024-06-03,USD,1.25\n2024-06-04,USD,1.375");
        Data("interest.csv", "date,name,percent\n2024-06-03,ESTR,3.6\n2024-06-04,ESTR,3.6");
        History(June(3));
        History(June(4), "A=110");
        Start(new RuleBookFile([new RuleBookText("series.yaml", Series), .. AgainstEveryone.Texts]));
    }

    private PublishedAttribution Of(string code, DateOnly? from = null, DateOnly? to = null)
    {
        var answer = Get<ReturnAttributions>().Of(Get<Catalogue>().Find(code), from, to);
        Assert.True(answer.Attribution is not null, $"{answer.Problem} {Log.LastOrDefault()}");
        return answer.Attribution;
    }
}
