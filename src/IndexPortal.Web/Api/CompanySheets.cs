using System.Text;
using System.Text.Json;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Publication.Companies;
using IndexPortal.Web.Public.Parts;
using Microsoft.AspNetCore.Http;

namespace IndexPortal.Web.Api;

/// <summary>Turns a table about a company into a download.</summary>
internal static class CompanySheets
{
    private const string BasisNote =
        "Where the column 'basis' says back-tested, the row was calculated after the fact.";

    /// <summary>
    /// The rows with a column for each member of their JSON, so that the file and the API cannot differ.
    /// </summary>
    public static Sheet Of<TRow>(string name, IReadOnlyList<TRow> rows)
        where TRow : notnull
    {
        var members = JsonSerializerOptions.Default.GetTypeInfo(typeof(TRow)).Properties;
        var columns = members.Select(member => new SheetColumn(SnakeCase(member.Name)));
        var cells = rows.Select(row => members.Select(member => Cell(member.Get?.Invoke(row))).ToArray());
        return new Sheet(name, [.. columns], [.. cells]);
    }

    /// <summary>Answers with the table as a file, whose name says if the data is simulated.</summary>
    public static IResult Download(SheetFormat format, Sheet sheet, CompanyLine company, bool simulated)
    {
        var safeId = string.Concat(company.Id.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        var mark = simulated ? "-simulated" : "";
        var fileName = $"{safeId}-{sheet.Name}{mark}.{format.Extension}";
        if (format == SheetFormat.Csv)
        {
            return Results.File(
                Encoding.UTF8.GetBytes(sheet.ToCsv()),
                $"{format.ContentType}; charset=utf-8",
                fileName
            );
        }

        string?[] notes =
        [
            $"{company.Name} ({company.Id})",
            simulated ? Wording.Simulated : null,
            BasisNote,
            Wording.Ownership,
        ];
        return Results.File(sheet.ToExcel(notes.OfType<string>()), format.ContentType, fileName);
    }

    private static object? Cell(object? value) => value is Enum member ? SnakeCase(member.ToString()) : value;

    private static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
}
