using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Charts;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Public.Series;
using IndexPortal.Web.Shared;
using PdfSharp.Drawing;
using static IndexPortal.Web.Public.Pdf.PdfFrame;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>Lays out the content of the PDF factsheet's pages. Lengths are in points, and a y is a baseline.</summary>
internal sealed class FactsheetLayout(Pen pen, Factsheet sheet)
{
    public const double HalfWidth = (ContentWidth - Gutter) / 2;
    public const double SubtitleBaseline = 78;

    private const double Gutter = 20;
    private const double ThirdWidth = (ContentWidth - (2 * Gutter)) / 3;

    // The performance page, from the top. The height of a band is the distance to the baseline of the next.
    private const double TitleBaseline = 80;
    private const int MostTitleLines = 2;
    private const double ObjectiveRise = 5;
    private const int MostObjectiveLines = 4;
    private const double SpaceBelowObjective = 10;
    private const double HeadlineValueDrop = 18;
    private const double HeadlineBandHeight = 46;
    private const double ChartWidth = 325;
    private const double ChartHeight = 205;
    private const double ChartBandHeight = 248;
    private const double YearBarsHeight = 92;
    private const double YearsBandHeight = 128;

    // The portfolio page.
    private const double TopTenBaseline = 104;
    private const int MostParentLines = 4;

    public static readonly TextStyle SubtitleStyle = new(Size: 12, PdfColours.Ink, IsBold: true);

    private static readonly TextStyle TitleStyle = new(Size: 17, PdfColours.Ink, IsBold: true);
    private static readonly TextStyle ObjectiveStyle = new(Size: 9, PdfColours.Soft);
    private static readonly TextStyle HeadlineStyle = new(Size: 15, PdfColours.Ink, IsBold: true);

    private FactsheetTables Tables => new(sheet);

    /// <summary>The first page: the level and its chart, the key facts, the returns and the risk.</summary>
    public void DrawPerformance()
    {
        var y = WriteTitleAndObjective();
        WriteHeadlineFigures(y);
        y += HeadlineBandHeight;
        DrawChartAndKeyFacts(y);
        y += ChartBandHeight;

        var returns = Tables.Returns();
        var risk = Tables.Risk();
        y = DrawSideBySide([returns, risk], y, HalfWidth);
        var barsTop = pen.Heading("Calendar years", Left, y, ContentWidth);
        PdfYearBars.Draw(pen, sheet.Years, new XRect(Left, barsTop, ContentWidth, YearBarsHeight));
        WriteDefinitions([returns, risk], y + YearsBandHeight);
    }

    /// <summary>The second page: the largest constituents, the weights by group, and the portfolio's figures.</summary>
    public void DrawPortfolio()
    {
        pen.Text(sheet.Series.Series.Name, Left, SubtitleBaseline, SubtitleStyle, ContentWidth);
        var y = new PdfTable(pen, Tables.TopTen(), Left, ContentWidth).Draw(TopTenBaseline);
        y = DrawSideBySide(Tables.Breakdowns(), y, ThirdWidth);

        FigureTable[] figures = [Tables.Characteristics(), Tables.Sustainability()];
        y = DrawSideBySide(figures, y, HalfWidth);
        y = WriteDefinitions(figures, y);
        if (sheet.Parent is { HasFigures: false } comparison)
        {
            var whyNot = comparison.Remarks.Prepend(ParentWording.WhatItIs(comparison.Parent));
            pen.Paragraph(string.Join(' ', whyNot), Left, y, ContentWidth, TextStyle.SmallPrint, MostParentLines);
        }
    }

    /// <summary>A definition as running text: "Coverage: the weight of those constituents."</summary>
    private static string InRunningText(Definition definition) =>
        $"{definition.Term}: {char.ToLowerInvariant(definition.Meaning[0])}{definition.Meaning[1..]}";

    /// <returns>The baseline of what follows.</returns>
    private double WriteTitleAndObjective()
    {
        var name = sheet.Series.Series.Name;
        var objective = SeriesWording.Lead(sheet.Series);
        var y = pen.Paragraph(name, Left, TitleBaseline, ContentWidth, TitleStyle, MostTitleLines);
        y = pen.Paragraph(objective, Left, y - ObjectiveRise, ContentWidth, ObjectiveStyle, MostObjectiveLines);
        return y + SpaceBelowObjective;
    }

    private void WriteHeadlineFigures(double y)
    {
        var caveat = sheet.Date <= sheet.Series.BackTestedThrough ? ", back-tested" : "";
        (string Name, string Value)[] figures =
        [
            ($"Close, {sheet.Series.Series.Currency}{caveat}", Show.Number(sheet.Level)),
            ("On the day", Show.SignedPercent(sheet.DayChange)),
            ("Year to date", Show.SignedPercent(sheet.Recent[^1].Return)),
            ("1 year", Show.SignedPercent(sheet.Horizons[0].Return)),
        ];
        foreach (var (place, figure) in figures.Index())
        {
            var x = Left + (place * ContentWidth / figures.Length);
            pen.Text(figure.Name, x, y, TextStyle.Caption);
            pen.Text(figure.Value, x, y + HeadlineValueDrop, HeadlineStyle.ColouredBySign(figure.Value));
        }
    }

    private void DrawChartAndKeyFacts(double y)
    {
        var picture = Pictures.Levels(sheet.Series, sheet.Track);
        var chartTop = pen.Heading("Closing levels", Left, y, ChartWidth);
        PdfLineChart.Draw(pen, picture, new XRect(Left, chartTop, ChartWidth, ChartHeight));

        var rows = SeriesFacts.Of(sheet.Series).Select(fact => new[] { fact.Name, fact.Value }).ToList();
        var facts = new FigureTable("Key facts", Columns: ["", ""], rows) { TextColumns = 2 };
        new PdfTable(pen, facts, Left + ChartWidth + Gutter, ContentWidth - ChartWidth - Gutter).Draw(y);
    }

    /// <summary>Sets tables of one width beside each other.</summary>
    /// <returns>The baseline of what follows the longest.</returns>
    public double DrawSideBySide(IEnumerable<FigureTable> tables, double y, double width)
    {
        var below = y;
        foreach (var (place, table) in tables.Index())
        {
            var x = Left + (place * (width + Gutter));
            var belowThis = new PdfTable(pen, table, x, width).Draw(y);
            below = Math.Max(below, belowThis);
        }

        return below;
    }

    /// <returns>The baseline of what follows.</returns>
    public double WriteDefinitions(IEnumerable<FigureTable> tables, double y)
    {
        var definitions = tables.SelectMany(table => table.Definitions).Select(InRunningText);
        return pen.Paragraph(string.Join(' ', definitions), Left, y, ContentWidth, TextStyle.SmallPrint);
    }
}
