using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Reads Excel files, as a grid for each sheet.</summary>
internal static class Workbook
{
    private const string Format = "an Excel workbook";

    /// <summary>The days from where the usual system starts counting to the first of January 1904.</summary>
    private const int DaysTo1904 = 1462;

    /// <param name="zipped">True for an .xlsx file, false for the older .xls.</param>
    public static List<Grid> Sheets(string path, bool zipped) => ValueRows.Guard(Format, () => List(path, zipped));

    /// <summary>What was assumed about the formulas of an .xlsx file, in the sheets that were read.</summary>
    /// <param name="formats">The <see cref="Grid.Format"/> of each sheet that was read.</param>
    public static List<string> Notices(string path, IEnumerable<string> formats) =>
        ValueRows.Guard(Format, () => SheetsWithUnconfirmedResults(path, formats).ConvertAll(UnconfirmedResults));

    private static string UnconfirmedResults(string sheet) =>
        $"the formulas in the sheet '{sheet}' were read by their stored results, although the workbook asks to be "
        + "recalculated. If they may be out of date, recalculate and save it.";

    private static List<string> SheetsWithUnconfirmedResults(string path, IEnumerable<string> formats)
    {
        using var parts = new WorkbookParts(path);
        if (!parts.AsksForCalculation)
        {
            return [];
        }

        var read = parts.SheetNames().Where(sheet => formats.Contains(FormatOf(sheet)));
        return [.. read.Where(sheet => SheetSurvey.Of(path, sheet).HasUnconfirmedResults)];
    }

    private static string FormatOf(string sheet) => $"workbook, sheet '{sheet}'";

    private static List<Grid> List(string path, bool zipped)
    {
        var countsFrom1904 = false;
        if (zipped)
        {
            using var parts = new WorkbookParts(path);
            parts.CheckKindAndSize();
            countsFrom1904 = WorkbookParts.IsTrue(parts.Flag1904);
        }

        using var stream = File.OpenRead(path);
        using var reader = Open(stream);
        var sheets = new List<Grid>();
        while (sheets.Count < reader.ResultsCount)
        {
            var sheet = Sheet(path, zipped, position: sheets.Count, reader.Name, countsFrom1904);
            sheets.Add(sheet with { IsHidden = reader.VisibleState is not (null or "visible") });
            reader.NextResult();
        }

        return sheets;
    }

    private static Grid Sheet(string path, bool zipped, int position, string name, bool countsFrom1904)
    {
        // A sheet may be opened several times, or never, so it is surveyed once and only if needed.
        var survey = new Lazy<SheetSurvey?>(() => zipped ? SheetSurvey.Of(path, name) : null);
        var offset = countsFrom1904 ? DaysTo1904 : 0;
        return new Grid(
            FormatOf(name),
            () => new ValueRows(Values(path, position, survey), Format) { DayNumberOffset = offset },
            name
        );
    }

    private static IExcelDataReader Open(Stream stream)
    {
        // This comes first because it registers the code pages, which the library's configuration needs.
        var fallback = TextEncodings.Western;
        var configuration = new ExcelReaderConfiguration { FallbackEncoding = fallback };
        try
        {
            return ExcelReaderFactory.CreateReader(stream, configuration);
        }
        catch (InvalidPasswordException)
        {
            throw new BadFileException("it is protected by a password. Save it without one.");
        }
    }

    private static IEnumerable<object?[]> Values(string path, int position, Lazy<SheetSurvey?> lazySurvey)
    {
        using var stream = File.OpenRead(path);
        using var reader = Open(stream);
        for (var skipped = 0; skipped < position; skipped++)
        {
            reader.NextResult();
        }

        // Formatting alone can reach down to a sheet's last row.
        var survey = lazySurvey.Value;
        var rows = survey?.FilledRows ?? reader.RowCount;
        Limits.CheckSheet(rows, reader.FieldCount);
        for (var row = 0; row < rows && reader.Read(); row++)
        {
            var values = new object?[reader.FieldCount];
            for (var column = 0; column < values.Length; column++)
            {
                values[column] = survey?.Correction(row, column) ?? Shown(reader, column, survey);
            }

            yield return values;
        }
    }

    private static object? Shown(IExcelDataReader reader, int column, SheetSurvey? survey) =>
        reader.GetValue(column) switch
        {
            double number => NumberFormats.Shown(number, reader.GetNumberFormatString(column)),
            DateTime time when survey is { IsMisdated: true } => time.AddDays(DaysTo1904),
            var other => other,
        };
}
