using System.Text;

namespace IndexPortal.Files.Tests.Reading.Formats;

/// <summary>Workbooks as programs other than today's Excel write them.</summary>
public class SpreadsheetQuirkTests
{
    internal const string Xml = """
        <?xml version="1.0"?>
        <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
                  xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
        <Styles><Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style></Styles>
        <Worksheet ss:Name="Data"><Table>
        <Row><Cell ss:MergeAcross="1"><Data ss:Type="String">country</Data></Cell>
          <Cell><Data ss:Type="String">rate</Data></Cell><Cell><Data ss:Type="String">from</Data></Cell></Row>
        <Row><Cell><Data ss:Type="String">F<B>R</B></Data><Comment><Data>S&amp;P</Data></Comment></Cell>
          <Cell ss:Index="3" ss:StyleID="p"><Data ss:Type="Number">0.25</Data></Cell>
          <Cell><Data ss:Type="DateTime">2021-03-04T00:00:00.000</Data></Cell></Row>
        </Table></Worksheet></Workbook>
        """;

    [Theory]
    [InlineData("", "&amp;")]
    [InlineData("\uFEFF\uFEFF", "&")]
    public void Excel_2003_XML_is_read(string start, string ampersand) =>
        Read("withholding.xls", start + Xml.Replace("&amp;", ampersand)).Gives("FR 25 2021-03-04");

    [Fact]
    public void Excel_2003_XML_cut_short_is_refused() => Read("withholding.xls", Xml[..^12]).IsRefused("cut short");

    [Fact]
    public void A_web_page_is_not_called_damaged() =>
        Read("prices.xls", "<!DOCTYPE html><html><br></html>").IsRefused("it is a web page");

    [Theory]
    [InlineData("true", "42797")]
    [InlineData("false", "44259")]
    public void The_flag_for_1904_can_be_a_word(string flag, string day) =>
        Prices(("<x:workbookPr ", $"<x:workbookPr date1904=\"{flag}\" "), (">44259<", $">{day}<"))
            .Gives("2021-03-04 A 2.5");

    [Fact]
    public void A_formulas_zero_counts_only_once_the_workbook_is_calculated()
    {
        Formula(stored: 0, asksForCalculation: 1).IsRefused("line 2, column 'close'", "recalculate");
        Formula(stored: 0, asksForCalculation: 0).Gives("2021-03-04 A 0");
        Formula(stored: 3, asksForCalculation: 1).Noting("by their stored results").Gives("2021-03-04 A 3");
    }

    [Fact]
    public void A_stray_cell_in_the_far_corner_is_refused_unread() =>
        Prices(("</x:sheetData>", "<x:row r=\"999999\"><x:c r=\"XFD999999\"><x:v>1</x:v></x:c></x:row></x:sheetData>"))
            .IsRefused("spans 999999 rows and 16384 columns");

    private static MarketReading Formula(int stored, int asksForCalculation) =>
        Prices(
            ("<x:v>2.5</x:v>", $"<x:f>B9</x:f><x:v>{stored}</x:v>"),
            ("<x:calcPr ", $"<x:calcPr fullCalcOnLoad=\"{asksForCalculation}\" ")
        );

    private static MarketReading Prices(params (string Old, string New)[] changes)
    {
        var plain = Save.Workbook(book =>
            book.Sheet("Data", ["date", "id", "close"], [new DateOnly(2021, 3, 4), "A", 2.5])
        );
        return Read("prices.xlsx", Save.Rezip(plain, (_, part) => Encoding.UTF8.GetBytes(Changed(part))));

        string Changed(byte[] part) =>
            changes.Aggregate(Encoding.UTF8.GetString(part), (text, change) => text.Replace(change.Old, change.New));
    }
}
