using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>Gives the PDF a typeface that comes with the program, so that it is the same on every machine.</summary>
internal sealed class EmbeddedFonts : IFontResolver
{
    private const string Family = "DejaVuSansCondensed";

    static EmbeddedFonts() => GlobalFontSettings.FontResolver = new EmbeddedFonts();

    /// <summary>The typeface at a size in points. The first call registers this class with the library.</summary>
    public static XFont Of(double size, bool bold = false) =>
        new(
            Family,
            size,
            bold ? XFontStyleEx.Bold : XFontStyleEx.Regular,
            new XPdfFontOptions(PdfSharp.Pdf.PdfFontEncoding.Unicode)
        );

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        new(bold ? Family + "-Bold" : Family);

    public byte[] GetFont(string faceName)
    {
        using var font = typeof(EmbeddedFonts).Assembly.GetManifestResourceStream(faceName + ".ttf")
            ?? throw new InvalidOperationException($"The font {faceName} is not embedded.");
        using var bytes = new MemoryStream();
        font.CopyTo(bytes);
        return bytes.ToArray();
    }
}
