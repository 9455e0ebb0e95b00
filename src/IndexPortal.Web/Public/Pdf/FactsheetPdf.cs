using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Shared;
using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>Writes a factsheet as a PDF of A4 pages: performance, the portfolio, and both against the parent.</summary>
internal static class FactsheetPdf
{
    /// <summary>Lets one document be drawn at a time, since all share the library's font caches.</summary>
    private static readonly Lock Drawing = new();

    public static byte[] Write(Factsheet sheet)
    {
        lock (Drawing)
        {
            using var document = new PdfDocument();
            var mark = Wording.Mark(sheet.IsSimulated, backTested: false);
            document.Info.Title = $"{mark}{sheet.Series.Series.Name}, {Show.Day(sheet.Date)}";
            document.Info.Creator = "IndexPortal";
            document.Language = "en";
            var pages = Pages(sheet).ToList();
            pages.ForEach(drawContent => AddPage(document, sheet, pages.Count, drawContent));

            using var bytes = new MemoryStream();
            document.Save(bytes);
            return bytes.ToArray();
        }
    }

    /// <summary>What draws each page. A parent without any figures gets none.</summary>
    private static IEnumerable<Action<Pen>> Pages(Factsheet sheet)
    {
        yield return pen => new FactsheetLayout(pen, sheet).DrawPerformance();
        yield return pen => new FactsheetLayout(pen, sheet).DrawPortfolio();
        if (sheet.Parent is { Levels: not null } withLevels)
        {
            yield return pen => new ParentLayout(pen, sheet, withLevels).DrawPerformance();
        }

        if (sheet.Parent is { Portfolio: { } portfolio } withPortfolio)
        {
            yield return pen => new ParentLayout(pen, sheet, withPortfolio).DrawPortfolio(portfolio);
        }
    }

    private static void AddPage(PdfDocument document, Factsheet sheet, int pageCount, Action<Pen> drawContent)
    {
        var page = document.AddPage();
        page.Size = PageSize.A4;
        using var graphics = XGraphics.FromPdfPage(page);
        var pen = new Pen(graphics);
        PdfFrame.Draw(pen, sheet, pageNumber: document.PageCount, pageCount);
        drawContent(pen);
    }
}
