using IndexPortal.Engine.Gating;
using IndexPortal.Operations.Evening;

namespace IndexPortal.Operations.Tests.Evening;

/// <summary>WORLD also has a net and a hedged series. Half of it is in dollars, and a quarter is French.</summary>
public class ForwardAndTaxTests : EveningTest
{
    private const string Series = """
        - {code: WORLDN, name: Net, kind: net}
          - {code: WORLDH, name: Hedged, kind: hedged, of: WORLDN, hedge_ratio: 100%, open_forward_at: interpolated}
        """;

    private const string RatesHeader = "date,currency,rate,forward_1m\n";

    public ForwardAndTaxTests()
    {
        Data("fx-forward.csv", RatesHeader + "2024-07-01,USD,1.25,1.25\n2024-07-02,USD,1.25,1.25\n");
        Data("withholding.csv", "country,rate\nFR,25\nDE,26\nUS,30\n");
        Open(worldSeries: Series);
    }

    private GateCause Cause => Assert.Single(Row().Record.Verdict.Causes);

    [Fact]
    public void A_forward_rate_that_comes_daily_is_awaited_by_the_index_that_is_hedged()
    {
        SendDay(Wednesday, 101);
        Assert.Equal((EveningState.WaitsForData, "USD"), (Row().State, Cause.Subject));
        Near(1010, Europe(Wednesday));

        Supply("fx.csv", RatesHeader + "2024-07-03,USD,1.25,1.25\n");

        Near(1010, Level(Wednesday, "WORLDH"));
    }

    [Fact]
    public void A_forward_rate_that_one_person_changes_is_held()
    {
        Supply("fx.csv", RatesHeader + "2024-07-03,USD,1.25,1.25\n");
        Supply("fx.csv", RatesHeader + "2024-07-03,USD,1.25,1.275\n");
        Send(Closes(Wednesday, European, 101), Closes(Wednesday, American, 126.25));

        // 2% on half of the index.
        Assert.Equal(GateTest.ByHand, Cause.Test);
        Near(0.01, Cause.Value);

        SendBack();
        Near(1010, Level(Wednesday, "WORLDH"));
    }

    [Theory]
    [InlineData("country,rate,from\nFR,12,2024-07-03\n")]
    [InlineData("country,rate\nFR,12\n")]
    public void A_tax_rate_that_one_person_changes_is_held_where_there_is_a_net_series(string table)
    {
        Supply("actions.csv", "date,id,type,amount\n2024-07-03,F0,dividend,4\n");
        Supply("withholding.csv", table);
        Supply("fx.csv", RatesHeader + "2024-07-03,USD,1.25,1.25\n");
        Send(Closes(Wednesday, European, 101), Closes(Wednesday, American, 126.25));

        Assert.Equal((GateTest.ByHand, "FR"), (Cause.Test, Cause.Subject));
        Near(0.25, Cause.Value);
        Near(1010, Europe(Wednesday));

        // 1010, and 4 × 75% × 1,000 shares ÷ 2,000.
        SendBack();
        Near(1011.5, Level(Wednesday, "WORLDN"));
    }
}
