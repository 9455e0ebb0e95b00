namespace IndexPortal.Files.Tests.Reading;

public class AsidesTests
{
    private const string DateFirst = "date,id,close\n2021-03-04,A,1.5\n";
    private const string IdFirst = "id,date,close\nA,2021-03-04,1.5\n";
    private const string Row = "2021-03-04 A 1.5";

    [Theory]
    [InlineData(DateFirst, "Total,,1.5")]
    [InlineData(DateFirst, "Source,Vendor")]
    [InlineData(DateFirst, "Vendor")]
    [InlineData(DateFirst, "1 rows")]
    [InlineData(DateFirst, "* delayed by 15 minutes")]
    [InlineData(IdFirst, "Total,,1.5")]
    [InlineData(IdFirst, "Source: Vendor, Inc., Paris")]
    [InlineData(IdFirst, "Prices are delayed")]
    [InlineData(IdFirst, "EOF")]
    public void A_footer_is_skipped_with_a_notice(string file, string footer) =>
        Read("prices.csv", file + footer + "\n").Noting("line 3: skipped 1 footer row").Gives(Row);

    [Theory]
    [InlineData(DateFirst, "2021-03-05;B;2.5")]
    [InlineData(DateFirst, "2021-03-05\tB\t2.5")]
    [InlineData(DateFirst, "\"2021-03-05,B,2.5\"")]
    [InlineData(DateFirst, "2021-03")]
    [InlineData(DateFirst, "05-Mar")]
    [InlineData(DateFirst, ",TOTAL SA,2.5")]
    [InlineData(DateFirst, "#REF!,,")]
    [InlineData(DateFirst, "########,B,2.5")]
    [InlineData(IdFirst, "Total SA,soon,2.5")]
    [InlineData(IdFirst, "PAGE,,2.5")]
    [InlineData(IdFirst, "B;2021-03-05;2.5")]
    public void A_broken_last_row_is_not_taken_for_a_footer(string file, string row) =>
        Read("prices.csv", file + row + "\n").IsRefused("prices.csv, line 3");

    [Theory]
    [InlineData("TOTAL")]
    [InlineData("PAGE:LN")]
    [InlineData("END")]
    [InlineData("*ST ONE")]
    [InlineData("#12")]
    public void A_security_may_be_named_like_a_footer(string id) =>
        Read("securities.csv", $"id,currency\nA,EUR\n{id},USD\n").Gives("A currency=EUR", $"{id} currency=USD");

    [Theory]
    [InlineData("PAGE,,PageGroup")]
    [InlineData("AIR FP Equity")]
    public void A_last_security_without_a_currency_is_kept_for_the_engine_to_refuse(string row) =>
        Assert.Equal(2, Read("securities.csv", $"id,currency,name\nA,EUR,Alpha\n{row}\n").Accept().Securities.Count);

    [Fact]
    public void Prose_between_rows_of_data_is_refused() =>
        Read("prices.csv", DateFirst + "Prices in dollars\n2021-03-05,A,2\n")
            .IsRefused("line 3", "'Prices in dollars' stands between rows of data");

    [Fact]
    public void Subtitles_under_the_header_are_skipped() =>
        Read("securities.csv", "Name,Symbol,Currency\nEuropean Equities\n2021-11-28\nAlpha,A,EUR\n")
            .Noting("skipped 2 subtitle rows")
            .Gives("A currency=EUR name=Alpha");

    [Fact]
    public void A_lone_number_in_a_column_that_is_not_read_is_a_subtitle() =>
        Read("prices.csv", "name,date,id,close\n44259\nAll in euros\nAlpha,2021-03-04,A,1.5\n")
            .Noting("skipped 2 subtitle rows")
            .Gives(Row);

    [Fact]
    public void Ruled_lines_are_no_securities() =>
        Read("securities.csv", "```csv\nid,currency\n---,--------\nA,EUR\n```\n").Gives("A currency=EUR");

    [Theory]
    [InlineData("prices.csv", "2021-03-04,A,1.5\ndate,id,close\n")]
    [InlineData("securities.csv", "A,EUR\nid,currency\nz,USD\n")]
    [InlineData("fx.csv", "2021-03-04,1.19\nDate,USD\n2021-03-05,1.18\n")]
    public void Data_sorted_above_the_header_is_not_taken_for_a_title(string name, string text) =>
        Read(name, text).IsRefused("line 2", "line 1 above it looks like data", "header_line");

    [Fact]
    public void A_last_row_that_is_cut_short_is_refused() =>
        Read("actions.csv", "date,id,type,amount,new,old\n2021-03-04,A,split,,2,1\n2021-03-05,A,dividend,1.2")
            .IsRefused("line 3", "cut short");

    [Fact]
    public void A_last_number_that_may_be_cut_short_gets_a_notice() =>
        Read("prices.csv", DateFirst.TrimEnd()).Noting("without a line break").Gives(Row);

    [Fact]
    public void A_short_row_gets_a_notice() =>
        Read("prices.csv", "date,id,close,volume\n2021-03-04,A,1.5\n")
            .Noting("line 2: 1 row with fewer cells")
            .Gives(Row);

    [Theory]
    [InlineData("date,id,close\n2021-03-04,A,1,5\n")]
    [InlineData("date,id,close,\n2021-03-04,A,1,5,\n")]
    public void An_unquoted_decimal_comma_is_refused(string text) =>
        Read("prices.csv", text).IsRefused("line 2", "cells and the header 3");

    [Fact]
    public void Every_row_is_graded_and_every_problem_listed()
    {
        var report = Read("prices.csv", DateFirst + "2021-03-05,A,\n2021-03-08,A,x\n2021-02-30,A,1\nSource: us\n")
            .Files.Single();

        Assert.Equal(
            [(2, Grade.Read), (3, Grade.Skipped), (4, Grade.Refused), (5, Grade.Refused), (6, Grade.Skipped)],
            report.Rows.Select(row => (row.Line, row.Grade))
        );
        Assert.Equal((1, 2, 2), (report.RowsRead, report.RowsSkipped, report.Problems.Count));
    }
}
