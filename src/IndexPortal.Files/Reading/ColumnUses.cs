using IndexPortal.Engine;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading;

/// <summary>Describes, for a report, where each column came from and how it was read.</summary>
internal static class ColumnUses
{
    /// <summary>The number of a wide file's headers that are listed.</summary>
    private const int MostHeadersShown = 5;

    public static IReadOnlyList<ColumnUse> Of(Layout layout)
    {
        if (layout.Wide is not { } wide)
        {
            return [.. layout.AllColumns.Select(Of)];
        }

        var headers = Words.Some(layout.Extras.Select(column => column.Source), MostHeadersShown);
        var sharedFormat = layout.Extras.Select(Format).FirstOrDefault();
        var values = new ColumnUse(wide, $"a column for each of {headers}", sharedFormat);
        return [.. layout.Columns.Values.Select(Of), values];
    }

    private static ColumnUse Of(Column column) =>
        new(column.Name, column.IsInFile ? column.Source : $"always {column.Source}", Format(column));

    private static string? Format(Column column)
    {
        if (column.IsDate)
        {
            return column.Notation.Order?.Name();
        }

        var decimals = column.IsNumeric && column.Notation.Mark is { } mark ? $"decimal {mark.Name()}" : null;
        var currency = column.Notation.FirstCurrency is { } first ? $"in {first}" : null;
        return decimals is null || currency is null ? decimals ?? currency : $"{decimals}, {currency}";
    }
}
