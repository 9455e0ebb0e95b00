using PdfSharp.Drawing;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>
/// Writes text and draws lines on a PDF page. Lengths are in points from the top left, and the y of a text is its
/// baseline.
/// </summary>
internal sealed class Pen(XGraphics graphics)
{
    private const int MostCharactersInLine = 300;
    private const int MostLinesInParagraph = 20;

    /// <summary>The distance between a paragraph's baselines, as a multiple of its font's size.</summary>
    private const double LineSpacing = 1.35;

    private const double ThinLine = 0.5;
    private const double ThickLine = 0.8;

    // How far below a heading's baseline its rule and the next baseline are.
    private const double HeadingRuleDrop = 4.5;
    private const double HeadingHeight = 16;

    private static readonly TextStyle HeadingStyle = new(Size: 9.5, PdfColours.Accent, IsBold: true);

    /// <summary>The width that a text takes.</summary>
    public double Measure(string text, TextStyle style) => graphics.MeasureString(text, FontOf(style)).Width;

    /// <summary>Writes a line that starts at x.</summary>
    /// <param name="width">The room for it. Longer text is cut short, with an ellipsis.</param>
    public void Text(string text, double x, double y, TextStyle style, double width = double.MaxValue)
    {
        var line = Printable(text);
        while (line.Length > 1 && Measure(line, style) > width)
        {
            // The ellipsis takes the place of two characters, so that each round shortens the line by one.
            line = line[..^2] + "…";
        }

        graphics.DrawString(line, FontOf(style), new XSolidBrush(style.Colour), x, y);
    }

    /// <summary>Writes a line whose middle is at x.</summary>
    public void CentredText(string text, double x, double y, TextStyle style) =>
        Text(text, x - (Measure(Printable(text), style) / 2), y, style);

    /// <summary>Writes a line that ends at x.</summary>
    public void RightAlignedText(string text, double x, double y, TextStyle style) =>
        Text(text, x - Measure(Printable(text), style), y, style);

    /// <summary>Writes text over several lines. If it needs more than it may have, the last is cut short.</summary>
    /// <returns>The baseline of the line that would follow.</returns>
    public double Paragraph(
        string text,
        double x,
        double y,
        double width,
        TextStyle style,
        int mostLines = MostLinesInParagraph
    )
    {
        foreach (var line in Wrap(text, width, style, mostLines))
        {
            Text(line, x, y, style, width);
            y += style.Size * LineSpacing;
        }

        return y;
    }

    /// <summary>Writes a title with a rule under it.</summary>
    /// <returns>The baseline of the first line under it.</returns>
    public double Heading(string title, double x, double y, double width)
    {
        Text(title, x, y, HeadingStyle);
        Rule(x, y + HeadingRuleDrop, width, PdfColours.Accent, ThickLine);
        return y + HeadingHeight;
    }

    /// <summary>Draws a horizontal line.</summary>
    public void Rule(double x, double y, double width, XColor colour, double thickness = ThinLine) =>
        graphics.DrawLine(new XPen(colour, thickness), x, y, x + width, y);

    /// <summary>Draws a line through the points.</summary>
    public void Curve(XPoint[] points, XColor colour) =>
        graphics.DrawLines(new XPen(colour, ThickLine) { LineJoin = XLineJoin.Round }, points);

    /// <summary>Fills a rectangle whose top left corner is at x and y.</summary>
    public void Box(double x, double y, double width, double height, XColor colour) =>
        graphics.DrawRectangle(new XSolidBrush(colour), x, y, width, height);

    private static XFont FontOf(TextStyle style) => EmbeddedFonts.Of(style.Size, style.IsBold);

    /// <summary>The start of a text, with a stand-in for each character that cannot be drawn.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Take(MostCharactersInLine).Select(PrintableCharacter));

    private static char PrintableCharacter(char character)
    {
        if (char.IsControl(character))
        {
            return ' ';
        }

        return char.IsSurrogate(character) ? '?' : character;
    }

    /// <summary>Breaks text into lines between its words. The last line allowed takes all that is left.</summary>
    private List<string> Wrap(string text, double width, TextStyle style, int mostLines)
    {
        var words = text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var lines = words.Take(1).ToList();
        foreach (var word in words.Skip(1))
        {
            var longer = $"{lines[^1]} {word}";
            if (lines.Count == mostLines || Measure(longer, style) <= width)
            {
                lines[^1] = longer;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }
}
