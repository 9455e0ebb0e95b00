using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Operations.Tests.Deliveries;

public class PriceBlockTests
{
    [Fact]
    public void Closes_come_back_exactly_and_in_order_of_date_with_their_duplicates_and_zeros()
    {
        PriceRow[] rows = [new(June(4), 0.1 + 0.2, null, 2), new(June(3), 0, 0, 3), new(June(4), 1e-300, 12.5, 4)];
        List<PriceColumn> columns = [new("A", null, "a.csv"), new("none", null, "a.csv"), new("0005", "GBX", "b.csv")];
        Array.ForEach(rows, columns[0].Add);
        columns[2].Add(rows[2]);

        var blocks = PriceBlocks.Encode(1, columns).ToList();
        var back = PriceBlocks.Decode(PriceBlocks.Headers(columns), blocks);

        Assert.Equal([June(3), June(4)], blocks.Select(block => block.Date));
        Assert.Equal(
            [("A", null, "a.csv", 3), ("none", null, "a.csv", 0), ("0005", "GBX", "b.csv", 1)],
            back.Select(column => (column.Id, column.Currency, column.File, column.Count))
        );
        Assert.Equal([rows[1], rows[0], rows[2], rows[2]], [back[0][0], back[0][1], back[0][2], back[2][0]]);
    }
}
