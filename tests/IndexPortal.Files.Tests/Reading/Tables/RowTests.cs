using IndexPortal.Engine.Market;

namespace IndexPortal.Files.Tests.Reading.Tables;

public class RowTests
{
    [Theory]
    [InlineData("US0378331005", "US0378331005")]
    [InlineData("gb00b03mlx29", "GB00B03MLX29")]
    [InlineData("AU0000XVGZA3", "AU0000XVGZA3")]
    public void An_ISIN_with_the_right_check_digit_is_kept(string cell, string isin) =>
        Read("securities.csv", $"id,currency,isin\nA,EUR,{cell}\n").Gives($"A currency=EUR isin={isin}");

    [Theory]
    [InlineData("securities", "id,currency,isin\nA,EUR,US0378331006", "isin", "check digit")]
    [InlineData("securities", "id,currency,isin\nA,EUR,037833100", "isin", "not an ISIN")]
    [InlineData("securities", "id,currency\nA,Euro", "currency", "not a currency code")]
    [InlineData("securities", "id,currency,country\nA,EUR,France", "country", "'translate'")]
    [InlineData("securities", "id,currency,nace\nA,EUR,35.11", "nace", "NACE section")]
    [InlineData("securities", "id,currency,sector\nA,EUR,#REF!", "sector", "spreadsheet's error")]
    [InlineData("prices", "date,id,close\n2021-03-04,#N/A,1", "id", "no value")]
    [InlineData("prices", "date,id,close\n2021-03-04,-,1", "id", "no value")]
    [InlineData("prices", "date,id,close,volume\n2021-03-04,A,1,-5", "volume", "zero or more")]
    [InlineData("shares", "date,id,shares\n2021-03-04,A,", "shares", "no value")]
    [InlineData("shares", "date,id,shares\n2021-03-04,A,0", "shares", "above zero")]
    [InlineData("holdings", "date,id,holder,type,percent\n2021-03-04,A,B,fund,101", "percent", "0 to 100")]
    [InlineData("fx", "date,currency,rate\n2021-03-04,EUR,0.84", "rate", "not units per euro")]
    [InlineData("actions", "date,id,type\n2021-03-04,A,divdend", "type", "Did you mean 'dividend'?")]
    [InlineData("research", "date,id,ungc_breach\n2021-03-04,A,watch", "ungc_breach", "neither yes nor no")]
    [InlineData("research", "date,id,ethibel_rating\n2021-03-04,A,AA", "ethibel_rating", "not a rating")]
    [InlineData("research", "date,id,scope1\n2021-03-04,A,high", "scope1", "not a number")]
    [InlineData("research", "date,id,water\n2021-03-04,A,#DIV/0!", "water", "spreadsheet's error")]
    public void A_bad_cell_is_refused_with_its_place_and_cause(
        string table,
        string text,
        string column,
        string cause
    ) => Read(table + ".csv", text + "\n").IsRefused($"{table}.csv, line 2, column '{column}'", cause);

    [Fact]
    public void Only_NA_withdraws_a_research_value() =>
        Read("research.csv", "date,id,scope1,scope2,scope3,debt\n2021-03-04,NA,NA,,#N/A N/A,0\n")
            .Gives("2021-03-04 NA debt=0 scope1=withdrawn");

    [Fact]
    public void Withholding_rates_written_as_fractions_are_refused_until_scaled()
    {
        const string Text = "country,rate\nFR,0.25\nGB,0\n";

        Read("withholding.csv", Text).IsRefused("rates are in percent");
        Read("withholding.csv", Text, "{files: '*', scale: {rate: 100}}").Gives("FR 25", "GB 0");
    }

    [Fact]
    public void Pence_and_pounds_stay_apart() =>
        Read("prices.csv", "date,id,close,currency\n2021-03-04,A,150,GBp\n2021-03-05,A,1.5,GBP\n2021-03-08,A,151,GBX\n")
            .Gives("2021-03-04 A 150 _ GBX", "2021-03-05 A 1.5 _ GBP", "2021-03-08 A 151 _ GBX");

    [Fact]
    public void A_securities_row_may_be_dated() =>
        Read("securities.csv", "id,currency,from,ICB Sector\nA,EUR,,Banks\nA,,2021-03-04,Insurance\n")
            .Gives("A currency=EUR sector=Banks", "A sector=Insurance 2021-03-04");

    [Fact]
    public void Prices_find_their_security_by_ISIN_or_alias()
    {
        using var scratch = new Scratch();
        scratch.Write("securities.csv", "id,currency,isin\nNEW,USD,US0378331005\n");
        scratch.Write("aliases.csv", "id,alias,to\nNEW,OLD,2021-03-04\n");
        scratch.Write("prices.csv", "date,id,close\n2021-03-04,OLD,1\n2021-03-05,US0378331005,2\n2021-03-08,OLD,3\n");

        var market = MarketData.From(scratch.Read().Accept());

        Assert.Equal(
            (new DateOnly(2021, 3, 4), new DateOnly(2021, 3, 5)),
            (market.FirstPriceDate, market.LastPriceDate)
        );
        Assert.Equal("OLD", Assert.Single(market.Findings).Subject);
    }
}
