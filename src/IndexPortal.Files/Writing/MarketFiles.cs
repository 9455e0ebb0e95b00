using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Files.Writing;

/// <summary>Writes tables as a clean market data folder.</summary>
public static class MarketFiles
{
    /// <summary>The header of an actions file, without the optional column 'after_close'.</summary>
    public const string ActionsHeader =
        "date,id,type,amount,currency,new,old,price,percent,other_id,fungible,announced,cancelled";

    /// <summary>An event's cells, in the order of <see cref="ActionsHeader"/>.</summary>
    public static CsvCell[] Row(ActionRow row) =>
        [
            row.Date,
            row.Id,
            row.Type.Name(),
            row.Amount,
            row.Currency,
            row.New,
            row.Old,
            row.Price,
            row.Percent,
            row.OtherId,
            row.Fungible ? null : "no",
            row.Announced,
            Yes(row.Cancelled),
        ];

    /// <summary>Events as the text of an actions file.</summary>
    public static string ActionsText(IReadOnlyList<ActionRow> rows) =>
        CsvWriter.ToText(HeaderFor(rows), rows.Select(CellsFor(rows)));

    /// <summary>Writes a file for the prices and for each other table that has rows.</summary>
    public static void Write(MarketTables tables, string folder) =>
        CsvFolder.Write(
            folder,
            Securities(tables),
            Table("aliases", "id,alias,from,to", tables.Aliases, row => [row.Id, row.Alias, row.From, row.To]),
            Prices(tables.Prices),
            Table("shares", "date,id,shares,free_float", tables.Shares, SharesCells),
            Table("holdings", "date,id,holder,type,percent,on_board,concert", tables.Holdings, HoldingCells),
            Table("fx", "date,currency,rate,forward_1m,reference_rate", tables.Rates, RateCells),
            Table("actions", HeaderFor(tables.Actions), tables.Actions, CellsFor(tables.Actions)),
            Research(tables),
            Table("members", "index,id,from,to", tables.Members, row => [row.Index, row.Id, row.From, row.To]),
            Table("holidays", "exchange,date,open", tables.Holidays, row => [row.Exchange, row.Date, Yes(row.IsOpen)]),
            Table("withholding", "country,rate,from", tables.Withholding, row => [row.Country, row.Rate, row.From]),
            Table("interest", "date,name,percent", tables.Interest, row => [row.Date, row.Name, row.Percent]),
            Table("levels", "date,name,level", tables.Levels, row => [row.Date, row.Name, row.Level]),
            Table("covariances", "date,model,factor,other_factor,covariance", tables.Covariances, CovarianceCells)
        );

    private static CsvFile Securities(MarketTables tables)
    {
        var names = tables.Securities.SelectMany(row => row.Attributes.Keys).Union(tables.SecurityColumns).ToList();
        return Table("securities", Header(["id", "from", .. names]), tables.Securities, Cells);

        CsvCell[] Cells(SecurityRow row) =>
            [row.Id, row.From, .. names.Select(name => (CsvCell)row.Attributes.GetValueOrDefault(name))];
    }

    private static CsvFile Research(MarketTables tables)
    {
        var fields = tables.Research.SelectMany(row => row.Values.Keys).Union(tables.ResearchColumns).ToList();
        return Table("research", Header(["date", "id", .. fields]), tables.Research, Cells);

        CsvCell[] Cells(ResearchRow row) => [row.Date, row.Id, .. fields.Select(field => ResearchCell(row, field))];
    }

    /// <summary>A field's cell: empty if the row says nothing of it, and NA if it says there is no value.</summary>
    private static CsvCell ResearchCell(ResearchRow row, string field)
    {
        if (!row.Values.TryGetValue(field, out var value))
        {
            return default;
        }

        return value.Number is { } number ? (CsvCell)number : (CsvCell)(value.Text ?? "NA");
    }

    private static CsvFile Prices(List<PriceColumn> columns)
    {
        var withCurrency = columns.Exists(column => column.Currency is not null);
        var header = withCurrency ? "date,id,close,volume,currency" : "date,id,close,volume";
        return new CsvFile("prices.csv", header, columns.SelectMany(column => PriceRows(column, withCurrency)));
    }

    private static IEnumerable<CsvCell[]> PriceRows(PriceColumn column, bool withCurrency)
    {
        for (var index = 0; index < column.Count; index++)
        {
            var row = column[index];
            yield return withCurrency
                ? [row.Date, column.Id, row.Close, row.Volume, column.Currency]
                : [row.Date, column.Id, row.Close, row.Volume];
        }
    }

    private static CsvCell[] SharesCells(SharesRow row) => [row.Date, row.Id, row.Shares, row.FreeFloat];

    private static CsvCell[] HoldingCells(HoldingRow row) =>
        [row.Date, row.Id, row.Holder, row.Type.Name(), row.Percent, Yes(row.OnBoard), row.Concert];

    private static CsvCell[] RateCells(RateRow row) => [row.Date, row.Currency, row.Rate, row.Forward, row.Reference];

    private static CsvCell[] CovarianceCells(CovarianceRow row) =>
        [row.Date, row.Model, row.Factor, row.OtherFactor, row.Covariance];

    /// <summary>The header for some events. It has the column 'after_close' only if one of them needs it.</summary>
    private static string HeaderFor(IReadOnlyList<ActionRow> rows) =>
        rows.Any(row => row.AfterClose) ? $"{ActionsHeader},after_close" : ActionsHeader;

    private static Func<ActionRow, CsvCell[]> CellsFor(IReadOnlyList<ActionRow> rows) =>
        rows.Any(row => row.AfterClose) ? RowWithAfterClose : Row;

    private static CsvCell[] RowWithAfterClose(ActionRow row) => [.. Row(row), Yes(row.AfterClose)];

    private static string? Yes(bool flag) => flag ? "yes" : null;

    /// <summary>A header of names that came from a vendor's file, and so may need quotes.</summary>
    private static string Header(string[] names) => string.Join(',', names.Select(name => ((CsvCell)name).Raw));

    /// <summary>A table's file. A table without rows has none.</summary>
    private static CsvFile Table<T>(string name, string header, List<T> rows, Func<T, CsvCell[]> cells) =>
        new(name + ".csv", header, rows.Count == 0 ? null : rows.Select(cells));
}
