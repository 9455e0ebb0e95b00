using System.Xml.Linq;
using ClosedXML.Excel;
using IndexPortal.Files.Writing;

namespace IndexPortal.Web.Tests.Public;

/// <summary>A vendor's text stays text in every format: it never becomes a formula, a number or markup.</summary>
public sealed class WrittenTextTests
{
    private static readonly DateOnly Day = new(2024, 4, 8);

    [Theory]
    [InlineData("=1+1")]
    [InlineData("@SUM(A1)")]
    [InlineData("'t Hooft")]
    [InlineData("0005")]
    public void In_Excel(string name)
    {
        object?[] row = [name, 0.25];
        var sheet = new Sheet("rows", [new("name"), new("weight")], [row]);

        using var book = new XLWorkbook(new MemoryStream(sheet.ToExcel([])));

        var nameCell = book.Worksheet(1).Cell("A2");
        var weightCell = book.Worksheet(1).Cell("B2");
        Assert.False(nameCell.HasFormula);
        Assert.Equal(XLDataType.Text, nameCell.DataType);
        Assert.Equal(name, nameCell.GetText());
        Assert.Equal(0.25, weightCell.GetDouble());
    }

    [Fact]
    public void In_CSV()
    {
        object?[] row = ["=1+1", Day, -2.5];
        var sheet = new Sheet("rows", [new("name"), new("date"), new("level", 2)], [row]);

        Assert.Equal("name,date,level\n'=1+1,2024-04-08,-2.50\n", sheet.ToCsv());
    }

    [Fact]
    public void In_iCalendar()
    {
        var day = new FeedDay("one", Day, "A, B; C\r\nEND:VEVENT", "", IsCancelled: false);

        var feed = CalendarFeed.Write("Dates", [day], DateTime.UnixEpoch);

        Assert.Contains("SUMMARY:A\\, B\\; C  END:VEVENT\r\n", feed, StringComparison.Ordinal);
        Assert.Single(feed.Split("\r\n"), line => line == "END:VEVENT");
    }

    [Fact]
    public void In_Atom()
    {
        const string Title = "<b>A\u0001 & B</b>";
        var entry = new FeedEntry("urn:one", "http://localhost/1", Title, "", "Review", DateTime.UnixEpoch);

        var feed = XDocument.Parse(AtomFeed.Write("Notices", "", "http://localhost/feed", [entry]));

        var entryTitle = feed.Descendants().Last(element => element.Name.LocalName == "title");
        Assert.Equal("<b>A & B</b>", entryTitle.Value);
    }
}
