using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Shared;
using PdfSharp.Drawing;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>
/// What every page of the PDF factsheet has: its margins, the masthead, the warning on simulated data, and the footer.
/// Lengths are in points.
/// </summary>
internal static class PdfFrame
{
    /// <summary>Where the content starts, from the page's left edge.</summary>
    public const double Left = 40;

    /// <summary>The width of the content.</summary>
    public const double ContentWidth = 515;

    private const double Right = Left + ContentWidth;
    private const double PageWidth = 596;

    private const double MastheadHeight = 34;
    private const double MastheadBaseline = 21;
    private const double BannerHeight = 16;
    private const double BannerBaseline = 44.7;

    private const double FooterRule = 796;
    private const double FooterBaseline = 807;
    private const double PageNumberWidth = 40;
    private const int MostFooterLines = 3;

    private static readonly TextStyle BrandStyle = new(Size: 10.5, XColors.White, IsBold: true);
    private static readonly TextStyle MastheadStyle = new(Size: 8.5, XColors.White);
    private static readonly TextStyle BannerStyle = new(Size: 7.4, PdfColours.BannerText);
    private static readonly TextStyle FooterStyle = new(Size: 6.5, PdfColours.Soft);

    public static void Draw(Pen pen, Factsheet sheet, int pageNumber, int pageCount)
    {
        var title = $"{sheet.Series.Series.Code} factsheet, {Show.Day(sheet.Date)}";
        pen.Box(x: 0, y: 0, PageWidth, MastheadHeight, PdfColours.Accent);
        pen.Text("IndexPortal", Left, MastheadBaseline, BrandStyle);
        pen.RightAlignedText(title, Right, MastheadBaseline, MastheadStyle);
        if (sheet.IsSimulated)
        {
            pen.Box(x: 0, y: MastheadHeight, PageWidth, BannerHeight, PdfColours.Banner);
            pen.Text(Wording.Simulated, Left, BannerBaseline, BannerStyle);
        }

        // The footer does not repeat the banner's warning.
        var caveats = string.Join(' ', Wording.Caveats(sheet.Series, simulated: false));
        pen.Rule(Left, FooterRule, ContentWidth, PdfColours.Line);
        pen.Paragraph(caveats, Left, FooterBaseline, ContentWidth - PageNumberWidth, FooterStyle, MostFooterLines);
        pen.RightAlignedText($"{pageNumber} / {pageCount}", Right, FooterBaseline, FooterStyle);
    }
}
