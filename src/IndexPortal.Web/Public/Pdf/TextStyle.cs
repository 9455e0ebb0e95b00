using PdfSharp.Drawing;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>How a piece of text in the PDF looks.</summary>
/// <param name="Size">The size of its font, in points.</param>
internal sealed record TextStyle(double Size, XColor Colour, bool IsBold = false)
{
    /// <summary>For definitions, notes and the labels of a chart.</summary>
    public static readonly TextStyle SmallPrint = new(Size: 6.8, PdfColours.Soft);

    /// <summary>For the cells of a table.</summary>
    public static readonly TextStyle Body = new(Size: 7.8, PdfColours.Ink);

    /// <summary>For the name of a figure or a column.</summary>
    public static readonly TextStyle Caption = Body with { Colour = PdfColours.Soft };

    /// <summary>This style in the colour for a written change: green for a rise and red for a fall.</summary>
    public TextStyle ColouredBySign(string text)
    {
        if (text.StartsWith('+'))
        {
            return this with { Colour = PdfColours.Rise };
        }

        return text.StartsWith('−') ? this with { Colour = PdfColours.Fall } : this;
    }
}
