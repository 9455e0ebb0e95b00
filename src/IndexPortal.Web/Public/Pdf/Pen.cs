using PdfSharp.Drawing;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>Writes text on a PDF page. Lengths are in points, and a y is a baseline.</summary>
internal sealed class Pen(XGraphics graphics)
{
    public static readonly XColor Ink = Colour("#1b2530");
    public static readonly XColor Soft = Colour(Shared.Theme.SoftText);
    public static readonly XColor Accent = Colour(Shared.Theme.Accent);
    public static readonly XColor Line = Colour(Shared.Theme.Grid);

    public XGraphics Graphics => graphics;

    public static XColor Colour(string hex) => XColor.FromArgb(Convert.ToInt32("ff" + hex[1..], 16));

    /// <summary>For a change, by its sign.</summary>
    public static XColor Tone(string text) =>
        text.StartsWith('+') ? Colour("#17663a")
        : text.StartsWith('−') ? Colour("#b3261e")
        : Ink;

    public double Measure(string text, double size, bool bold = false) =>
        graphics.MeasureString(text, EmbeddedFonts.Of(size, bold)).Width;

    /// <param name="align">0 starts at x, 0.5 centres on it and 1 ends at it.</param>
    /// <param name="width">Longer text is cut short, with an ellipsis.</param>
    public void Text(
        string text,
        double x,
        double y,
        double size,
        XColor colour,
        bool bold = false,
        double align = 0,
        double width = double.MaxValue
    )
    {
        text = string.Concat(
            text.Take(300)
                .Select(character =>
                    char.IsControl(character) ? ' '
                    : char.IsSurrogate(character) ? '?'
                    : character
                )
        );
        while (text.Length > 1 && Measure(text, size, bold) > width)
        {
            text = text[..^2] + "…";
        }

        graphics.DrawString(
            text,
            EmbeddedFonts.Of(size, bold),
            new XSolidBrush(colour),
            x - (align * Measure(text, size, bold)),
            y
        );
    }

    /// <returns>The baseline of the line that would follow.</returns>
    public double Paragraph(
        string text,
        double x,
        double y,
        double width,
        double size,
        XColor colour,
        int mostLines = 20,
        bool bold = false
    )
    {
        var lines = new List<string>();
        foreach (var word in text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines is [.., var last] && (lines.Count == mostLines || Measure($"{last} {word}", size, bold) <= width))
            {
                lines[^1] = $"{last} {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        foreach (var line in lines)
        {
            Text(line, x, y, size, colour, bold, width: width);
            y += size * 1.35;
        }

        return y;
    }

    public void Rule(double x, double y, double width, XColor colour, double thickness = 0.5) =>
        graphics.DrawLine(new XPen(colour, thickness), x, y, x + width, y);

    public void Box(double x, double y, double width, double height, XColor colour) =>
        graphics.DrawRectangle(new XSolidBrush(colour), x, y, width, height);

    /// <returns>The baseline of the first line under it.</returns>
    public double Heading(string title, double x, double y, double width)
    {
        Text(title, x, y, 9.5, Accent, bold: true);
        Rule(x, y + 4.5, width, Accent, 0.8);
        return y + 16;
    }
}
