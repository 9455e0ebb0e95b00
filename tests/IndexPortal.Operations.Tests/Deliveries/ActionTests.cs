using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Operations.Tests.Deliveries;

public class ActionTests : PortalTest
{
    private static readonly ActionRow Special = Event("A", June(6), ActionType.SpecialDividend) with { Amount = 10 };

    public ActionTests() => Start(Top, Small);

    private ActionDesk Desk => Get<ActionDesk>();

    [Fact]
    public void An_event_has_the_effect_that_its_preview_showed_on_each_index()
    {
        var effects = Desk.Preview(Operator, Special);
        var shown = Assert.Single(effects[1].After);
        Assert.True(effects[0].IsNone);
        Assert.Equal((200, 190), (shown.DivisorBefore, shown.DivisorAfter));
        Assert.Equal(1, Read(db => db.Deliveries.Count()));

        Enter(Special);
        RunTo(June(5));
        RunTo(June(6), "A=90");
        Assert.Equal([shown], Adjustments(June(6)));
        Mentions(Assert.Single(Notices).Body, "Alder: special dividend", "from 200 to 190");
    }

    [Fact]
    public void A_cancelled_event_loses_its_treatment_and_can_be_entered_again()
    {
        Enter(Special);
        var effect = Desk.Preview(Operator, Special with { Cancelled = true })[1];
        Assert.Equal((1, 0), (effect.Before.Count, effect.After.Count));

        Enter(Special with { Cancelled = true });
        Assert.Empty(Get<SecurityDesk>().Get(Operator, "A").Actions.Entries);
        Enter(Special);
        Assert.Single(Get<SecurityDesk>().Get(Operator, "A").Actions.Entries);
    }

    [Fact]
    public void Of_two_dividends_on_one_day_one_can_be_cancelled()
    {
        var dividend = Event("A", June(5), ActionType.Dividend);
        Enter(dividend with { Amount = 1 });
        Enter(dividend with { Amount = 2 });
        Enter(dividend with { Amount = 1, Cancelled = true });
        RunTo(June(5));

        Near(1010, Level(June(5), "TOPG"));
    }

    [Fact]
    public void Cancelling_a_dividend_that_is_neither_of_the_days_two_cancels_nothing()
    {
        var dividend = Event("A", June(5), ActionType.Dividend);
        Enter(dividend with { Amount = 1 });
        Enter(dividend with { Amount = 2 });

        Refused(() => Enter(dividend with { Amount = 3, Cancelled = true }), "none has these terms");
    }

    [Fact]
    public void An_event_on_a_closed_day_shows_the_correction_that_it_would_raise()
    {
        var change = Assert.Single(
            Desk.Preview(Operator, Event("A", June(4), ActionType.Dividend) with { Amount = 2 })[1].Correction.Levels
        );

        Assert.Equal(("TOPG", 1000), (change.Series, change.Was));
        Near(1010, change.Is);
    }

    [Fact]
    public void What_makes_no_sense_is_refused_and_leaves_no_delivery()
    {
        var split = Event("A", June(6), ActionType.Split) with { New = 2, Old = 1 };
        Enter(split);

        Refused(() => Enter(split with { New = 3 }), "Cancel it first");
        Refused(() => Enter(Special with { Cancelled = true }), "to cancel");
        Refused(() => Enter(Special with { Amount = -1 }), "above zero");
        Refused(() => Enter(Special with { Id = "Z" }), "Z");
        Refused(() => Desk.Save(Operator, Special, " "), "a reason");
        Assert.Equal(2, Read(db => db.Deliveries.Count()));
    }
}
