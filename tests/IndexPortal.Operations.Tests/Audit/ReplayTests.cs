using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Tests.Audit;

public class ReplayTests : PortalTest
{
    public ReplayTests()
    {
        Start();
        RunTo(June(5), "A=110");
    }

    [Fact]
    public void Every_level_comes_out_again()
    {
        Assert.Empty(ReplayDifferences());
        Assert.Equal(6, Get<Replay>().Run().Levels);
    }

    [Fact]
    public void A_level_changed_in_its_last_bit_is_found()
    {
        var next = Math.BitIncrement(1050.0);
        Write(db =>
            db.Levels.Where(level => level.Series == "TOP" && level.Date == June(5))
                .ExecuteUpdate(set => set.SetProperty(level => level.Exact, next))
        );

        Mentions(Assert.Single(ReplayDifferences()), "TOP on 2024-06-05", "recomputed 1050.");
        Assert.False(Get<Explainer>().Explain(Operator, "TOP", June(5)).Reproduced);
    }

    [Fact]
    public void A_removed_level_is_found()
    {
        Write(db => db.Levels.Where(level => level.Series == "TOP" && level.Date == June(4)).ExecuteDelete());

        Mentions(Assert.Single(ReplayDifferences()), "stored nothing");
    }

    [Fact]
    public void A_level_taken_out_of_publication_is_found()
    {
        Write(db =>
            db.Levels.Single(level => level.Series == "TOP" && level.Date == June(4)).Status = LevelStatus.Restated
        );

        Mentions(Assert.Single(ReplayDifferences()), "TOP on 2024-06-04", "0 published");
    }

    [Fact]
    public void A_changed_close_is_found()
    {
        var data = Read(db => db.PriceBlocks.Single(block => block.Date == June(5)).Data);
        BitConverter.GetBytes(120.0).CopyTo(data, data.AsSpan().IndexOf(BitConverter.GetBytes(110.0)));
        Write(db =>
            db.PriceBlocks.Where(block => block.Date == June(5))
                .ExecuteUpdate(set => set.SetProperty(block => block.Data, data))
        );

        Mentions(ReplayDifferences()[0], "stored 1050, recomputed 1100");
    }

    [Fact]
    public void A_changed_state_is_found()
    {
        var head = Index().HeadRunId;
        var state = Packed.PackText(
            Read(db => Calculations.StateAfter(db, head))
                .Replace("\"Divisor\":200", "\"Divisor\":201", StringComparison.Ordinal)
        );
        Write(db =>
            db.RunResults.Where(result => result.RunId == head)
                .ExecuteUpdate(set => set.SetProperty(result => result.State, state))
        );

        Mentions(Assert.Single(ReplayDifferences()), "stored state after 2024-06-05");
    }

    [Fact]
    public void A_changed_composition_is_found()
    {
        var head = Index().HeadRunId;
        var days = DayBook.Encode([Day() with { Constituents = [Day().Constituents[0]] }]);
        Write(db =>
            db.RunResults.Where(result => result.RunId == head)
                .ExecuteUpdate(set => set.SetProperty(result => result.Days, days))
        );

        Mentions(Assert.Single(ReplayDifferences()), "stored compositions");
    }

    [Fact]
    public void A_changed_rule_book_is_found()
    {
        Write(db =>
            db.Entry(db.Indices.Single()).Property(index => index.RuleBook).CurrentValue = Book(
                "top",
                "count: 3",
                "owner: Someone"
            )
        );

        Mentions(Assert.Single(ReplayDifferences()), "rule book was altered");
    }
}
