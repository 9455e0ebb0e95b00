using System.Text;
using ClosedXML.Excel;

namespace IndexPortal.Files.Tests.Reading.Formats;

public class WorkbookTests
{
    private static readonly DateOnly Day = new(2021, 3, 4);
    private static readonly object[] Header = ["date", "id", "close"];

    [Theory]
    [InlineData(XLError.DivisionByZero, "#DIV/0!")]
    [InlineData(XLError.CellReference, "#REF!")]
    [InlineData(XLError.NameNotRecognized, "#NAME?")]
    public void A_failed_formula_is_refused(XLError error, string shown) =>
        FreeFloat(cell => cell.Value = error)
            .IsRefused("shares.xlsx, line 2, column 'free_float'", $"'{shown}' is a spreadsheet's error");

    [Fact]
    public void A_lookup_that_found_nothing_is_no_value() =>
        FreeFloat(cell => cell.Value = XLError.NoValueAvailable).Gives("2021-03-04 A 100");

    [Fact]
    public void A_formula_saved_without_its_result_is_refused() =>
        FreeFloat(cell => cell.FormulaA1 = "1/2").IsRefused("line 2, column 'free_float'", "recalculate");

    [Fact]
    public void A_formula_gives_its_saved_result()
    {
        var plain = Save.Workbook(book => book.Sheet("Data", Header, [Day, "A", 2.5]));
        var bytes = Save.Rezip(plain, (_, part) =>
            Encoding.UTF8.GetBytes(
                Encoding.UTF8.GetString(part).Replace("<x:v>2.5</x:v>", "<x:f>7/2</x:f><x:v>3.5</x:v>")
            )
        );

        Read("prices.xlsx", bytes).Gives("2021-03-04 A 3.5");
    }

    [Theory]
    [InlineData("0.0%", 0.105)]
    [InlineData("0.0%_)", 0.105)]
    [InlineData("0.0%;[Red](0.0%)", 0.105)]
    [InlineData("0.0\\%", 10.5)]
    [InlineData("0.0\"%\"", 10.5)]
    public void A_percentage_means_what_it_shows(string format, double stored) =>
        Read(
                "withholding.xlsx",
                Save.Workbook(book =>
                    book.Sheet("Data", ["country", "rate"], ["FR", stored]).Cell(2, 2).Style.NumberFormat.Format =
                        format
                )
            )
            .Gives("FR 10.5");

    [Fact]
    public void An_id_keeps_the_zeros_that_it_shows() =>
        Read(
                "prices.xlsx",
                Save.Workbook(book =>
                    book.Sheet("Data", Header, [Day, 5, 1.234]).Cell(2, 2).Style.NumberFormat.Format = "0000"
                )
            )
            .Gives("2021-03-04 0005 1.234");

    [Fact]
    public void Dates_counted_from_1904_are_read() =>
        Read(
                "prices.xlsx",
                Save.Rezip(Save.Workbook(book => book.Sheet("Data", Header, [Day, "A", 1])), (_, part) =>
                    Encoding.UTF8.GetBytes(
                        Encoding
                            .UTF8.GetString(part)
                            .Replace("<x:workbookPr ", "<x:workbookPr date1904=\"1\" ")
                            .Replace(">44259<", ">42797<")
                    )
                )
            )
            .Gives("2021-03-04 A 1");

    [Fact]
    public void Dates_that_a_spreadsheet_half_converted_are_refused() =>
        Read(
                "prices.xlsx",
                Save.Workbook(book =>
                    book.Sheet("Data", Header, [new DateOnly(2021, 12, 3), "A", 1], ["15/03/2021", "A", 2])
                )
            )
            .IsRefused("line 3, column 'date'", "swapped");

    [Fact]
    public void Every_visible_sheet_with_the_header_is_read_and_the_others_are_named()
    {
        var bytes = Save.Workbook(book =>
        {
            book.Sheet("Cover", ["Our prices"]);
            book.Sheet("One", Header, [Day, "A", 1]);
            book.Sheet("Draft", Header, [Day, "C", 3]).Hide();
            book.Sheet("Two", Header, [Day, "B", 2]);
        });

        Read("prices.xlsx", bytes)
            .Noting("'Cover' has no prices header")
            .Noting("hidden sheet 'Draft'")
            .Gives("2021-03-04 A 1", "2021-03-04 B 2");
        Read("prices.xlsx", bytes, "{files: '*', sheet: Draft}").Gives("2021-03-04 C 3");
        Read("prices.xlsx", bytes, "{files: '*', sheet: Twoo}").IsRefused("no sheet 'Twoo'", "Did you mean 'Two'?");
    }

    [Fact]
    public void A_workbook_is_known_by_its_bytes_and_not_its_name() =>
        Read("prices.csv", Save.Workbook(Sample.Of("prices"))).Gives(Sample.Of("prices").Expected);

    [Fact]
    public void A_workbook_cut_short_is_refused() =>
        Read("prices.xlsx", Save.Workbook(Sample.Of("prices"))[..^40]).IsRefused("cannot be read as an Excel workbook");

    private static MarketReading FreeFloat(Action<IXLCell> set) =>
        Read(
            "shares.xlsx",
            Save.Workbook(book =>
            {
                book.Sheet("Cover", ["Share counts"]);
                set(book.Sheet("Data", ["date", "id", "shares", "free_float"], [Day, "A", 100]).Cell(2, 4));
            })
        );
}
