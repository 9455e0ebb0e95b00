using System.Text;

namespace IndexPortal.Files.Tests.Reading.Formats;

public class DayNumberTests
{
    [Fact]
    public void A_bare_day_number_counts_from_1904_if_its_workbook_does()
    {
        var plain = Save.Workbook(book => book.Sheet("Data", ["date", "id", "close"], [42797, "A", 42797]));
        var bytes = Save.Rezip(plain, (_, part) =>
            Encoding.UTF8.GetBytes(
                Encoding.UTF8.GetString(part).Replace("<x:workbookPr ", "<x:workbookPr date1904=\"1\" ")
            )
        );

        Read("prices.xlsx", bytes).Gives("2021-03-04 A 42797");
    }
}
