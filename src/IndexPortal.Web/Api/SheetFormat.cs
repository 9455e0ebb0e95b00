using System.Text;
using IndexPortal.Files.Writing;
using IndexPortal.Web.Public.Parts;
using Microsoft.AspNetCore.Http;

namespace IndexPortal.Web.Api;

/// <summary>A kind of file in which a table about a series can be downloaded.</summary>
internal sealed record SheetFormat(string Name, string Extension, string ContentType)
{
    public static SheetFormat Csv { get; } = new("CSV", "csv", "text/csv");

    public static SheetFormat Excel { get; } =
        new("Excel", "xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

    /// <summary>Answers with the table as a file, whose name says if the data is simulated.</summary>
    public IResult Download(SeriesRequest request, Sheet sheet)
    {
        var series = request.Find();
        var simulated = request.Demo.IsDemo;
        var mark = simulated ? "-simulated" : "";
        var fileName = $"{series.Series.Code}-{sheet.Name}{mark}.{Extension}";
        if (this == Csv)
        {
            return Results.File(Encoding.UTF8.GetBytes(sheet.ToCsv()), $"{ContentType}; charset=utf-8", fileName);
        }

        var title = $"{series.Series.Name} ({series.Series.Code}), in {series.Series.Currency}";
        var workbook = sheet.ToExcel([title, .. Wording.Caveats(series, simulated)]);
        return Results.File(workbook, ContentType, fileName);
    }
}
