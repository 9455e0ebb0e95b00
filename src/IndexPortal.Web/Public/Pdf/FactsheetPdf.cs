using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Charts;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Public.Series;
using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>The factsheet on two A4 pages: performance, then the portfolio.</summary>
internal static class FactsheetPdf
{
    private const double Left = 40;
    private const double Width = 515;
    private const double Gutter = 20;
    private const double Half = (Width - Gutter) / 2;
    private const double Third = (Width - (2 * Gutter)) / 3;
    private const double Foot = 796;

    /// <summary>The library's font caches are shared by all documents.</summary>
    private static readonly Lock Drawing = new();

    public static byte[] Write(Factsheet sheet)
    {
        lock (Drawing)
        {
            using var document = new PdfDocument();
            (document.Info.Title, document.Info.Creator, document.Language) = (
                $"{Wording.Mark(sheet.IsSimulated, false)}{sheet.Series.Series.Name}, {Day(sheet.Date)}",
                "IndexPortal",
                "en"
            );
            foreach (var draw in new[] { Performance, Portfolio })
            {
                var page = document.AddPage();
                page.Size = PageSize.A4;
                using var graphics = XGraphics.FromPdfPage(page);
                var pen = new Pen(graphics);
                Frame(pen, sheet, document.PageCount);
                draw(pen, sheet, new FactsheetTables(sheet));
            }

            using var bytes = new MemoryStream();
            document.Save(bytes);
            return bytes.ToArray();
        }
    }

    private static void Frame(Pen pen, Factsheet sheet, int number)
    {
        pen.Box(0, 0, 596, 34, Pen.Accent);
        pen.Text("IndexPortal", Left, 21, 10.5, XColors.White, bold: true);
        pen.Text(
            $"{sheet.Series.Series.Code} factsheet, {Day(sheet.Date)}",
            Left + Width,
            21,
            8.5,
            XColors.White,
            align: 1
        );
        if (sheet.IsSimulated)
        {
            pen.Box(0, 34, 596, 16, Pen.Colour("#fdf3d7"));
            pen.Text(Wording.Simulated, Left, 44.7, 7.4, Pen.Colour("#4d3a00"));
        }

        pen.Rule(Left, Foot, Width, Pen.Line);
        pen.Paragraph(
            string.Join(' ', Wording.Caveats(sheet.Series, simulated: false)),
            Left,
            Foot + 11,
            Width - 40,
            6.5,
            Pen.Soft,
            mostLines: 3
        );
        pen.Text($"{number} / 2", Left + Width, Foot + 11, 6.5, Pen.Soft, align: 1);
    }

    private static void Performance(Pen pen, Factsheet sheet, FactsheetTables tables)
    {
        var y = pen.Paragraph(sheet.Series.Series.Name, Left, 80, Width, 17, Pen.Ink, mostLines: 2, bold: true);
        y = pen.Paragraph(sheet.Series.Index.Objective, Left, y - 5, Width, 9, Pen.Soft, mostLines: 3) + 10;
        (string Name, string Value)[] figures =
        [
            (
                $"Close, {sheet.Series.Index.Currency}{(sheet.Date <= sheet.Series.BackTestedThrough ? ", back-tested" : "")}",
                Number(sheet.Level)
            ),
            ("On the day", FactsheetTables.Change(sheet.DayChange)),
            ("Year to date", FactsheetTables.Change(sheet.Recent[^1].Return)),
            ("1 year", FactsheetTables.Change(sheet.Horizons[0].Return)),
        ];
        foreach (var (index, (name, value)) in figures.Index())
        {
            pen.Text(name, Left + (index * Width / 4), y, 7.8, Pen.Soft);
            pen.Text(value, Left + (index * Width / 4), y + 18, 15, Pen.Tone(value), bold: true);
        }

        y += 46;
        const double ChartWidth = 325;
        pen.Lines(
            Pictures.Levels(sheet.Series, sheet.Track),
            Left,
            pen.Heading("Closing levels", Left, y, ChartWidth),
            ChartWidth,
            205
        );
        var facts = new FigureTable(
            "Key facts",
            ["", ""],
            [.. FactsheetTables.KeyFacts(sheet.Series).Select(fact => new[] { fact.Name, fact.Value })]
        )
        {
            TextColumns = 2,
        };
        pen.Table(facts, Left + ChartWidth + Gutter, y, Width - ChartWidth - Gutter);
        y += 248;
        y = Math.Max(pen.Table(tables.Returns, Left, y, Half), pen.Table(tables.Risk, Left + Half + Gutter, y, Half));
        pen.Years(sheet.Years, Left, pen.Heading("Calendar years", Left, y, Width), Width, 92);
        Definitions(pen, y + 128, tables.Returns, tables.Risk);
    }

    private static void Portfolio(Pen pen, Factsheet sheet, FactsheetTables tables)
    {
        pen.Text(sheet.Series.Series.Name, Left, 78, 12, Pen.Ink, bold: true, width: Width);
        var y = pen.Table(tables.TopTen, Left, 104, Width);
        y = tables
            .Breakdowns(mostRows: 12)
            .Select((table, index) => pen.Table(table, Left + (index * (Third + Gutter)), y, Third))
            .ToList()
            .Max();
        y = Math.Max(
            pen.Table(tables.Characteristics, Left, y, Half),
            pen.Table(tables.Sustainability, Left + Half + Gutter, y, Half)
        );
        Definitions(pen, y, tables.Characteristics, tables.Sustainability);
    }

    private static void Definitions(Pen pen, double y, params FigureTable[] tables) =>
        pen.Paragraph(
            string.Join(
                ' ',
                tables
                    .SelectMany(table => table.Definitions)
                    .Select(item => $"{item.Term}: {char.ToLowerInvariant(item.Meaning[0])}{item.Meaning[1..]}")
            ),
            Left,
            y,
            Width,
            6.8,
            Pen.Soft
        );
}
