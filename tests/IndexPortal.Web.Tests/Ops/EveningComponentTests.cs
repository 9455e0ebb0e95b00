using IndexPortal.Engine.Gating;
using IndexPortal.Operations.Evening;
using IndexPortal.Web.Ops.Evening;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The parts of the evening board.</summary>
public sealed class EveningComponentTests : ComponentTest
{
    [Fact]
    public async Task Arrivals_put_what_is_missing_first_and_fold_the_rest_until_all_are_asked_for()
    {
        var table = ShowArrivals([
            .. Exchanges(count: 6, ArrivalStatus.Delivered, received: 2),
            new("London", ArrivalStatus.Shut, Weight: 0.01, Expected: 2, Received: 0),
            new("Milan", ArrivalStatus.Delivered, Weight: 0.02, Expected: 2, Received: 1),
        ]);
        Assert.Equal(6, table.Rows("Arrivals for Top").Count);
        Assert.Equal("Milan | In part | 2.00% | 1 of 2", table.Rows("Arrivals for Top")[0]);

        await table.PressAsync("Show all 8");

        Assert.Equal(8, table.Rows("Arrivals for Top").Count);
        Assert.Equal("London | Holiday | 1.00% | –", table.Rows("Arrivals for Top")[^1]);
        Assert.Empty(table.Buttons);
    }

    [Fact]
    public void An_arrival_that_is_awaited_is_never_folded_away()
    {
        var table = ShowArrivals([.. Exchanges(count: 8, ArrivalStatus.Awaited, received: 0)]);

        Assert.Equal(8, table.Rows("Arrivals for Top").Count);
        Assert.Empty(table.Buttons);
    }

    [Theory]
    [InlineData(EveningState.NotDue, -1, "Not due yet", "tag")]
    [InlineData(EveningState.NotDue, 0, "Due", "tag")]
    [InlineData(EveningState.Published, 0, "Published", "tag good")]
    [InlineData(EveningState.WaitsForData, 0, "Waits for data", "tag warn")]
    [InlineData(EveningState.WaitsForFindings, 0, "Waits for findings", "tag bad")]
    [InlineData(EveningState.Held, 0, "Held", "tag bad")]
    [InlineData(EveningState.Blocked, 0, "Blocked", "tag bad")]
    public void A_state_has_its_words_and_its_colour(
        EveningState state,
        int minutesPastDue,
        string text,
        string classes
    )
    {
        var due = new DateTime(2024, 6, 5, 16, 0, 0, DateTimeKind.Utc);
        var row = new EveningRow(
            "top",
            "Top",
            June(5),
            due,
            due.AddHours(1),
            state,
            Record: null,
            Obstacle: null,
            Link: ""
        );
        var entry = new BoardEntry(row, Verdicts: [], due.AddMinutes(minutesPastDue));

        var tag = Show<StateTag>(parameters => parameters.Add(component => component.Entry, entry));

        Assert.Equal(text, tag.Text);
        Assert.Equal(classes, tag.All("span").Single().ClassName.Trim());
    }

    private static IEnumerable<SourceArrival> Exchanges(int count, ArrivalStatus status, int received) =>
        Enumerable
            .Range(1, count)
            .Select(number => new SourceArrival($"Exchange {number}", status, Weight: 0.1, Expected: 2, received));

    private Screen ShowArrivals(List<SourceArrival> arrivals) =>
        Show<ArrivalTable>(parameters =>
            parameters.Add(table => table.Arrivals, arrivals).Add(table => table.Name, "Top")
        );
}
