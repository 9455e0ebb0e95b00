using IndexPortal.Operations.Publication;
using IndexPortal.Web.Shared;
using PdfSharp.Drawing;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>Draws the returns of the latest calendar years in the PDF, as bars. Lengths are in points.</summary>
internal static class PdfYearBars
{
    private const int MostYears = 12;

    /// <summary>The width is shared among at least this many slots, so that a few years stay close together.</summary>
    private const int FewestSlots = 6;

    /// <summary>The least span of returns that the bars are scaled to, which avoids a division by zero.</summary>
    private const double LeastSpan = 1e-9;

    private const double BarWidth = 20;
    private const double EmptyNoticeDrop = 6;

    // The room under the bars for the year and the return, and how far above the chart's foot each is written.
    private const double LabelsHeight = 26;
    private const double YearRise = 13;
    private const double ReturnRise = 3;

    private static readonly TextStyle YearStyle = new(Size: 7.2, PdfColours.Soft);
    private static readonly TextStyle ReturnStyle = new(Size: 7.4, PdfColours.Ink);

    /// <param name="box">The room for the bars with their labels.</param>
    public static void Draw(Pen pen, IReadOnlyList<YearReturn> all, XRect box)
    {
        if (all.Count == 0)
        {
            pen.Text("The series has no full calendar year yet.", box.X, box.Y + EmptyNoticeDrop, TextStyle.Caption);
            return;
        }

        var years = all.TakeLast(MostYears).ToList();
        var highest = Math.Max(0, years.Max(year => year.Return));
        var lowest = Math.Min(0, years.Min(year => year.Return));
        var pointsPerReturn = (box.Height - LabelsHeight) / Math.Max(LeastSpan, highest - lowest);
        var zeroLine = box.Y + (highest * pointsPerReturn);
        var slotWidth = box.Width / Math.Max(FewestSlots, years.Count);
        foreach (var (slot, year) in years.Index())
        {
            var middle = box.X + (SlotMiddle(slot) * slotWidth);
            var top = zeroLine - (Math.Max(0, year.Return) * pointsPerReturn);
            var height = Math.Abs(year.Return) * pointsPerReturn;
            var colour = year.Return < 0 ? PdfColours.LossBar : PdfColours.GainBar;
            pen.Box(middle - (BarWidth / 2), top, BarWidth, height, colour);
            WriteLabels(pen, year, middle, box.Bottom);
        }

        pen.Rule(box.X, zeroLine, box.Width, PdfColours.Muted);
    }

    /// <summary>How many slots' widths from the left the middle of a slot is.</summary>
    private static double SlotMiddle(int slot) => slot + 0.5;

    private static void WriteLabels(Pen pen, YearReturn year, double middle, double foot)
    {
        var change = Show.SignedPercent(year.Return);
        pen.CentredText($"{year.Year}", middle, foot - YearRise, YearStyle);
        pen.CentredText(change, middle, foot - ReturnRise, ReturnStyle.ColouredBySign(change));
    }
}
