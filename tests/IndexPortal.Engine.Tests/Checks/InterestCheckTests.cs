using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Checks;

/// <summary>The index has an excess return series on the rate ESTR.</summary>
public class InterestCheckTests
{
    private const string Series =
        "series: [{code: P, name: Price, kind: price}, "
        + "{code: X, name: Excess, kind: excess_return, of: P, interest: estr, days_in_year: 360}]";

    private static readonly RuleBook Excess = Over(EW, $"extends: {EW}\n{Series}");

    [Theory]
    [InlineData(1.58, 2.33, 1.33)]
    [InlineData(-0.083, 0.662, 0.66)]
    [InlineData(0.005, 0.5, 0.02)]
    [InlineData(0.1, 0.001, -0.004)]
    [InlineData(0.76, 0.01, 0)]
    [InlineData(40, 45, 50)]
    public void Central_banks_steps_and_rates_around_zero_raise_nothing(double first, double second, double third) =>
        Rates(first, second, third).Raises(kind: null, Excess);

    [Theory]
    [InlineData(3.5, 5.3, 5.3, "goes from 3.5% to 5.3% (interest.csv, line 3)")]
    [InlineData(3.5, -3.5, 3.5, "goes from 3.5% to -3.5%")]
    [InlineData(3.5, 0.035, 0.035, "like a fraction")]
    [InlineData(-0.56, -0.0056, -0.56, "like a fraction")]
    [InlineData(3.5, 350, 351, "like basis points")]
    [InlineData(350, 351, 352, "outside the usual")]
    [InlineData(-56, -57, -56, "outside the usual")]
    public void A_fault_raises_one_finding(double first, double second, double third, string cause)
    {
        var finding = Assert.Single(Rates(first, second, third).Findings(Excess));

        Assert.Equal((FindingKind.DoubtfulInterest, Severity.Serious), (finding.Kind, finding.Severity));
        Mentions(finding.Detail, cause);
    }

    [Fact]
    public void A_second_spike_is_not_taken_for_the_end_of_the_first() =>
        Assert.Contains(Rates(3.5, 35, 3.5, 35).Findings(Excess), finding => finding.Date == Thu);

    [Fact]
    public void A_rate_in_basis_points_since_before_the_first_day_is_found() =>
        Assert.Equal(Mon, Assert.Single(Rates(350, 351, 352).Findings(Excess, from: Wed)).Date);

    [Fact]
    public void The_rule_book_can_allow_larger_steps() =>
        Rates(3.5, 5.3).Raises(kind: null, Over(EW, $"extends: {EW}\n{Series}\nchecks: {{interest_move: 2%}}"));

    [Theory]
    [InlineData("ESTER", 2, 3.51, true)]
    [InlineData("ESTER", 1, 3.51, false)] // ESTR has its own row
    [InlineData("ESTR3M", 2, 3.51, false)]
    [InlineData("SONIA", 2, 3.51, false)]
    [InlineData("ESTER", 2, 7, false)]
    public void A_like_name_that_takes_over_is_found(string name, int day, double percent, bool isFound)
    {
        var market = Rates(3.5, 3.5);
        market.Tables.Interest.Add(new InterestRow(Mon.AddDays(day), name, percent, default));

        market.RaisesIf(isFound, FindingKind.DoubtfulInterest, Excess);
    }

    [Fact]
    public void Only_an_index_that_uses_the_rate_is_concerned()
    {
        var market = Rates(3.5, 350);
        var subject = Assert.Single(market.Findings(Excess)).Subject;

        Assert.Empty(market.Findings(Book(EW)));
        Assert.Contains(subject, Subjects(Excess));
        Assert.DoesNotContain(subject, Subjects(Book(EW)));

        IReadOnlySet<string> Subjects(RuleBook book) =>
            new DataChecker(new IndexCalculator(book, market.Build())).Subjects(market.Launch(book).State(Mon));
    }

    private static TestMarket Rates(params double[] percents)
    {
        var market = TestMarket.Three();
        foreach (var (day, percent) in percents.Index())
        {
            var origin = new Origin("interest.csv", day + 2);
            market.Tables.Interest.Add(new InterestRow(Mon.AddDays(day), "ESTR", percent, origin));
        }

        return market;
    }
}
