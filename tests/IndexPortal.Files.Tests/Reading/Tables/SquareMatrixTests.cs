using IndexPortal.Engine;

namespace IndexPortal.Files.Tests.Reading.Tables;

public class SquareMatrixTests
{
    private const string Header = "date,model,factor,Market,Size\n";

    [Theory]
    [InlineData(Header + "2024-03-28,E,Market,400,\n2024-03-28,E,Size,-50,100\n")]
    [InlineData(",Market,Size\nMarket,400,\nSize,-50,100\n", "{files: cov*, values: {date: $date, model: E}}")]
    public void A_square_gives_a_row_for_each_cell(string text, string mapping = null)
    {
        var rows = Read("covariances-2024-03-28.csv", text, mapping).Accept().Covariances;

        Assert.All(rows, row => Assert.Equal((new DateOnly(2024, 3, 28), "E"), (row.Date, row.Model)));
        Assert.Equal(
            ["Market Market 400", "Size Market -50", "Size Size 100"],
            rows.Select(row => $"{row.Factor} {row.OtherFactor} {row.Covariance.Plain()}")
        );
    }

    [Fact]
    public void A_row_without_its_column_is_refused() =>
        Read("covariances.csv", Header + "2024-03-28,E,Market,400,5\n2024-03-28,E,Value,5,100\n")
            .IsRefused("line 3", "no column for the factor 'Value'");

    [Fact]
    public void A_square_without_its_date_and_model_is_told_what_it_lacks() =>
        Read("covariances.csv", ",Market\nMarket,400\n").Noting("no header with date, model, factor");
}
