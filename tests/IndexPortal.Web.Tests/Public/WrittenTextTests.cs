using System.Xml.Linq;
using ClosedXML.Excel;
using IndexPortal.Files.Writing;

namespace IndexPortal.Web.Tests.Public;

/// <summary>A vendor's text stays text in every format.</summary>
public sealed class WrittenTextTests
{
    [Theory]
    [InlineData("=1+1")]
    [InlineData("@SUM(A1)")]
    [InlineData("'t Hooft")]
    [InlineData("0005")]
    public void In_Excel(string name)
    {
        using var book = new XLWorkbook(
            new MemoryStream(
                new Sheet(
                    "rows",
                    [new("name"), new("weight")],
                    [
                        [name, 0.25],
                    ]
                ).ToExcel([])
            )
        );
        var (text, number) = (book.Worksheet(1).Cell(2, 1), book.Worksheet(1).Cell(2, 2));
        Assert.Equal((false, XLDataType.Text, name), (text.HasFormula, text.DataType, text.GetText()));
        Assert.Equal(0.25, number.GetDouble());
    }

    [Fact]
    public void In_CSV() =>
        Assert.Equal(
            "name,date,level\n'=1+1,2024-04-08,-2.50\n",
            new Sheet(
                "rows",
                [new("name"), new("date"), new("level", 2)],
                [
                    ["=1+1", new DateOnly(2024, 4, 8), -2.5],
                ]
            ).ToCsv()
        );

    [Fact]
    public void In_iCalendar()
    {
        var feed = CalendarFeed.Write(
            "Dates",
            [new FeedDay("one", new DateOnly(2024, 4, 8), "A, B; C\r\nEND:VEVENT", "", false)],
            DateTime.UnixEpoch
        );
        Assert.Contains("SUMMARY:A\\, B\\; C  END:VEVENT\r\n", feed, StringComparison.Ordinal);
        Assert.Single(feed.Split("\r\n"), line => line == "END:VEVENT");
    }

    [Fact]
    public void In_Atom()
    {
        var feed = XDocument.Parse(
            AtomFeed.Write(
                "Notices",
                "",
                "http://localhost/feed",
                [new FeedEntry("urn:one", "http://localhost/1", "<b>A\u0001 & B</b>", "", "Review", DateTime.UnixEpoch)]
            )
        );
        Assert.Equal("<b>A & B</b>", feed.Descendants().Last(element => element.Name.LocalName == "title").Value);
    }
}
