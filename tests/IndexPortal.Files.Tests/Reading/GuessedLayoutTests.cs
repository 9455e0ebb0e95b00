namespace IndexPortal.Files.Tests.Reading;

/// <summary>A layout that the header only suggests is tested against the rows, and what was assumed is said.</summary>
public class GuessedLayoutTests
{
    private const string TwoDays = "\n2021-03-04,20.2,20.9,20.1,20.5,300\n2021-03-05,20.5,21.4,20.3,21,900\n";

    [Theory]
    [InlineData("prices/A.csv", "Datum,Öppning,Högst,Lägst,Stängning,Antal", "Stängning")]
    [InlineData("prices/A.csv", "DATE,O,H,L,C,V", "C")]
    [InlineData("prices.csv", "FECHA,APERTURA,MAXIMO,MINIMO,CIERRE,TITULOS", "CIERRE")]
    public void One_shares_figures_are_refused_until_a_mapping_names_its_close(string name, string header, string close)
    {
        Read(name, header + TwoDays).IsRefused("line 1", "figures of one security", "columns: {close");
        Read(name, header + TwoDays, $"{{files: '*', columns: {{close: {close}}}, values: {{id: A}}}}")
            .Gives("2021-03-04 A 20.5", "2021-03-05 A 21");
        Assert.Equal(5, Read(name, header + TwoDays, "{files: '*', wide: close}").Accept().Prices.Count);
    }

    [Fact]
    public void Enough_rows_prove_one_share_under_headers_like_tickers() =>
        Read(
                "prices.csv",
                """
                date,CL,HI,OP,LO
                2021-03-01,10.4,10.5,10.1,10.0
                2021-03-02,10.3,10.6,10.4,10.2
                2021-03-03,10.9,11.0,10.3,10.3
                2021-03-04,11.2,11.3,10.9,10.8
                2021-03-05,11.0,11.4,11.2,10.9

                """
            )
            .IsRefused("'HI' is each day's highest price and 'LO' its lowest");

    [Fact]
    public void A_price_and_a_volume_are_not_two_securities() =>
        Read("prices/A.csv", "Datum,Koers,Aantal\n2021-03-04,20.5,300\n2021-03-05,21.1,900\n")
            .IsRefused("'Aantal' moves as a volume does");

    [Theory]
    [InlineData("prices.csv", "date,AIR,BN,CS,DG", "10.1,10.6,10,10.5")]
    [InlineData("prices/2021.csv", "date,AIR,BN,CS,DG", "10.1,10.6,10,10.5")]
    [InlineData("prices.csv", "date,Alpha,Beta,Gamma,Delta", "10.1,10.2,10.3,10.4")]
    public void Securities_with_similar_prices_are_read_with_a_notice(string name, string header, string closes)
    {
        var reading = Read(name, $"{header}\n2021-03-04,{closes}\n2021-03-05,{closes}\n");

        Assert.Equal(4, reading.Noting("was taken for a security").Accept().Prices.Count);
    }

    [Theory]
    [InlineData("prices/id=A/data_0.csv", "date,close\n2021-03-04,1.5", "A")]
    [InlineData("prices/Ticker=BRK%2FB%20US/part-00000.csv", "date,close\n2021-03-04,1.5", "BRK/B US")]
    [InlineData("prices/date=2021-03-04/data_0.csv", "id,close\nA,1.5", "A")]
    [InlineData("prices/date=2021-03-04%2000%3A00%3A00/id=0005/0.csv", "close\n1.5", "0005")]
    [InlineData("prices/year=2021/month=3/day=4/data_0.csv", "id,close\nA,1.5", "A")]
    [InlineData("prices/year=2021/AIR.PA.csv", "date,close\n2021-03-04,1.5", "AIR.PA")]
    [InlineData("prices/id=A/data_0.csv", "date,isin,close\n2021-03-04,FR0000120271,1.5", "A")]
    [InlineData("prices/date=2021-04-01/data_0.csv", "date,id,close\n2021-03-04,A,1.5", "A")]
    public void Partition_folders_give_the_columns_that_a_file_lacks(string name, string text, string id) =>
        Read(name, text + "\n").Gives($"2021-03-04 {id} 1.5");

    [Theory]
    [InlineData("prices/sec=A/data_0.csv", "columns: {id: key}", "columns: {id: sec}")]
    [InlineData("prices/A/part-0.csv", "{id: $folder}", "values: {id: $folder}")]
    public void A_parts_name_is_no_id(string name, string remedy, string keys)
    {
        const string Text = "date,close\n2021-03-04,1.5\n";

        Read(name, Text).IsRefused("needs the column 'id'", remedy);
        Read(name, Text, $"{{files: '*', {keys}}}").Gives("2021-03-04 A 1.5");
    }

    [Fact]
    public void The_partition_of_rows_without_an_id_is_refused() =>
        Read("prices/id=__HIVE_DEFAULT_PARTITION__/data_0.csv", "date,close\n2021-03-04,1.5\n").IsRefused("no value");

    [Theory]
    [InlineData("A,__index_level_0__\n1.5,2021-03-04\n2,2021-03-05")]
    [InlineData("Unnamed: 0,A\n2021-03-04,1.5\n2021-03-05,2")]
    [InlineData("Unnamed: 0,date,A\n0,2021-03-04,1.5\n1,2021-03-05,2")]
    [InlineData("index,date,A\n0,2021-03-04,1.5\n1,2021-03-05,2")]
    [InlineData("date,A,__index_level_0__\n2021-03-04,1.5,17\n2021-03-05,2,23")]
    [InlineData("close,__index_level_0__,__index_level_1__\n1.5,A,2021-03-04\n2,A,2021-03-05")]
    [InlineData("date,id,close\n1,2021-03-04,A,1.5\n2,2021-03-05,A,2")]
    public void A_data_frames_index_is_what_its_cells_show(string text) =>
        Read("prices.csv", text + "\n").Gives("2021-03-04 A 1.5", "2021-03-05 A 2");

    [Fact]
    public void An_index_of_tickers_gives_the_ids() =>
        Read("securities.csv", ",currency\nA,EUR\nB,USD\n")
            .Noting("taken for the id")
            .Gives("A currency=EUR", "B currency=USD");

    [Theory]
    [InlineData("date;id;close\n2021-03-04;A;1,5;1,4\n2021-03-05;A;2;2,1")]
    [InlineData("date,id,close\n2021-03-04,A,1.5,1.4\n2021-03-05,A,2,2.1\nSource: us")]
    public void A_last_cell_that_every_row_has_is_passed_over(string text) =>
        Read("prices.csv", text + "\n")
            .Noting("a cell more than the header")
            .Gives("2021-03-04 A 1.5", "2021-03-05 A 2");

    [Theory]
    [InlineData("date,id,close\n2021-03-04,A,1,200.50\n2021-03-05,A,1,201.50")]
    [InlineData("date,id,close,volume\n2021-03-04,A,1,5,300\n2021-03-05,A,2,25,400")]
    [InlineData("date;id;High;Low;Close\n2021-03-04;A;10.2;10.9;10.1;10.5")]
    [InlineData("date,A\n2021-03-04,1.5,2.5\n2021-03-05,1.6,2.6")]
    public void A_cell_more_that_the_rows_speak_against_is_refused(string text) =>
        Read("prices.csv", text + "\n").IsRefused("line 2", "cells and the header");

    [Fact]
    public void A_mapping_allows_cells_that_only_some_rows_have()
    {
        const string Text = "date,id,close\n2021-03-04,A,1.5\n2021-03-05,A,2,late,x\n";

        Read("prices.csv", Text).IsRefused("line 3", "extra_cells: 2");
        Read("prices.csv", Text, "{files: '*', extra_cells: 2}").Gives("2021-03-04 A 1.5", "2021-03-05 A 2");
    }

    [Fact]
    public void A_column_without_a_header_is_named() =>
        Read("prices.csv", "date,,B\n2021-03-04,1.5,2\n").Noting("column #2").Gives("2021-03-04 B 2");

    [Theory]
    [InlineData("date,id,close,,date,id,close\n2021-03-04,A,1,,2021-03-05,B,3\n2021-03-05,A,2,,,,")]
    [InlineData("date,id,close,date.1,id.1,close.1\n2021-03-04,A,1,2021-03-05,B,3\n2021-03-05,A,2,,,")]
    [InlineData("A,,,B,\nDate,PX_LAST,,Date,PX_LAST\n2021-03-04,1,,2021-03-05,3\n2021-03-05,2")]
    [InlineData("Date,A,Date,B\n2021-03-04,1,2021-03-05,3\n2021-03-05,2,,")]
    [InlineData(",A,B\nDates,PX_LAST,PX_LAST\n2021-03-04,1,#N/A\n2021-03-05,2,3")]
    public void Blocks_side_by_side_are_all_read(string text) =>
        Read("prices.csv", text + "\n")
            .Noting("2 blocks side by side")
            .Gives("2021-03-04 A 1", "2021-03-05 A 2", "2021-03-05 B 3");

    [Fact]
    public void Blocks_in_a_workbook_keep_their_stored_numbers()
    {
        var day = new DateOnly(2021, 3, 4);
        var bytes = Save.Workbook(book =>
            book.Sheet("Data", ["A", null, "B"], ["Date", "Last", "Date", "Last"], [day, 1.234, day, 2.345])
        );

        Read("prices.xlsx", bytes).Gives("2021-03-04 A 1.234", "2021-03-04 B 2.345");
    }

    [Theory]
    [InlineData("prices.csv", "Date,Close,Date,Close\n2021-03-04,1,2021-03-04,2")]
    [InlineData("prices.csv", "Date,Kurs,Date,Kurs\n20210304,1,20210304,2")]
    [InlineData("prices/A.csv", "Date,Close,Close\n2021-03-04,1,2")]
    public void Blocks_that_do_not_say_whose_they_are_are_refused(string name, string text) =>
        Read(name, text + "\n").IsRefused("line 1", "twice");

    [Fact]
    public void Additions_beside_deletions_are_not_one_list() =>
        Read(
                "members.csv",
                "Added,,Deleted\nTicker,,Ticker\nA,,B\n",
                "{files: '*', values: {index: P, from: 2021-03-04}}"
            )
            .IsRefused("'Ticker' twice");

    [Fact]
    public void A_block_that_no_mapping_names_is_named() =>
        Read(
                "prices.csv",
                "Date,Close,Date,Close\n2021-03-04,1,2021-03-04,2\n",
                "{files: '*', columns: {date: '#1', close: '#2'}, values: {id: A}}"
            )
            .Noting("block at column 3 was not read")
            .Gives("2021-03-04 A 1");

    [Fact]
    public void Another_table_beside_this_one_is_named_and_may_be_longer() =>
        Read("shares.csv", "date,id,shares,,Sector,Weight\n2021-03-04,A,9,,Banks,60\n,,,,Energy,40\n")
            .Noting("block beside the table was not read: 'Sector', 'Weight'")
            .Gives("2021-03-04 A 9");
}
