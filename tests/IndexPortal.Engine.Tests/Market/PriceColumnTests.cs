using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Tests.Market;

/// <summary>Columns share dates and work out line numbers while they can. None of that may show.</summary>
public class PriceColumnTests
{
    [Fact]
    public void A_column_gives_back_the_rows_that_it_was_given() => Assert.All(Enumerable.Range(0, 300), seed =>
        {
            var random = new Random(seed);
            var columns = Enumerable
                .Range(0, 4)
                .Select(_ =>
                    (Column: new PriceColumn("A", null, "prices.csv", random.Next(3)), Rows: new List<PriceRow>())
                )
                .ToList();
            var day = 0;
            while (day < 60)
            {
                var length = random.Next(1, 9);
                PriceColumn neighbour = null;
                foreach (var (column, given) in columns.Where(_ => random.Next(25) > 0))
                {
                    var rows = Enumerable
                        .Range(day, length)
                        .Select(row => new PriceRow(
                            Mon.AddDays(Seldom() ? row - 1 : row),
                            Seldom() ? 0 : 1 + random.NextDouble(),
                            Seldom() ? 5 : null,
                            Seldom() ? 7 : 10 + (4 * row)
                        ))
                        .ToList();
                    given.AddRange(rows);
                    if (random.Next(10) == 0)
                    {
                        rows.ForEach(column.Add);
                    }
                    else
                    {
                        column.AddRange(
                            [.. rows.Select(row => row.Date)],
                            [.. rows.Select(row => row.Close)],
                            [.. rows.Select(row => row.Volume ?? double.NaN)],
                            [.. rows.Select(row => row.Line - 3)],
                            3,
                            neighbour
                        );
                    }

                    column.Capacity = random.Next(5) == 0 ? column.Count : column.Capacity;
                    neighbour = column;
                }

                day += length;
            }

            foreach (var (column, given) in columns)
            {
                Assert.Equal(given, Enumerable.Range(0, column.Count).Select(row => column[row]));
                Assert.Equal(
                    given.All(row => row.Close > 0)
                        && given.Zip(given.Skip(1)).All(pair => pair.First.Date < pair.Second.Date),
                    column.IsTidy
                );
            }

            bool Seldom() => random.Next(150) == 0;
        });

    [Fact]
    public void Securities_with_the_same_dates_find_the_row_on_every_day()
    {
        var days = Enumerable.Range(0, 90).Where(day => day % 7 < 5 && day != 30).Select(Mon.AddDays).ToList();
        var market = new TestMarket(Mon);
        foreach (var id in new[] { "A", "B" })
        {
            market.Company(id, null);
            days.ForEach(day => market.Close(id, day, 10));
        }

        Assert.All(MarketData.From(market.Tables).Securities, security =>
            Assert.All(Enumerable.Range(-3, 100).Select(Mon.AddDays), day =>
                Assert.Equal(days.FindLastIndex(priced => priced <= day), security.Prices.RowOn(day))
            )
        );
    }
}
