using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>Reads the rows of a securities table, in which each column but 'id' and 'from' is an attribute.</summary>
internal sealed class SecurityReader(Layout layout)
{
    private readonly List<Column> attributeColumns = AttributeColumns(layout);

    public IEnumerable<string> AttributeNames => attributeColumns.Select(column => column.Name);

    public SecurityRow Read(Cursor row)
    {
        var attributes = new Dictionary<string, string>();
        foreach (var column in attributeColumns)
        {
            if (Attribute(row, column) is { } value)
            {
                attributes[column.Name] = value;
            }
        }

        return new SecurityRow(row.Id(layout["id"]), row.FindDate(layout["from"]), attributes, row.Origin);
    }

    private static List<Column> AttributeColumns(Layout layout)
    {
        var columns = layout.AllColumns.Where(column => column.Name is not ("id" or "from")).ToList();
        if (ExchangeUnderItsHeader(layout) is { } copy)
        {
            columns.Add(copy);
        }

        return columns;
    }

    /// <summary>
    /// A column headed "MIC" gives the exchange. It is also kept as the field "mic", since a rule book may name it so.
    /// </summary>
    private static Column? ExchangeUnderItsHeader(Layout layout)
    {
        if (layout[SecurityRow.Exchange] is not { IsInFile: true } exchange)
        {
            return null;
        }

        var field = TableSchema.FieldName(exchange.Source);
        var isTaken = layout.AllColumns.Any(column => column.Name == field);
        return field is "mic" or "exchange_mic" && !isTaken ? exchange with { Name = field } : null;
    }

    private static string? Attribute(Cursor row, Column column) =>
        column.Name switch
        {
            SecurityRow.Currency => row.FindCurrency(column),
            SecurityRow.Country or SecurityRow.Incorporation or SecurityRow.Domicile => row.FindCountry(column),
            SecurityRow.Isin => FindIsin(row, column),
            "nace" => FindNaceSection(row, column),
            _ => row.Text(column),
        };

    private static string? FindIsin(Cursor row, Column column)
    {
        var isin = row.Text(column)?.ToUpperInvariant();
        if (isin is null || Isin.IsValid(isin))
        {
            return isin;
        }

        var cause = Isin.HasShape(isin)
            ? $"the check digit of the ISIN '{isin}' is wrong, so it has a typing error. Correct it."
            : $"'{isin}' is not an ISIN. Correct it, or leave the cell empty.";
        throw BadRowException.In(column, cause);
    }

    private static string? FindNaceSection(Cursor row, Column column)
    {
        var section = row.Text(column)?.ToUpperInvariant();
        if (section is null or [>= 'A' and <= 'V'])
        {
            return section;
        }

        throw BadRowException.In(column, $"'{row.Cell(column)}' is not a NACE section. Give its letter.");
    }
}
