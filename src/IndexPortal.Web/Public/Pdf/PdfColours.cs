using IndexPortal.Web.Shared;
using PdfSharp.Drawing;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>The PDF's colours, which follow the site's light theme.</summary>
internal static class PdfColours
{
    public static readonly XColor Ink = FromCss(Theme.Text);
    public static readonly XColor Soft = FromCss(Theme.SoftText);
    public static readonly XColor Accent = FromCss(Theme.Accent);
    public static readonly XColor Muted = FromCss(Theme.Muted);
    public static readonly XColor Line = FromCss(Theme.Grid);
    public static readonly XColor Rise = FromCss(Theme.Good);
    public static readonly XColor Fall = FromCss(Theme.Bad);
    public static readonly XColor GainBar = FromCss(Theme.Teal);
    public static readonly XColor LossBar = FromCss(Theme.Red);
    public static readonly XColor TableBar = FromCss("#d3e8e6");
    public static readonly XColor BackTestShade = FromCss("#f1f3f5");
    public static readonly XColor Banner = FromCss("#fdf3d7");
    public static readonly XColor BannerText = FromCss("#4d3a00");

    /// <summary>The opaque colour that CSS writes as "#rrggbb".</summary>
    public static XColor FromCss(string css) => XColor.FromArgb(Convert.ToInt32("ff" + css[1..], fromBase: 16));
}
