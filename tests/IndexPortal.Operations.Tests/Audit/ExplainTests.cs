namespace IndexPortal.Operations.Tests.Audit;

public class ExplainTests : PortalTest
{
    [Fact]
    public void Contributions_add_up_to_the_days_move_on_a_day_with_events()
    {
        Start();
        Enter(Event("B", June(6), ActionType.Removal) with { Price = 0 });
        Enter(Event("A", June(6), ActionType.SpecialDividend) with { Amount = 30 });
        Deliver("prices.csv", Prices(June(5)));
        RunTo(June(7), "A=78 C=46");
        var unusualMove = OpenFindings.Single(finding => finding.Subject == "A");
        Get<Operations.Findings.FindingDesk>().Accept(Operator, unusualMove.Id, "It rose on good results.");
        Drain();

        // B's 50,000 are lost at the old divisor. The dividend then takes 150,000 to 120,000, so the divisor is 160.
        var explanation = Get<Explainer>().Explain(Supervisor, "TOP", June(6));
        Assert.Equal(
            [("A", 50), ("C", -25), ("B", -250)],
            explanation.Day.Lines.Select(line => (line.Id, line.Points))
        );
        Assert.Equal(
            (775, 160, true, false),
            (Level(June(6)), explanation.Day.Divisor, explanation.Reproduced, explanation.IsBackTested)
        );
        Assert.Equal(
            "Value 124000 ÷ divisor 160 = 775.",
            explanation.Day.Formulas["TOP"].Replace(",", "", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_level_is_explained_from_its_own_inputs_and_not_from_later_ones()
    {
        Start();
        Reprice("A", June(4), 110);

        Assert.All([June(3), June(4)], day =>
        {
            var explanation = Get<Explainer>().Explain(Operator, "TOPG", day);
            Assert.Equal(
                (100, 1, true, true),
                (
                    explanation.Day.Lines[0].Close,
                    explanation.DeliveryId,
                    explanation.Reproduced,
                    explanation.IsBackTested
                )
            );
        });
        Assert.Throws<NotFoundException>(() => Get<Explainer>().Explain(Operator, "TOP", June(5)));
    }
}
