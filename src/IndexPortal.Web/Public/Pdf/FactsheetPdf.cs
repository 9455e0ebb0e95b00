using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Shared;
using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>Writes a factsheet as a PDF of two A4 pages: performance, then the portfolio.</summary>
internal static class FactsheetPdf
{
    private const int PageCount = 2;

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
            AddPage(document, sheet, page => page.DrawPerformance());
            AddPage(document, sheet, page => page.DrawPortfolio());

            using var bytes = new MemoryStream();
            document.Save(bytes);
            return bytes.ToArray();
        }
    }

    private static void AddPage(PdfDocument document, Factsheet sheet, Action<FactsheetLayout> drawContent)
    {
        var page = document.AddPage();
        page.Size = PageSize.A4;
        using var graphics = XGraphics.FromPdfPage(page);
        var pen = new Pen(graphics);
        PdfFrame.Draw(pen, sheet, pageNumber: document.PageCount, PageCount);
        drawContent(new FactsheetLayout(pen, sheet));
    }
}
