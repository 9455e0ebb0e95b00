namespace IndexPortal.Files.Tests.Reading;

public class MappingTests
{
    [Theory]
    [InlineData("columns: {date: Tag, id: Wert, close: Kurs}", "Tag,Wert,Close,Kurs\n2021-03-04,A,9,1.5")]
    [InlineData("columns: {close: '#4'}", "date,id,close,close\n2021-03-04,A,9,1.5")]
    [InlineData("header_line: 0, columns: {date: '#2', id: '#1', close: '#3'}", "A,2021-03-04,1.5")]
    [InlineData("header_line: 3", "date,id,close\n2020-01-01,B,9\ndate,id,close\n2021-03-04,A,1.5")]
    [InlineData("values: {id: A, date: $date}", "close\n1.5")]
    [InlineData("scale: {close: 0.01}", "date,id,close\n2021-03-04,A,150")]
    [InlineData("suffixes: {c: 0.01}", "date,id,close\n2021-03-04,A,150 c")]
    [InlineData("translate: {id: {Alpha: A}}", "date,id,close\n2021-03-04,Alpha,1.5")]
    [InlineData("only: {Class: [share, stock]}", "date,id,close,Class\n2021-03-04,A,1.5,Share\n2021-03-04,B,x,Bond")]
    [InlineData("except: {Class: bond}", "date,id,close,Class\n2021-03-04,A,1.5,Share\n2021-03-04,B,x,Bond")]
    [InlineData("wide: close", "date,A\n2021-03-04,1.5")]
    [InlineData("date_order: mdy", "date,id,close\n03/04/2021,A,1.5")]
    [InlineData("decimal: comma", "date;id;close\n2021-03-04;A;1,500")]
    [InlineData("delimiter: bar", "date|id|close\n2021-03-04|A|1.5")]
    public void Each_key_settles_what_cannot_be_recognised(string keys, string text) =>
        Vendor(keys, text).Gives("2021-03-04 A 1.5");

    [Theory]
    [InlineData("columns: {close: Kurss}", "date,id,Kurs\n2021-03-04,A,1", "Did you mean 'Kurs'?")]
    [InlineData("columns: {close: '#9'}", "date,id,Kurs\n2021-03-04,A,1", "names the column '#9'")]
    [InlineData("columns: {close: Kurs}", "date,id,Kurs,Kurs\n2021-03-04,A,1,2", "'Kurs' twice")]
    [InlineData("only: {Class: share}", "date,id,close\n2021-03-04,A,1", "names the column 'Class'")]
    [InlineData("values: {close: '1,234'}", "date,id\n2021-03-04,A", "ambiguous")]
    [InlineData("delimiter: tab", "date,id,close\n2021-03-04,A,1", "needs the columns")]
    public void A_mapping_that_does_not_fit_the_file_is_refused(string keys, string text, string cause) =>
        Vendor(keys, text).IsRefused(cause);

    [Theory]
    [InlineData("colums: {}", "Did you mean 'columns'?")]
    [InlineData("table: quotes", "must be one of")]
    [InlineData("table: prices\ncolumns: {clse: X}", "Did you mean 'close'?")]
    [InlineData("table: shares\nwide: shares", "'wide' must be")]
    [InlineData("table: prices\ncolumns: {id: X}\nvalues: {id: Y}", "under both")]
    [InlineData("encoding: klingon", "not an encoding")]
    [InlineData("scale: {close: 0}", "must be from")]
    [InlineData("files: y", "given twice")]
    [InlineData("columns: {id", "not valid YAML")]
    public void A_mistake_in_a_mapping_is_refused_with_its_line(string lines, string cause)
    {
        var refusal = Assert.Throws<RefusalException>(() => Mapping.Parse("files: x\n" + lines, "m.yaml"));

        Assert.StartsWith("m.yaml, line ", refusal.Message);
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void A_French_export_needs_its_suffixes_explained()
    {
        const string Text =
            "\"Date\",\"Dernier\",\"Vol.\"\n"
            + "\"29/05/2020\",\"1.384,95\",\"885,11K\"\n"
            + "\"02/06/2020\",\"378,90\",\"1,16M\"";

        Read("prices/A.csv", Text).IsRefused("column 'Vol.'", "'suffixes'");
        Read("prices/A.csv", Text, "{files: '*', suffixes: {K: 1000, M: 1000000}}")
            .Gives("2020-05-29 A 1384.95 885110", "2020-06-02 A 378.9 1160000");
    }

    [Fact]
    public void The_files_name_can_be_its_id() =>
        Read(
                "AIR.PA.csv.gz",
                Save.Gzip("date,close\n2021-03-04,1\n"),
                "{files: '*.gz', table: prices, values: {id: $name}}"
            )
            .Gives("2021-03-04 AIR.PA 1");

    [Fact]
    public void A_name_without_the_date_that_the_mapping_expects_is_refused() =>
        Read("securities.csv", "id,currency\nA,EUR\n", "{files: '*', values: {from: $date}}").IsRefused("has no date");

    [Fact]
    public void A_percentage_is_not_scaled_twice() =>
        Read("shares.csv", "date,id,shares,free_float\n2021-03-04,A,9,85%\n", "{files: '*', scale: {free_float: 0.01}}")
            .IsRefused("line 2", "scale it again");

    [Fact]
    public void The_encoding_is_used() =>
        Read(
                "securities.csv",
                Save.Encoded("id,currency\nŁ,PLN\n", "windows-1250"),
                "{files: '*', encoding: windows-1250}"
            )
            .Gives("Ł currency=PLN");

    [Fact]
    public void Wide_rates_can_be_forwards() =>
        Read("fx.csv", "date,USD\n2021-03-04,1.2\n", "{files: '*', wide: forward_1m}").Gives("2021-03-04 USD _ 1.2");

    [Fact]
    public void One_file_can_give_two_tables() =>
        Read(
                "x.csv",
                "Date,Close,Dividends\n2021-03-04,10,0.0\n2021-03-05,9,1.5\n",
                """
                - {files: x.csv, table: prices, values: {id: A}}
                - files: x.csv
                  table: actions
                  columns: {amount: Dividends}
                  values: {id: A, type: dividend}
                  except: {Dividends: '0.0'}
                """
            )
            .Gives("2021-03-04 A 10", "2021-03-05 A 9", "2021-03-05 A Dividend 1.5");

    [Fact]
    public void Mappings_with_different_filters_each_read_their_rows() =>
        Read(
                "prices.csv",
                "date,id,close,Market\n2021-03-04,A,150,London\n2021-03-04,B,2,Paris\n",
                """
                - {files: '*', only: {Market: London}, scale: {close: 0.01}}
                - {files: '*', except: {Market: London}}
                """
            )
            .Gives("2021-03-04 A 1.5", "2021-03-04 B 2");

    [Fact]
    public void A_filter_that_leaves_nothing_gets_a_notice() =>
        Vendor("only: {id: B}", "date,id,close\n2021-03-04,A,1").Noting("every row was skipped").Gives();

    [Fact]
    public void A_mapping_comes_before_the_options() =>
        Read(
                "prices.csv",
                "date,id,close\n03/04/2021,A,1\n",
                "{files: '*', date_order: mdy}",
                new Mapping { DateOrder = DateOrder.Dmy }
            )
            .Gives("2021-03-04 A 1");

    [Fact]
    public void A_mapping_with_every_key_reads_back_from_its_YAML()
    {
        var mapping = new Mapping
        {
            Files = "*.csv",
            Table = TableKind.Fx,
            Columns = new Dictionary<string, string> { ["date"] = "#1", ["rate"] = "Kurs: \"Börse\"" },
            Values = new Dictionary<string, string> { ["currency"] = "null" },
            Scale = new Dictionary<string, double> { ["rate"] = 1e-6 },
            Suffixes = new Dictionary<string, double> { ["%o"] = 0.001 },
            Translate = new Dictionary<string, Dictionary<string, string>>
            {
                ["currency"] = new()
                {
                    ["NO"] = "~",
                    ["-"] = "",
                    ["0005"] = "true",
                },
            },
            Only = new Dictionary<string, string[]> { ["Type"] = ["a, b", "0.0"] },
            Except = new Dictionary<string, string[]> { ["#2"] = [""] },
            Wide = "forward_1m",
            DateOrder = DateOrder.Ymd,
            DecimalMark = DecimalMark.Comma,
            Delimiter = Delimiter.Tab,
            Encoding = "windows-1252",
            Sheet = "2021",
            HeaderLine = 0,
            ExtraCells = 1,
        };

        Assert.Equivalent(mapping, Assert.Single(Mapping.Parse(mapping.ToYaml(), "m.yaml")), strict: true);
    }

    private static MarketReading Vendor(string keys, string text) =>
        Read("vendor_20210304.dat", text + "\n", $"{{files: 'vendor_*', table: prices, {keys}}}");
}
