using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Evening;

namespace IndexPortal.Operations.Tests.Evening;

/// <summary>The right data is in before the close time, and then one person changes some of it.</summary>
public class EditTests : EveningTest
{
    private Delivery rate;

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void Changing_most_or_all_of_a_small_exchanges_closes_is_an_edit(int count)
    {
        OpenEarly();
        Send(Closes(Wednesday, French[..count], 106));

        AssertHeldForHand();
    }

    [Fact]
    public void The_vendors_mend_of_one_exchanges_file_needs_nobody()
    {
        Open();
        SendRate(Wednesday);
        Send(Closes(Wednesday, French, 88), Closes(Wednesday, German, 101), Closes(Wednesday, American, 126.25));
        Send(Closes(Wednesday, French, 103));

        Near(1015, World(Wednesday));
    }

    [Fact]
    public void Sending_back_the_second_of_two_slips_does_not_publish_the_first()
    {
        OpenEarly();
        Reprice("F0", Wednesday, 121);
        Reprice("F0", Wednesday, 122);
        AssertHeldForHand();

        SendBack();
        AssertHeldForHand();
        SendBack();
        Near(1010, World(Wednesday));
    }

    [Fact]
    public void A_rate_in_place_of_a_withdrawn_one_is_an_edit()
    {
        OpenEarly();
        Withdrawals.Withdraw(Operator, rate.Id, "The wrong delivery.");
        Supply("fx.csv", "date,currency,rate\n2024-07-03,USD,1.3");

        AssertHeldForHand();
    }

    [Fact]
    public void A_dividend_that_one_person_takes_away_is_held_and_comes_back_with_the_close()
    {
        OpenEarly();
        var dividend = Deliver("actions.csv", "date,id,type,amount\n2024-07-03,F0,dividend,4");
        Withdrawals.Withdraw(Operator, dividend.Id, "The wrong delivery.");
        AssertHeldForHand();

        SendBack();
        Near(1012, Level(Wednesday, "WORLDG"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_dividend_that_one_person_lowers_is_held_in_one_step_or_in_two(bool cancelsFirst)
    {
        OpenEarly();
        var dividend = Deliver("actions.csv", "date,id,type,amount\n2024-07-03,F0,dividend,4");
        if (cancelsFirst)
        {
            Withdrawals.Withdraw(Operator, dividend.Id, "The wrong delivery.");
        }

        // By itself, 0.4 on a weight of 5% is 0.02% of the level: far inside the limit.
        Deliver("actions.csv", "date,id,type,amount\n2024-07-03,F0,dividend,0.4");

        AssertHeldForHand();
    }

    [Fact]
    public void A_dividend_that_is_put_back_as_it_was_needs_nobody()
    {
        OpenEarly();
        Deliver("actions.csv", "date,id,type,amount\n2024-07-03,F0,dividend,0.4");
        Deliver("actions.csv", "date,id,type,amount\n2024-07-03,F0,dividend,4");
        Deliver("actions.csv", "date,id,type,amount,note\n2024-07-03,F0,dividend,0.4,again");
        At(Wednesday, "18:10");
        Drain();

        // 1010, and 0.4 × 1,000 shares ÷ 2,000.
        Near(1010.2, Level(Wednesday, "WORLDG"));
    }

    [Fact]
    public void The_preview_of_a_cancellation_says_that_the_close_will_be_held()
    {
        OpenEarly();
        Deliver("actions.csv", "date,id,type,amount\n2024-07-03,F0,dividend,0.4");
        var cancellation = new ActionRow(Wednesday, "F0", ActionType.Dividend, default) { Cancelled = true };

        var effects = Get<ActionDesk>().Preview(Operator, cancellation);

        Assert.Contains("bears on 5% of the index's weight", Assert.Single(effects[1].Holds), StringComparison.Ordinal);
    }

    [Fact]
    public void Sending_back_a_share_count_takes_one_decision_and_leaves_an_older_dividend_alone()
    {
        const string Limits = "float_adjusted_change: 10%, shares_change: 10%, free_float_change: 5%, inclusive: true";
        Open(events: $"share_updates: {{section: U, {Limits}, notice_trading_days: 2}}");
        Deliver("shares.csv", "date,id,shares,free_float\n2024-07-03,F0,1300,1");
        Get<ActionDesk>()
            .Save(Operator, new ActionRow(July(4), "F0", ActionType.Dividend, default) { Amount = 0.4 }, "Missed.");
        var day = Wednesday;
        for (; day <= July(12); day = EuronextCalendar.Instance.Next(day))
        {
            At(day, "18:10");
            SendDay(day, 100 + day.Day);
            if (World(day) is null)
            {
                break;
            }
        }

        var cause = Assert.Single(Row().Record.Verdict.Causes);
        Assert.DoesNotContain("dividend", cause.Text, StringComparison.Ordinal);
        SendBack();

        // Every stock is at the same price, and the dividend of 0.4 × 1,000 shares was paid on a value of 2,080,000.
        Near(10 * (100 + day.Day), World(day));
        Near(10 * (100 + day.Day) * (1 + (400 / 2_080_000.0)), Level(day, "WORLDG"));
        var corrections = Get<CorrectionDesk>().List(Operator, 1).Items;
        Assert.All(corrections, correction => Assert.Equal(CorrectionStatus.Applied, correction.Status));
        Assert.Equal("rejection", Assert.Single(Get<CorrectionDesk>().Get(Operator, corrections[0].Id).Causes).Source);
    }

    private void OpenEarly()
    {
        Open();
        At(Wednesday, "17:50");
        rate = Deliver("fx.csv", "date,currency,rate\n2024-07-03,USD,1.25");
        Send(Closes(Wednesday, European, 101), Closes(Wednesday, American, 126.25));
    }

    private void AssertHeldForHand()
    {
        At(Wednesday, "18:10");
        Drain();
        Assert.Equal((null, EveningState.Held), (World(Wednesday), Row().State));
        Assert.Contains(Row().Record.Verdict.Causes, cause => cause.Test == GateTest.ByHand);
    }
}
