using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.RuleBooks;
using static IndexPortal.Engine.Tests.Support.DerivedSeries;

namespace IndexPortal.Engine.Tests.Gating;

/// <summary>The gate on Friday's close, which needs Thursday's interest rate and Friday's exchange rates.</summary>
public class SeriesRateTests
{
    private const string Hedged = "H, kind: hedged, of: PUSD, hedge_ratio: 100%, open_forward_at: interpolated";

    [Fact]
    public void A_daily_interest_rate_is_awaited_until_it_comes()
    {
        var market = Week().Interest(3.6, Mon, Tue, Wed);

        var verdict = Judge(market, With(Twice));

        Assert.Equal(GateOutcome.Waiting, verdict.Outcome);
        Mentions(Assert.Single(verdict.Causes).Text, "ESTR of 2024-04-11", "X2", "The last is of 2024-04-10");
        Assert.Contains(new SourceArrival("Interest rate ESTR", ArrivalStatus.Awaited, 1, 1, 0), verdict.Arrivals);
        Assert.Empty(Judge(market.Interest(3.6, Thu), With(Twice)).Causes);
    }

    [Fact]
    public void A_daily_rate_that_has_stopped_is_still_awaited_the_day_after() =>
        Assert.Equal(GateOutcome.Waiting, Judge(Week().Interest(3.6, Mon.AddDays(-3), Mon, Tue), With(Twice)).Outcome);

    [Fact]
    public void A_daily_rate_with_only_two_rows_is_still_awaited() =>
        Assert.Equal(GateOutcome.Waiting, Judge(Week().Interest(3.6, Mon, Tue), With(Twice)).Outcome);

    [Fact]
    public void A_row_with_a_wrong_year_does_not_end_the_wait()
    {
        var market = Week().Interest(3.6, Mon, Tue, Wed, Thu.AddYears(1));

        Assert.Equal(GateOutcome.Waiting, Judge(market, With(Twice)).Outcome);
    }

    [Fact]
    public void A_rate_that_comes_only_when_it_changes_is_not_awaited()
    {
        var market = Week().Interest(3.6, LongAgo, Mon.AddDays(-40), Wed).Rate("USD", LongAgo, 1.25);

        Assert.Empty(Judge(market, With(Twice, InDollars)).Causes);
    }

    [Fact]
    public void A_rate_is_not_awaited_on_its_own_holiday()
    {
        Assert.Empty(Judge(Week().Interest(3.6, Mon, Tue, Wed).Holiday("ESTR", Thu), With(Twice)).Causes);
        Assert.Empty(Judge(Week().Interest(3.6, Mon, Tue, Wed, Fri), With(Twice)).Causes);
    }

    [Fact]
    public void A_dollar_rate_is_not_awaited_for_a_holiday_in_New_York()
    {
        var book = With(InDollars, "ER, kind: excess_return, of: PUSD, " + Terms);
        var market = Week().Rate("USD", LongAgo, 1.25).Interest(3.6, Mon, Tue, Wed);

        Assert.Equal(GateOutcome.Waiting, Judge(market, book).Outcome);
        Assert.Empty(Judge(market.Holiday("XNYS", Thu), book).Causes);
    }

    [Fact]
    public void The_rate_of_a_series_currency_is_awaited_although_no_constituent_needs_it()
    {
        var market = Dollars(Week(), Mon, Tue, Wed, Thu);

        Assert.Empty(Judge(market, With()).Causes);
        Mentions(Assert.Single(Judge(market, With(InDollars)).Causes).Text, "rate of USD", "PUSD");
        market.Rate("USD", Fri, 1.25);
        Assert.Empty(Judge(market, With(InDollars)).Causes);
        Mentions(Assert.Single(Judge(market, With(InDollars, Hedged)).Causes).Text, "forward rate of USD", "for H.");
    }

    [Fact]
    public void History_lists_a_late_interest_rate_exchange_rate_and_forward_once_each()
    {
        var market = Dollars(Week(), Mon, Tue, Wed).Rate("USD", Thu, 1.25).Interest(3.6, Mon, Tue, Thu);
        var calculator = new IndexCalculator(With(Twice, InDollars, Hedged), market.Build());

        var findings = new IndexHistory(calculator, new Launch(Mon)).Findings;

        Assert.Collection(
            findings.Where(finding => finding is { Kind: FindingKind.ClosesAwaited, Severity: Severity.Warning }),
            finding => Mentions($"{finding}", "2024-04-11", "ESTR of 2024-04-10"),
            finding => Mentions($"{finding}", "2024-04-12", "The day's rate of USD")
        );
        var forward = Assert.Single(findings, finding => $"{finding}".Contains("forward", StringComparison.Ordinal));
        Assert.Equal((FindingKind.StaleForwardRate, Thu), (forward.Kind, forward.Date.Value));
    }

    [Fact]
    public void Leverage_and_currency_are_no_gap_between_series()
    {
        var book = With("X5, kind: leveraged, of: P, factor: -5, " + Terms, "U, kind: gross, currency: USD");

        // The index gains 5%, and the euro 6%.
        var market = Dollars(Week(lastOfA: 110), Mon, Tue, Wed, Thu).Rate("USD", Fri, 1.325).Interest(3.6, LongAgo);

        Assert.Empty(Judge(market, book).Causes);
    }

    [Fact]
    public void A_rate_in_the_wrong_unit_holds_the_close()
    {
        var inverted = Dollars(Week(), Mon, Tue, Wed, Thu).Rate("USD", Fri, 0.8);
        var inBasisPoints = Week().Interest(3.6, LongAgo).Interest(360, Thu);
        var book = With("S3, kind: leveraged, of: P, factor: -3, " + Terms);

        Near(-0.36, Assert.Single(Judge(inverted, With(InDollars)).Causes).Value);
        Near(0.04, Assert.Single(Judge(inBasisPoints, book).Causes).Value);
    }

    [Fact]
    public void A_rate_by_hand_counts_with_its_effect_on_the_series()
    {
        var market = Dollars(Week(), Mon, Tue, Wed, Thu).Rate("USD", Fri, 1.275);
        market.Interest(3.6, LongAgo).Interest(4.1, Thu);
        var byHand = new GateContext([new("ESTR", Thu, "olive", "typed it"), new("USD", Fri, "olive", "typed it")]);

        var causes = Judge(market, With(Twice, InDollars), byHand).Causes;

        // Half a point for a year, since this rate stands until it is replaced, and the dollar's move on all of PUSD.
        Assert.Equal([0.005, 0.02], causes.Select(cause => Math.Round(cause.Value, 8)));
    }

    private static TestMarket Week(double lastOfA = 100)
    {
        var market = TestMarket.Three();
        foreach (var day in new[] { Tue, Wed, Thu, Fri })
        {
            market.Close("A", day, day == Fri ? lastOfA : 100).Close("B", day, 50).Close("C", day, 50);
        }

        return market;
    }

    private static TestMarket Dollars(TestMarket market, params DateOnly[] days) =>
        days.Aggregate(market, (built, day) => built.Rate("USD", day, 1.25, forward: 1.25));

    private static Verdict Judge(TestMarket market, RuleBook book, GateContext context = null)
    {
        var run = market.TakeOver(book, Thu);
        var close = run.Calculator.Do(run.State(), WorkKind.Close);
        return new CloseGate(run.Calculator).Judge(run.State(), close, context ?? GateContext.None);
    }
}
