using System.Globalization;

namespace IndexPortal.Files.Tests.Reading;

/// <summary>Each table, saved in each way that the contract lists, gives the rows of its clean file.</summary>
public class EveryWayTests
{
    private static readonly Dictionary<string, Func<Sample, MarketReading>> Ways = new()
    {
        ["clean"] = sample => Csv(sample, Save.Text(sample)),
        [".csv.gz"] = sample => Read(sample.Name + ".csv.gz", Save.Gzip(Save.Text(sample))),
        [".tsv"] = sample => Read(sample.Name + ".tsv", Save.Text(sample, '\t')),
        [".txt with bars"] = sample => Read(sample.Name + ".txt", Save.Text(sample, '|')),
        [".xlsx"] = sample => Read(sample.Name + ".xlsx", Save.Workbook(sample)),
        [".xlsx with title and footer"] = sample =>
            Read(
                sample.Name + ".xlsx",
                Save.Workbook(book =>
                    book.Sheet(
                        "Data",
                        [
                            ["Daily report"],
                            [],
                            [.. sample.Header],
                            .. sample.Rows,
                            [],
                            ["Source: a vendor"],
                        ]
                    )
                )
            ),
        [".parquet"] = sample => Read(sample.Name + ".parquet", Save.Parquet(sample)),
        ["name in capitals"] = sample => Read(sample.Name.ToUpperInvariant() + "_2021.CSV", Save.Text(sample)),
        ["semicolons"] = sample => Csv(sample, Save.Text(sample, ';')),
        ["every cell quoted"] = sample => Csv(sample, Save.Text(sample, quoteAll: true)),
        ["Windows line ends"] = sample => Csv(sample, Save.Text(sample).Replace("\n", "\r\n")),
        ["old Mac line ends"] = sample => Csv(sample, Save.Text(sample).Replace('\n', '\r')),
        ["no last line end"] = sample => Csv(sample, Save.Text(sample).TrimEnd('\n')),
        ["delimiter after each row"] = sample => Csv(sample, Save.Text(sample).Replace("\n", ",\n")),
        ["empty cells at the end left off"] = sample =>
            Csv(sample, string.Join('\n', Save.Text(sample).Split('\n').Select(line => line.TrimEnd(',')))),
        ["decimal commas"] = sample => Csv(sample, Save.Text(sample, ';', point: ",")),
        ["quoted decimal commas"] = sample => Csv(sample, Save.Text(sample, point: ",")),
        ["English thousands"] = sample => Csv(sample, Save.Text(sample, thousands: ",")),
        ["German thousands"] = sample => Csv(sample, Save.Text(sample, ';', point: ",", thousands: ".")),
        ["French thousands"] = sample => Csv(sample, Save.Text(sample, ';', point: ",", thousands: "\u202F")),
        ["Swiss thousands"] = sample => Csv(sample, Save.Text(sample, ';', thousands: "'")),
        ["header in capitals"] = sample =>
            Csv(
                sample,
                Save.Text(sample with { Header = [.. sample.Header.Select(name => $" {name.ToUpperInvariant()} ")] })
            ),
        ["vendor's headers"] = sample => Csv(sample, Save.Text(sample with { Header = sample.Synonyms })),
        ["columns reversed"] = sample =>
            Csv(
                sample,
                Save.Text(
                    sample with
                    {
                        Header = [.. Enumerable.Reverse(sample.Header)],
                        Rows = [.. sample.Rows.Select(row => Enumerable.Reverse(row).ToArray())],
                    }
                )
            ),
        ["titles"] = sample =>
            Csv(sample, "sep=,\nDaily report\nDate,04/03/2021\nCurrency,EUR\n\n" + Save.Text(sample)),
        ["footers"] = sample =>
            Csv(sample, Save.Text(sample) + "\nSource: Vendor, Inc.\nAll figures are unaudited\n© 2021 Vendor\n"),
        ["empty rows and comments"] = sample =>
            Csv(sample, Save.Text(sample).Replace("\n", "\n\n,,\n# checked, twice\n")),
        ["two files joined"] = sample =>
            Csv(sample, string.Concat(Halves(sample).Select(half => "\uFEFF" + Save.Text(half)))),
        ["split over files"] = Split,
        ["German locale on the machine"] = sample => InCulture(() => Csv(sample, Save.Text(sample))),
    };

    public static TheoryData<string, string> TablesAndWays => Each([.. Ways.Keys]);

    public static TheoryData<string, string> TablesAndEncodings => Each("utf-8", "utf-16", "utf-16BE", "utf-32");

    public static TheoryData<string, string> TablesAndDates =>
        Each(
            "dd/MM/yyyy",
            "M/d/yyyy",
            "dd.MM.yyyy",
            "dd-MM-yyyy",
            "dd/MM/yy",
            "yyyy/MM/dd",
            "yyyyMMdd",
            "d MMMM yyyy",
            "dd-MMM-yy",
            "MMM d, yyyy",
            "ddMMMyyyy",
            "yyyy-MM-dd'T'17:35:00+01:00",
            "serial"
        );

    public static TheoryData<string, string> TablesAndMarks => Each("#N/A N/A", "#N/A", "null", "-", "N/A", "NaN");

    public static TheoryData<string> Tables => [.. Sample.All.Select(sample => sample.Name)];

    [Theory]
    [MemberData(nameof(TablesAndWays))]
    public void A_table_is_the_same_however_it_is_saved(string table, string way) =>
        Ways[way](Sample.Of(table)).Gives(Sample.Of(table).Expected);

    [Theory]
    [MemberData(nameof(TablesAndEncodings))]
    public void Unicode_is_read_with_or_without_its_mark(string table, string encoding) =>
        Assert.All([true, false], mark =>
            Read(table + ".csv", Save.Encoded(Save.Text(Sample.Of(table)), encoding, mark))
                .Gives(Sample.Of(table).Expected)
        );

    [Theory]
    [MemberData(nameof(Tables))]
    public void The_Western_code_page_is_read(string table) =>
        Read(table + ".csv", Save.Encoded(Save.Text(Sample.Of(table)), "windows-1252"))
            .Gives(Sample.Of(table).Expected);

    [Theory]
    [MemberData(nameof(TablesAndDates))]
    public void Dates_are_read_in_each_spelling(string table, string dates) =>
        Read(table + ".csv", Save.Text(Sample.Of(table), dates: dates)).Gives(Sample.Of(table).Expected);

    [Theory]
    [MemberData(nameof(TablesAndMarks))]
    public void A_mark_for_no_value_is_an_empty_cell(string table, string mark) =>
        Read(table + ".csv", Save.Text(Sample.Of(table), empty: mark)).Gives(Sample.Of(table).Expected);

    private static MarketReading Csv(Sample sample, string text) => Read(sample.Name + ".csv", text);

    private static Sample[] Halves(Sample sample) =>
        [sample with { Rows = sample.Rows[..1] }, sample with { Rows = sample.Rows[1..] }];

    private static MarketReading Split(Sample sample)
    {
        using var scratch = new Scratch();
        scratch.Write(sample.Name + "-2020.csv", Save.Text(Halves(sample)[0]));
        scratch.Write(sample.Name + "-vendor.xlsx", Save.Workbook(Halves(sample)[1]));
        return scratch.Read();
    }

    private static MarketReading InCulture(Func<MarketReading> read)
    {
        var before = CultureInfo.CurrentCulture;
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        german.NumberFormat.NumberDecimalSeparator = ",";
        german.NumberFormat.NumberGroupSeparator = ".";
        german.DateTimeFormat.ShortDatePattern = "dd.MM.yyyy";
        CultureInfo.CurrentCulture = german;
        try
        {
            return read();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static TheoryData<string, string> Each(params string[] ways)
    {
        var pairs = new TheoryData<string, string>();
        Array.ForEach(Sample.All, sample => Array.ForEach(ways, way => pairs.Add(sample.Name, way)));
        return pairs;
    }
}
