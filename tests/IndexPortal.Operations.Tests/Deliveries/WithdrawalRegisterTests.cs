namespace IndexPortal.Operations.Tests.Deliveries;

public class WithdrawalRegisterTests : PortalTest
{
    private IReadOnlyList<WithdrawalLink> Links => Get<WithdrawalRegister>().InForce(Supervisor);

    [Fact]
    public void It_links_a_delivery_to_each_withdrawal_until_that_is_withdrawn_itself()
    {
        Start();
        var desk = Get<WithdrawalDesk>();

        // A refused delivery makes the ids differ from the versions.
        Deliver("prices.csv", "date,id\n2024-06-05,A");
        var prices = Deliver("prices.csv", Prices(June(5))).Id;
        var ofValue = desk.Withdraw(
            Operator,
            prices,
            new DataKey(ChangedTable.Prices, "A", June(5), "close"),
            "Wrong."
        ).Id;
        var ofAll = desk.Withdraw(Operator, prices, "All wrong.").Id;
        Assert.Equal([new WithdrawalLink(3, 4, IsWhole: false), new WithdrawalLink(3, 5, IsWhole: true)], Links);

        var undoing = desk.Withdraw(Operator, ofAll, "Only A was wrong.").Id;
        Assert.Equal(
            [new WithdrawalLink(prices, ofValue, IsWhole: false), new WithdrawalLink(ofAll, undoing, IsWhole: true)],
            Links
        );
    }
}
