using System.Text;
using System.Text.RegularExpressions;
using IndexPortal.Engine;

namespace IndexPortal.Files.Reading;

public enum TableKind
{
    Securities,
    Aliases,
    Prices,
    Shares,
    Holdings,
    Fx,
    Actions,
    Research,
    Members,
    Withholding,

    /// <summary>Not market data: the positions of an index that is taken over.</summary>
    Composition,
    Holidays,
}

public enum CellKind
{
    Text,
    Number,
    Date,
}

/// <param name="Headers">Its usual other names, the most trusted first.</param>
public sealed record ColumnSchema(string Name, bool Required, CellKind Kind, params string[] Headers);

/// <summary>A table's columns, and the headers that vendors give them.</summary>
public sealed partial class TableSchema
{
    private static readonly ColumnSchema Id = new(
        "id",
        true,
        CellKind.Text,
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

    private static readonly ColumnSchema Date = new(
        "date",
        true,
        CellKind.Date,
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

    private static readonly ColumnSchema Currency = new(
        "currency",
        false,
        CellKind.Text,
        "ccy",
        "crncy",
        "currency code",
        "trading currency",
        "devise",
        "währung"
    );
    private static readonly ColumnSchema Country = new("country", false, CellKind.Text, "country code", "pays", "land");
    private static readonly ColumnSchema From = new(
        "from",
        false,
        CellKind.Date,
        "valid from",
        "from date",
        "start",
        "start date",
        "effective date",
        "date"
    );
    private static readonly ColumnSchema To = new(
        "to",
        false,
        CellKind.Date,
        "valid to",
        "to date",
        "end",
        "end date",
        "until",
        "thru"
    );
    private static readonly ColumnSchema Shares = new(
        "shares",
        true,
        CellKind.Number,
        "shares outstanding",
        "outstanding shares",
        "number of shares",
        "share count"
    );
    private static readonly ColumnSchema FreeFloat = new(
        "free_float",
        false,
        CellKind.Number,
        "free float factor",
        "float",
        "ff"
    );

    private static readonly Dictionary<TableKind, TableSchema> All = new TableSchema[]
    {
        new(
            TableKind.Securities,
            Id,
            Currency with
            {
                Required = true,
            },
            From with
            {
                Headers = ["valid from", "from date", "date"],
            },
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
            Text("exchange", "mic", "exchange mic")
        ),
        new(
            TableKind.Aliases,
            Id with
            {
                Headers = ["security id"],
            },
            new("alias", true, CellKind.Text, "ticker", "symbol", "isin"),
            From,
            To
        ),
        new(
            TableKind.Prices,
            Date,
            Id,
            new(
                "close",
                true,
                CellKind.Number,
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
            ),
            Number("volume", "px volume", "vol", "number of shares", "shares traded", "volumen"),
            Currency
        ),
        new(TableKind.Shares, Date, Id, Shares, FreeFloat),
        new(
            TableKind.Holdings,
            Date,
            Id,
            Text("holder", "holder name", "shareholder") with
            {
                Required = true,
            },
            Text("type", "holder type") with
            {
                Required = true,
            },
            Number("percent", "pct", "percentage", "stake") with
            {
                Required = true,
            },
            Text("on_board", "board"),
            Text("concert", "concert group")
        ),
        new(
            TableKind.Fx,
            Date,
            Currency with
            {
                Required = true,
            },
            Number("rate", "spot", "spot rate", "fx rate", "exchange rate", "px last"),
            Number("forward_1m", "forward", "1m forward", "fwd 1m"),
            Number("reference_rate", "ecb rate")
        ),
        new(
            TableKind.Actions,
            Date with
            {
                Headers = ["ex date", .. Date.Headers],
            },
            Id,
            Text("type", "action", "action type", "event", "event type") with
            {
                Required = true,
            },
            Number("amount", "gross amount"),
            Currency,
            Number("new", "new shares"),
            Number("old", "old shares"),
            Number("price"),
            Number("percent", "pct"),
            Text("other_id"),
            Text("fungible"),
            new("announced", false, CellKind.Date, "announcement date"),
            Text("cancelled", "canceled"),
            Text("after_close")
        ),
        new(TableKind.Research, Date, Id),
        new(
            TableKind.Members,
            Text("index", "index name") with
            {
                Required = true,
            },
            Id,
            From with
            {
                Required = true,
            },
            To
        ),
        new(
            TableKind.Withholding,
            Country with
            {
                Required = true,
            },
            Number("rate", "tax rate", "withholding", "withholding rate", "withholding tax", "percent") with
            {
                Required = true,
            },
            From
        ),
        new(TableKind.Holidays, Text("exchange", "mic", "exchange mic") with { Required = true }, Date, Text("open")),
        new(TableKind.Composition, Id, Shares, FreeFloat, Number("capping", "capping factor", "cap factor")),
    }.ToDictionary(schema => schema.Kind);

    private TableSchema(TableKind kind, params ColumnSchema[] columns) => (Kind, Columns) = (kind, columns);

    public TableKind Kind { get; }

    public IReadOnlyList<ColumnSchema> Columns { get; }

    /// <summary>Every other column is kept too, under its header's name.</summary>
    public bool KeepsOtherColumns => Kind is TableKind.Securities or TableKind.Research;

    /// <summary>What the cells can hold when there is a column for each security or currency.</summary>
    internal IReadOnlyList<string> WideValues =>
        Kind switch
        {
            TableKind.Prices => ["close"],
            TableKind.Fx => ["rate", "forward_1m", "reference_rate"],
            _ => [],
        };

    public static TableSchema Of(TableKind kind) => All[kind];

    /// <summary>By its name (prices-2024.csv) or its folder's (prices/AIR.PA.csv). The ECB's files keep their own names.</summary>
    public static TableKind? ForFile(string name)
    {
        var word = FirstWord().Match(name).Value;
        return word.StartsWith("eurofxref", StringComparison.OrdinalIgnoreCase) ? TableKind.Fx
            : Names.Parse<TableKind>(word) is { } kind and not TableKind.Composition ? kind
            : null;
    }

    /// <summary>Headers compare by their letters and digits alone.</summary>
    internal static string Key(string header) =>
        string.Concat(
                string.Concat(header.Where(character => !char.IsSurrogate(character) && character < '\uFFFE'))
                    .Normalize(NormalizationForm.FormC)
                    .Where(char.IsLetterOrDigit)
            )
            .ToUpperInvariant();

    /// <summary>"ESG Score" and "esgScore" are both esg_score.</summary>
    internal static string FieldName(string header) => WordBreak().Replace(header, "_").Trim('_').ToLowerInvariant();

    internal string? Objection(Mapping mapping)
    {
        var known = Columns.Select(column => column.Name).ToList();
        var named = mapping
            .Columns.Keys.Concat(mapping.Values.Keys)
            .Concat(mapping.Scale.Keys)
            .Concat(mapping.Translate.Keys);
        if (!KeepsOtherColumns && named.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            return $"the {Kind.Name()} table has no column '{unknown}'.{Words.Suggestion(unknown, known)} Its columns are {string.Join(", ", known)}.";
        }

        return mapping.Wide is { } wide && !WideValues.Contains(wide)
                ? "'wide' must be close for prices, or rate, forward_1m or reference_rate for fx."
            : mapping.Columns.Keys.Intersect(mapping.Values.Keys).FirstOrDefault() is { } both
                ? $"'{both}' is under both 'columns' and 'values'. Keep one."
            : null;
    }

    private static ColumnSchema Text(string name, params string[] headers) => new(name, false, CellKind.Text, headers);

    private static ColumnSchema Number(string name, params string[] headers) =>
        new(name, false, CellKind.Number, headers);

    [GeneratedRegex("^[A-Za-z]+")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"[^\p{L}0-9]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();
}
