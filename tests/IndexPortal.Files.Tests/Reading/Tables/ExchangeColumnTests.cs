using IndexPortal.Engine.Market;

namespace IndexPortal.Files.Tests.Reading.Tables;

public class ExchangeColumnTests
{
    private static readonly DateOnly Monday = new(2024, 3, 18);

    [Theory]
    [InlineData("exchange")]
    [InlineData("MIC")]
    [InlineData("Exchange MIC")]
    public void It_comes_before_the_country(string header) =>
        Assert.Equal("XLON", Acme($"id,currency,country,{header}\nACME,EUR,IE,XLON\n").ExchangeOn(Monday));

    [Theory]
    [InlineData("US", "xnas", "XNYS")] // Nasdaq has New York's calendar
    [InlineData("DE", "", "XETR")]
    [InlineData("DE", "#N/A", "XETR")]
    [InlineData("ZA", "xjse", "XJSE")]
    [InlineData("ZA", "", "ZA")] // no calendar is shipped for South Africa
    [InlineData("", "", "")]
    public void Without_it_a_security_trades_on_its_countrys_main_exchange(string country, string cell, string code) =>
        Assert.Equal(code, Acme($"id,currency,country,exchange\nACME,EUR,{country},{cell}\n").ExchangeOn(Monday));

    [Fact]
    public void An_unknown_code_does_not_borrow_the_countrys_holidays()
    {
        var independenceDay = new DateOnly(2024, 7, 4);
        var market = Market("id,currency,country,exchange\nACME,USD,US,NYSE\n");

        var code = market.Find("ACME").ExchangeOn(independenceDay);

        Assert.Equal("NYSE", code);
        Assert.Null(market.Exchanges.IsOpen(code, independenceDay));
    }

    [Fact]
    public void A_dated_row_moves_the_listing()
    {
        var acme = Acme("id,currency,exchange,from\nACME,EUR,XDUB,\nACME,,XAMS,2024-03-18\n");

        Assert.Equal("XDUB", acme.ExchangeOn(Monday.AddDays(-1)));
        Assert.Equal("XAMS", acme.ExchangeOn(Monday));
    }

    [Theory]
    [InlineData("MIC", "mic")]
    [InlineData("Exchange MIC", "exchange_mic")]
    public void A_rule_book_can_still_name_the_column_by_its_header(string header, string field)
    {
        var market = Market($"id,currency,{header}\nACME,EUR,XPAR\n");

        Assert.Contains(field, Engine.RuleBooks.RuleBook.FieldsIn(market));
        Assert.Equal("XPAR", market.Find("ACME").AttributeOn(field, Monday));
    }

    [Fact]
    public void Beside_a_column_of_codes_the_one_headed_exchange_is_used() =>
        Read("securities.csv", "id,currency,MIC,Exchange\nACME,EUR,XPAR,XAMS\n")
            .Gives("ACME currency=EUR exchange=XAMS mic=XPAR");

    [Fact]
    public void Two_exchanges_for_one_day_are_refused()
    {
        var refusal = Assert.Throws<RefusalException>(() =>
            Market("id,currency,exchange\nACME,EUR,XPAR\nACME,EUR,XAMS\n")
        );

        Assert.Contains("line 3", refusal.Message, StringComparison.Ordinal);
        Assert.Contains("ACME", refusal.Message, StringComparison.Ordinal);
    }

    private static MarketData Market(string securities) => MarketData.From(Read("securities.csv", securities).Accept());

    private static Security Acme(string securities) => Market(securities).Find("ACME");
}
