using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Storage;
using IndexPortal.Simulation;

namespace IndexPortal.Operations.Tests.Demo;

[Trait("Database", "Own")]
public class SimulationTests
{
    private static readonly DateOnly End = DemoMarket.FirstDay.AddMonths(15);

    [Fact]
    public void The_same_days_give_the_same_rows()
    {
        var first = DemoMarket.Between(null, End);
        var second = DemoMarket.Between(null, End);

        Assert.Equal(Packed.Hash(first), Packed.Hash(second));
        Assert.Equal(Closes(first), Closes(second));

        static IEnumerable<PriceRow> Closes(MarketTables tables) =>
            tables.Prices.Select(column => column[column.Count - 1]);
    }

    [Fact]
    public void Delivered_in_pieces_it_is_the_same_market_and_no_piece_changes_an_earlier_day()
    {
        var cuts = new DateOnly?[] { null, End.AddDays(-200), End.AddDays(-199), End.AddDays(-45), End };
        var pieces = cuts.Zip(cuts.Skip(1), (after, through) => DemoMarket.Between(after, through.Value)).ToList();
        var joined = MarketData.From(pieces);

        Assert.Null(joined.FirstDifferenceFrom(MarketData.From(DemoMarket.Between(null, End))));
        Assert.True(joined.FirstDifferenceFrom(MarketData.From(pieces[..^1])) > cuts[^2]);
    }

    [Fact]
    public void It_has_every_type_of_event() =>
        Assert.Equal(
            Enum.GetValues<ActionType>(),
            DemoMarket
                .Between(null, DemoMarket.FirstDay.AddYears(6))
                .Actions.Select(action => action.Type)
                .Distinct()
                .Order()
        );
}
