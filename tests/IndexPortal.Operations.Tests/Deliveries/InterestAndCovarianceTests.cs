using System.Globalization;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Tests.Deliveries;

public class InterestAndCovarianceTests : PortalTest
{
    [Theory]
    [InlineData("interest.csv", "date,name,percent\n2024-06-04,{0},{1}\n")]
    [InlineData("covariances.csv", "date,model,factor,other_factor,covariance\n2024-06-04,{0},Market,Size,{1}\n")]
    public void A_value_is_stored_and_can_be_withdrawn_and_then_stays_away(string file, string text)
    {
        Start();
        var markets = Get<Markets>();
        var first = Send("Euro", 3);
        var second = Send("EURO", 4);

        // Another node reads both from the database.
        var stored = new Markets(Get<Store>());
        var before = stored.At(first.Version.Value);
        var change = Assert.Single(DataChanges.Between(before, stored.At(second.Version.Value)));
        Assert.Equal(("3", "4", June(4)), (change.Was, change.Is, second.ChangesFrom));

        Get<WithdrawalDesk>().Withdraw(Operator, second.Id, change.Key, "Wrong.");
        Assert.Empty(DataChanges.Between(before, markets.Latest()));

        Send("euro", 4);
        Assert.Empty(DataChanges.Between(before, markets.Latest()));

        Delivery Send(string name, int value) =>
            Deliver(file, string.Format(CultureInfo.InvariantCulture, text, name, value));
    }

    [Fact]
    public void A_delivery_that_was_stored_without_these_tables_has_them_empty()
    {
        var tables = Packed.FromJson<MarketTables>("""{"Securities":[],"Withholding":[]}""");

        Assert.Empty(tables.Interest);
        Assert.Empty(tables.Covariances);
    }
}
