using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Files.Writing;

/// <summary>Writes tables as a clean market data folder.</summary>
public static class MarketFiles
{
    public const string ActionsHeader =
        "date,id,type,amount,currency,new,old,price,percent,other_id,fungible,announced,cancelled";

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
            row.Cancelled ? "yes" : null,
        ];

    /// <summary>Events as the text of an actions file.</summary>
    public static string ActionsText(IReadOnlyList<ActionRow> rows) =>
        CsvWriter.ToText(HeaderFor(rows), rows.Select(CellsFor(rows)));

    public static void Write(MarketTables tables, string folder)
    {
        var attributes = tables
            .Securities.SelectMany(row => row.Attributes.Keys)
            .Union(tables.SecurityColumns)
            .ToList();
        var fields = tables.Research.SelectMany(row => row.Values.Keys).Union(tables.ResearchColumns).ToList();
        var statesCurrency = tables.Prices.Exists(column => column.Currency is not null);
        CsvFolder.Write(
            folder,
            Table("securities", Header(["id", "from", .. attributes]), tables.Securities, row =>
                [row.Id, row.From, .. attributes.Select(name => (CsvCell)row.Attributes.GetValueOrDefault(name))]
            ),
            Table("aliases", "id,alias,from,to", tables.Aliases, row => [row.Id, row.Alias, row.From, row.To]),
            new CsvFile(
                "prices.csv",
                statesCurrency ? "date,id,close,volume,currency" : "date,id,close,volume",
                tables.Prices.SelectMany(column =>
                    Enumerable.Range(0, column.Count).Select(index => Price(column, column[index], statesCurrency))
                )
            ),
            Table("shares", "date,id,shares,free_float", tables.Shares, row =>
                [row.Date, row.Id, row.Shares, row.FreeFloat]
            ),
            Table("holdings", "date,id,holder,type,percent,on_board,concert", tables.Holdings, row =>
                [row.Date, row.Id, row.Holder, row.Type.Name(), row.Percent, row.OnBoard ? "yes" : null, row.Concert]
            ),
            Table("fx", "date,currency,rate,forward_1m,reference_rate", tables.Rates, row =>
                [row.Date, row.Currency, row.Rate, row.Forward, row.Reference]
            ),
            Table("actions", HeaderFor(tables.Actions), tables.Actions, CellsFor(tables.Actions)),
            Table("research", Header(["date", "id", .. fields]), tables.Research, row =>
                [
                    row.Date,
                    row.Id,
                    .. fields.Select(field => row.Values.TryGetValue(field, out var value) ? Cell(value) : default),
                ]
            ),
            Table("members", "index,id,from,to", tables.Members, row => [row.Index, row.Id, row.From, row.To]),
            Table("holidays", "exchange,date,open", tables.Holidays, row => [row.Exchange, row.Date, Yes(row.IsOpen)]),
            Table("withholding", "country,rate,from", tables.Withholding, row => [row.Country, row.Rate, row.From])
        );
    }

    /// <summary>The column for a bid published after the close is written only where a row needs it.</summary>
    private static string HeaderFor(IReadOnlyList<ActionRow> rows) =>
        rows.Any(row => row.AfterClose) ? $"{ActionsHeader},after_close" : ActionsHeader;

    private static Func<ActionRow, CsvCell[]> CellsFor(IReadOnlyList<ActionRow> rows) =>
        rows.Any(row => row.AfterClose) ? row => [.. Row(row), Yes(row.AfterClose)] : Row;

    private static string? Yes(bool flag) => flag ? "yes" : null;

    private static string Header(string[] names) => string.Join(',', names.Select(name => ((CsvCell)name).Raw));

    private static CsvCell[] Price(PriceColumn column, PriceRow row, bool withCurrency) =>
        withCurrency
            ? [row.Date, column.Id, row.Close, row.Volume, column.Currency]
            : [row.Date, column.Id, row.Close, row.Volume];

    private static CsvCell Cell(Value value) => value.Number is { } number ? (CsvCell)number : value.Text ?? "NA";

    private static CsvFile Table<T>(string name, string header, List<T> rows, Func<T, CsvCell[]> cells) =>
        new(name + ".csv", header, rows.Count == 0 ? null : rows.Select(cells));
}
