using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Tests.RuleBooks;

/// <summary>The first wrong level is Monday's.</summary>
public class CorrectionPolicyTests
{
    [Theory]
    [InlineData(LC, 15, true, true, true)]
    [InlineData(LC, 15, false, true, false)]
    [InlineData(LC, 16, true, false, false)]
    [InlineData(CA, 15, true, true, false)]
    [InlineData(CA, 16, true, false, false)]
    public void An_error_is_restated_within_five_trading_days_and_Low_Carbon_must_fix_one_that_carries_forward(
        string book,
        int found,
        bool carriesForward,
        bool restates,
        bool must
    ) =>
        Assert.Equal(
            (restates, must),
            Book(book).Corrections.For(Mon, new DateOnly(2024, 4, found), carriesForward, EuronextCalendar.Instance)
        );

    [Theory]
    [InlineData("2024-07-08", true)]
    [InlineData("2024-07-09", false)]
    public void The_period_can_be_in_months(string found, bool restates) =>
        Assert.Equal(
            restates,
            Over(CA, "corrections: {section: K, restate_within: 3 months}")
                .Corrections.For(Mon, Day(found), true, EuronextCalendar.Instance)
                .Restates
        );
}
