using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Tests.Reviews.Selection;

public class BufferTests
{
    /// <summary>A to G rank 1 to 7. Three are taken: the first two, then constituents within the first five.</summary>
    [Theory]
    [InlineData("G", "A B C")]
    [InlineData("E", "A B E")]
    [InlineData("F", "A B C")]
    [InlineData("DE", "A B D")]
    [InlineData("CDE", "A B C")]
    public void A_constituent_within_the_buffer_keeps_out_a_better_newcomer(string held, string selected)
    {
        var market = "ABCDEFG".Aggregate(new TestMarket(), (all, id) => all.Company($"{id}", 200 - id));
        var run = market.TakeOver(
            Steps("{step: take_with_buffer, section: T, count: 3, enter_within: 2, stay_within: 5, by: ffmc}"),
            Mon,
            [.. held.Select(id => TestMarket.Hold($"{id}"))]
        );

        var report = run
            .Calculator.Do(run.State(), WorkKind.Select, new ReviewDates("only", Mon, null, Mon, Mon, Mon))
            .Review;

        Assert.Equal(
            selected,
            string.Join(
                ' ',
                report
                    .Decisions.Where(decision => decision.Outcome == Engine.Reviews.Outcome.Selected)
                    .Select(decision => decision.Id)
            )
        );
    }

    [Fact]
    public void A_buffer_must_lie_around_the_count() =>
        Refused(
            () => Steps("{step: take_with_buffer, section: T, count: 3, enter_within: 2, stay_within: 2, by: ffmc}"),
            "stay_within",
            "from 3"
        );
}
