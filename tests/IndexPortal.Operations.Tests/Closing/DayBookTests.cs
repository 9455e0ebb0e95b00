using IndexPortal.Engine.Levels;

namespace IndexPortal.Operations.Tests.Closing;

public class DayBookTests
{
    private static readonly IndexDay[] Days =
    [
        new(
            June(3),
            200,
            [
                new Constituent("A", 10, 1, 1, 30, "EUR", 1, 0.75),
                new Constituent("Ü", 100, 0.5, 0.5, 8, "USD", 0.5, 0.25),
            ]
        ),
        new(
            June(4),
            200,
            [
                new Constituent("A", 10, 1, 1, 20, "EUR", 1, 0.5),
                new Constituent("Ü", 100, 0.5, 0.5, 32, "USD", 0.25, 0.5),
            ]
        ),
        new(June(7), 0.1 + 0.2, [new Constituent("B", 3, 1, 1, 7, "GBX", 0.0125, 1)]),
    ];

    [Theory]
    [InlineData(3, 0)]
    [InlineData(4, 1)]
    [InlineData(6, 1)]
    [InlineData(7, 2)]
    [InlineData(30, 2)]
    public void The_last_day_on_or_before_a_date_comes_back_exactly(int asked, int found)
    {
        var day = DayBook.On(DayBook.Encode(Days), June(asked));

        Assert.Equal((Days[found].Date, Days[found].Divisor), (day.Date, day.Divisor));
        Assert.Equal(Days[found].Constituents, day.Constituents);
    }

    [Fact]
    public void There_is_nothing_before_the_first_day() => Assert.Null(DayBook.On(DayBook.Encode(Days), June(2)));
}
