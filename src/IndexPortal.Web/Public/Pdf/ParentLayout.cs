using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Charts;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Public.Series;
using PdfSharp.Drawing;
using static IndexPortal.Web.Public.Pdf.FactsheetLayout;
using static IndexPortal.Web.Public.Pdf.PdfFrame;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>Lays out the PDF's pages on the parent. Lengths are in points, and a y is a baseline.</summary>
internal sealed class ParentLayout(Pen pen, Factsheet sheet, ParentComparison comparison)
{
    private const double SpaceBelowSubtitle = 16;
    private const double SpaceBelowIntroduction = 12;
    private const int MostIntroductionLines = 6;
    private const double ChartHeight = 260;
    private const double ChartBandHeight = 300;

    private ParentTables Tables => new(comparison);

    private FactsheetLayout Page => new(pen, sheet);

    /// <summary>The chart, the returns and the risk.</summary>
    public void DrawPerformance()
    {
        var y = WriteIntroduction(comparison.Remarks);
        if (Pictures.AgainstParent(sheet, range: null) is not { } picture)
        {
            return;
        }

        var chartTop = pen.Heading("Closing levels, rebased to 100", Left, y, ContentWidth);
        PdfLineChart.Draw(pen, picture, new XRect(Left, chartTop, ContentWidth, ChartHeight));
        DrawBands([Tables.Returns(), Tables.Risk()], tablesInBand: 1, ContentWidth, y + ChartBandHeight);
    }

    /// <summary>The portfolio's figures, and the weights by company and by group.</summary>
    public void DrawPortfolio(ComparedPortfolio portfolio)
    {
        var y = WriteIntroduction(comparison.Levels is null ? comparison.Remarks : []);
        FigureTable[] tables =
        [
            Tables.Portfolio(portfolio),
            Tables.Research(portfolio.Research),
            Tables.Overweights(portfolio),
            Tables.Underweights(portfolio),
            Tables.Industries(portfolio),
            Tables.Countries(portfolio),
        ];
        DrawBands(tables, tablesInBand: 2, HalfWidth, y);
    }

    /// <returns>The baseline of what follows.</returns>
    private double WriteIntroduction(IEnumerable<string> remarks)
    {
        var title = $"{ParentWording.Title}: {sheet.Series.Series.Name}";
        pen.Text(title, Left, SubtitleBaseline, SubtitleStyle, ContentWidth);

        var text = string.Join(' ', remarks.Prepend(ParentWording.WhatItIs(comparison.Parent)));
        var top = SubtitleBaseline + SpaceBelowSubtitle;
        var y = pen.Paragraph(text, Left, top, ContentWidth, TextStyle.Caption, MostIntroductionLines);
        return y + SpaceBelowIntroduction;
    }

    /// <summary>Sets those tables that have rows in bands, with their definitions below.</summary>
    private void DrawBands(FigureTable[] tables, int tablesInBand, double width, double y)
    {
        var filled = tables.Where(table => table.Rows.Count > 0).ToList();
        foreach (var band in filled.Chunk(tablesInBand))
        {
            y = Page.DrawSideBySide(band, y, width);
        }

        Page.WriteDefinitions(filled, y);
    }
}
