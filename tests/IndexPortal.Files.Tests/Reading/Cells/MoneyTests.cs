using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Assembly;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Writing;

namespace IndexPortal.Files.Tests.Reading.Cells;

public class MoneyTests
{
    [Theory]
    [InlineData("$41.25", "41.25 _ $")]
    [InlineData("$.50", "0.5 _ $")]
    [InlineData("($1.50)", "-1.5 _ $")]
    [InlineData("1.234,50 €", "1234.5 _ EUR")]
    [InlineData("£1.50", "1.5 _ GBP")]
    [InlineData("152.5p", "152.5 _ GBX")]
    [InlineData("HK$ 7", "7 _ HKD")]
    [InlineData("CHF 1'200.50", "1200.5 _ CHF")]
    [InlineData("kr.12", "12 _ kr")]
    public void A_close_keeps_the_currency_beside_it(string cell, string expected) =>
        Read("prices.csv", $"date;id;close\n2021-03-04;A;{cell}\n").Gives($"2021-03-04 A {expected}");

    [Fact]
    public void A_later_amount_settles_the_decimal_mark() =>
        Read("prices.csv", "date;id;close\n2021-03-04;A;€1,234\n2021-03-05;A;€999.50\n")
            .Gives("2021-03-04 A 1234 _ EUR", "2021-03-05 A 999.5 _ EUR");

    [Theory]
    [InlineData("prices.csv", "date,id,close,currency\n2021-03-04,A,$5,EUR", "where EUR is expected")]
    [InlineData("prices.csv", "date,id,close,currency\n2021-03-04,A,£5,GBX", "where GBX is expected")]
    [InlineData("prices.csv", "date,id,close\n2021-03-04,A,5 MIO", "not a number")]
    [InlineData("fx.csv", "date,USD\n2021-03-04,€0.84", "where USD is expected")]
    [InlineData("research.csv", "date,id,revenue\n2021-03-04,A,$500", "where EUR is expected")]
    [InlineData("shares.csv", "date,id,shares\n2021-03-04,A,$500", "which this column does not hold")]
    public void A_currency_that_cannot_be_right_is_refused(string name, string text, string cause) =>
        Read(name, text + "\n").IsRefused("line 2", cause);

    [Fact]
    public void An_amount_with_its_currency_is_not_scaled() =>
        Read("prices.csv", "date,id,close\n2021-03-04,A,£1.50\n", "{files: '*', scale: {close: 100}}")
            .IsRefused("Remove the 'scale'");

    [Theory]
    [InlineData("CAD", "$1.50", 1.5)]
    [InlineData("GBX", "£1.50", 150)]
    public void A_sign_that_fits_the_security_gives_its_close(string currency, string cell, double close)
    {
        var market = Market(currency, "prices.csv", $"date,id,close\n2021-03-04,A,{cell}\n");

        Assert.Empty(market.Findings);
        Assert.Equal(close, market.Find("A").Prices.Close(0));
    }

    [Theory]
    [InlineData("EUR", "$1.50")]
    [InlineData("USD", "€1.50")]
    public void A_close_whose_sign_contradicts_the_security_is_set_aside(string currency, string cell)
    {
        var market = Market(currency, "prices.csv", $"date,id,close\n2021-03-04,A,{cell}\n");

        Assert.Equal(FindingKind.CurrencyChanged, Assert.Single(market.Findings).Kind);
        Assert.Equal(0, market.Find("A").Prices.Count);
    }

    [Fact]
    public void A_dividend_in_dollars_of_a_euro_share_is_refused_until_a_column_says_which()
    {
        const string Text = "date,id,type,amount\n2021-03-04,A,dividend,$1.50\n";
        const string WithCode = "date,id,type,amount,currency\n2021-03-04,A,dividend,$1.50,USD\n";

        var refusal = Assert.Throws<RefusalException>(() => Market("EUR", "actions.csv", Text));

        Assert.Contains("line 2: the dividend of A is in $, but the security is quoted in EUR", refusal.Message);
        Assert.Equal("USD", Market("EUR", "actions.csv", WithCode).Actions.Entries[0].Value.Terms.Currency);
        Assert.Equal("CAD", Market("CAD", "actions.csv", Text).Actions.Entries[0].Value.Terms.Currency);
    }

    [Fact]
    public void A_shared_sign_survives_being_written_as_clean_files()
    {
        using var scratch = new Scratch();

        MarketFiles.Write(Tables("prices.csv", "date,id,close\n2021-03-04,A,$1.50\n"), scratch.Folder);

        scratch.Read().Gives("2021-03-04 A 1.5 _ $");
    }

    [Fact]
    public void Sixteen_digits_are_a_number()
    {
        var tables = Tables("research.csv", "date,id,value_idr\n2021-03-04,A,1234567890123456\n");

        Assert.Equal(1234567890123456, tables.Research[0].Values["value_idr"].Number);
        Read("prices.csv", "date,id,close,volume\n2021-03-04,A,1,1e19\n").IsRefused("at most 18 digits");
    }

    [Theory]
    [InlineData("actions.csv", "date,id,type,amount\n2021-03-04,A,dividend,", "has no 'amount'")]
    [InlineData("members.csv", "index,id,from,to\nP,A,2021-03-04,2021-03-01", "before it joins")]
    public void A_file_without_its_securities_is_checked_as_a_run_would(string name, string text, string cause)
    {
        var refusal = Assert.Throws<RefusalException>(() => DeliveryCheck.Run(Tables(name, text + "\n")));

        Assert.Contains($"{name}, line 2", refusal.Message);
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void An_unknown_security_counts_only_beside_a_securities_table()
    {
        var tables = Tables("actions.csv", "date,id,type,amount\n2021-03-04,B,dividend,$1\n");
        Assert.Empty(DeliveryCheck.Run(tables));

        tables.Add(Tables("securities.csv", "id,currency\nA,EUR\n"));
        Assert.Contains("'B' is not a known", Assert.Throws<RefusalException>(() => DeliveryCheck.Run(tables)).Message);
    }

    private static MarketTables Tables(string name, string text) => Read(name, text).Accept();

    private static MarketData Market(string currency, string name, string text) =>
        MarketData.From(Tables("securities.csv", $"id,currency\nA,{currency}\n"), Tables(name, text));
}
