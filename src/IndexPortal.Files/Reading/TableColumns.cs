namespace IndexPortal.Files.Reading;

/// <summary>
/// The columns of each table. Each is written as our name for it, and then the other headers that vendors give it,
/// the most trusted first.
/// </summary>
internal static class TableColumns
{
    private static readonly ColumnSchema Id = Text(
        "id",
        "security id",
        "ticker",
        "symbol",
        "bloomberg ticker",
        "ric",
        "identifier",
        "security",
        "instrument",
        "code",
        "mnemo",
        "symbole",
        "isin",
        "isin code"
    );

    private static readonly ColumnSchema Day = Date(
        "date",
        "dates",
        "trade date",
        "price date",
        "as of",
        "as of date",
        "effective date",
        "datetime",
        "timestamp",
        "day",
        "datum",
        "fecha",
        "data",
        "last date time"
    );

    private static readonly ColumnSchema Close = Number(
        "close",
        "close price",
        "closing price",
        "official close",
        "px close",
        "clôture",
        "schlusskurs",
        "schluss",
        "px last",
        "last",
        "last price",
        "close last",
        "dernier",
        "price"
    );

    private static readonly ColumnSchema Currency = Text(
        "currency",
        "ccy",
        "crncy",
        "currency code",
        "trading currency",
        "devise",
        "währung"
    );

    private static readonly ColumnSchema Country = Text("country", "country code", "pays", "land");

    private static readonly ColumnSchema Exchange = Text("exchange", "mic", "exchange mic");

    private static readonly ColumnSchema From = Date(
        "from",
        "valid from",
        "from date",
        "start",
        "start date",
        "effective date",
        "date"
    );

    private static readonly ColumnSchema To = Date("to", "valid to", "to date", "end", "end date", "until", "thru");

    private static readonly ColumnSchema ShareCount = Number(
        "shares",
        "shares outstanding",
        "outstanding shares",
        "number of shares",
        "share count"
    );

    private static readonly ColumnSchema FreeFloat = Number("free_float", "free float factor", "float", "ff");

    /// <summary>Each table's columns, in the order in which they get to pick their headers.</summary>
    public static IReadOnlyDictionary<TableKind, ColumnSchema[]> ByTable { get; } =
        new Dictionary<TableKind, ColumnSchema[]>
        {
            [TableKind.Securities] =
            [
                Required(Id),
                Required(Currency),
                Date("from", "valid from", "from date", "date"),
                Text("name", "security name", "company name", "nom"),
                Text("isin", "isin code"),
                Country,
                Text("incorporation", "country of incorporation"),
                Text("domicile", "country of domicile"),
                Text("industry", "icb industry"),
                Text("sector", "icb sector"),
                Text("subsector", "icb subsector"),
                Text("nace", "nace section"),
                Text("company", "company id"),
                Exchange,
            ],
            [TableKind.Aliases] =
            [
                Required(Text("id", "security id")),
                Required(Text("alias", "ticker", "symbol", "isin")),
                From,
                To,
            ],
            [TableKind.Prices] =
            [
                Required(Day),
                Required(Id),
                Required(Close),
                Number("volume", "px volume", "vol", "number of shares", "shares traded", "volumen"),
                Currency,
            ],
            [TableKind.Shares] = [Required(Day), Required(Id), Required(ShareCount), FreeFloat],
            [TableKind.Holdings] =
            [
                Required(Day),
                Required(Id),
                Required(Text("holder", "holder name", "shareholder")),
                Required(Text("type", "holder type")),
                Required(Number("percent", "pct", "percentage", "stake")),
                Text("on_board", "board"),
                Text("concert", "concert group"),
            ],
            [TableKind.Fx] =
            [
                Required(Day),
                Required(Currency),
                Number("rate", "spot", "spot rate", "fx rate", "exchange rate", "px last"),
                Number("forward_1m", "forward", "1m forward", "fwd 1m"),
                Number("reference_rate", "ecb rate"),
            ],
            [TableKind.Actions] =
            [
                Required(Date("date", ["ex date", .. Day.Headers])),
                Required(Id),
                Required(Text("type", "action", "action type", "event", "event type")),
                Number("amount", "gross amount"),
                Currency,
                Number("new", "new shares"),
                Number("old", "old shares"),
                Number("price"),
                Number("percent", "pct"),
                Text("other_id"),
                Text("fungible"),
                Date("announced", "announcement date"),
                Text("cancelled", "canceled"),
                Text("after_close"),
            ],
            [TableKind.Research] = [Required(Day), Required(Id)],
            [TableKind.Members] = [Required(Text("index", "index name")), Required(Id), Required(From), To],
            [TableKind.Withholding] =
            [
                Required(Country),
                Required(Number("rate", "tax rate", "withholding", "withholding rate", "withholding tax", "percent")),
                From,
            ],
            [TableKind.Holidays] = [Required(Exchange), Required(Day), Text("open")],
            [TableKind.Interest] =
            [
                Required(Date("date", ["fixing date", .. Day.Headers])),
                Required(Text("name", "rate name", "benchmark", "series", "rate type")),
                Required(Number("percent", "pct", "rate", "interest rate", "fixing", "px last")),
            ],

            // "Series" is no header of the name, so the levels.csv that 'run' writes is never taken for market data.
            [TableKind.Levels] =
            [
                Required(Day),
                Required(Text("name", "index name", "index", "benchmark")),
                Required(Number("level", "index level", "close", "value", "px last")),
            ],
            [TableKind.Covariances] =
            [
                Required(Date("date", ["data date", .. Day.Headers])),
                Required(Text("model", "risk model", "model name")),
                Required(Text("factor", "factor 1", "factor name")),
                Required(Text("other_factor", "factor 2")),
                Required(Number("covariance", "cov", "var covar")),
            ],
            [TableKind.Composition] =
            [
                Required(Id),
                Required(ShareCount),
                FreeFloat,
                Number("capping", "capping factor", "cap factor"),
            ],
        };

    private static ColumnSchema Required(ColumnSchema column) => column with { Required = true };

    private static ColumnSchema Text(string name, params string[] headers) =>
        new(name, Required: false, CellKind.Text, headers);

    private static ColumnSchema Number(string name, params string[] headers) =>
        new(name, Required: false, CellKind.Number, headers);

    private static ColumnSchema Date(string name, params string[] headers) =>
        new(name, Required: false, CellKind.Date, headers);
}
