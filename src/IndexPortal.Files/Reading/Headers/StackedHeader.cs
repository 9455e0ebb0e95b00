using System.Text.RegularExpressions;
using IndexPortal.Engine;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// The header with which yfinance saves a download: a row of fields, a row of tickers, and a row that names the dates.
/// In Parquet each column has both in its name, as in ('Close', 'MC.PA').
/// </summary>
/// <param name="Line">The header's last line.</param>
/// <param name="Fields">For each column, its field, such as Close.</param>
/// <param name="Tickers">For each column, its security. It is empty for the dates.</param>
internal sealed partial record StackedHeader(int Line, string[] Fields, string[] Tickers)
{
    private const string AdjustedObjection =
        "it is a yfinance download without the column 'Adj Close', so its 'Close' is adjusted for dividends, "
        + "and closes must be as traded. Download it with auto_adjust=False or, if these closes are as traded, "
        + "give 'columns: {close: Close}' in a mapping.";

    /// <summary>The header in a grid's first rows, or null if they have no such one.</summary>
    public static StackedHeader? In(IReadOnlyList<TopRow> top)
    {
        var found = top.Count == 0 ? null : InRows(top) ?? InPairs(top[0]);
        return found is not null && found.DateIndex >= 0 && found.Columns("Close").Count > 0 ? found : null;
    }

    private int DateIndex => Array.FindIndex(Fields, name => name is "Date" or "Datetime");

    /// <summary>Whether a mapping leaves the layout to the reader. One that places rows or columns does not.</summary>
    public static bool IsLeftOpenBy(Mapping mapping) =>
        mapping is { HeaderLine: null, Wide: null, Only.Count: 0, Except.Count: 0, Translate.Count: 0 }
        && !mapping.Positions.Any()
        && mapping.Columns.Keys.All(name => name == "close")
        && mapping.Values.Keys.All(name => name is "currency" or "id");

    /// <summary>The layout of a wide file, with each security's volumes beside its closes.</summary>
    public Layout LayoutOf(Grid grid, Mapping mapping, string file)
    {
        string[] headers = [.. Fields.Zip(Tickers, (field, ticker) => $"{field} {ticker}".Trim())];
        var layout = new Layout(grid, Line, headers) { Wide = "close" };
        var header = new HeaderRow(layout, TableSchema.Of(TableKind.Prices), mapping, below: []);
        header.Use("date", DateIndex);
        if (mapping.Values.TryGetValue("currency", out var currency))
        {
            header.UseFixedValue("currency", currency);
        }

        var closeField = mapping.Columns.GetValueOrDefault("close", "Close");
        AddSecurities(header, closeField, GivenId(mapping, file));
        layout.Objection = Objection(mapping, closeField);
        layout.Assumptions.Add(
            $"the header was taken for yfinance's, and '{closeField}' and 'Volume' were read for "
                + $"{Words.Some(layout.Extras.Select(column => column.Name))}. No dividends or splits were read. "
                + "Yahoo adjusts past figures for later splits, so use them only since the last one."
        );
        return layout;
    }

    private static string? GivenId(Mapping mapping, string file) =>
        mapping.Values.GetValueOrDefault("id") switch
        {
            "$name" => FileNames.Stem(file),
            "$folder" => FileNames.Folder(file),
            var id => id,
        };

    private static StackedHeader? InRows(IReadOnlyList<TopRow> top)
    {
        if (top is not [{ Cells: [var first, ..] } upper, { Cells: [var second, ..] } lower, ..])
        {
            return null;
        }

        if ((first, second) is not (("Price", "Ticker") or ("Ticker", "Price")))
        {
            return null;
        }

        // A workbook merges the upper row's equal cells, which leaves all but the first empty.
        var filled = new string[lower.Cells.Length];
        filled[0] = "";
        for (var index = 1; index < filled.Length; index++)
        {
            var cell = upper.Cells.ElementAtOrDefault(index) ?? "";
            filled[index] = cell.Length == 0 && lower.Cells[index].Length > 0 ? filled[index - 1] : cell;
        }

        var (fields, tickers) = first == "Price" ? (filled, lower.Cells) : (lower.Cells, filled);
        var third = top.ElementAtOrDefault(2);
        var namesDates = third?.Cells is ["Date" or "Datetime", .. var rest] && rest.All(cell => cell.Length == 0);
        var last = namesDates && third is not null ? third : lower;
        return new StackedHeader(last.Line, ["Date", .. fields[1..]], ["", .. tickers[1..]]);
    }

    private static StackedHeader InPairs(TopRow row)
    {
        var pairs = Array.ConvertAll(row.Cells, Split);
        var isFieldFirst = Array.Exists(pairs, pair => pair.First == "Close");
        var ordered = Array.ConvertAll(pairs, pair =>
            isFieldFirst || pair.Second == "" ? pair : (pair.Second, pair.First)
        );
        return new StackedHeader(
            row.Line,
            Array.ConvertAll(ordered, pair => pair.Item1),
            Array.ConvertAll(ordered, pair => pair.Item2)
        );

        static (string First, string Second) Split(string cell) =>
            Pair().Match(cell) is { Success: true } pair
                ? (pair.Groups["first"].Value, pair.Groups["second"].Value)
                : (cell, "");
    }

    [GeneratedRegex(@"^\('(?<first>[^']*)', '(?<second>[^']*)'\)$")]
    private static partial Regex Pair();

    /// <summary>The indexes of a field's columns, one for each security.</summary>
    private List<int> Columns(string field) =>
        [
            .. Enumerable
                .Range(0, Fields.Length)
                .Where(index => Tickers[index].Length > 0 && TableSchema.Key(Fields[index]) == TableSchema.Key(field)),
        ];

    private void AddSecurities(HeaderRow header, string closeField, string? givenId)
    {
        // The columns of a field are copies of one, so that they share its notation.
        var layout = header.Layout;
        var close = header.NewColumn("close", Column.NotInFile, source: "");
        var volume = header.NewColumn("volume", Column.NotInFile, source: "");
        var volumes = Columns("Volume").ToLookup(index => Tickers[index]);
        foreach (var index in Columns(closeField))
        {
            var id = givenId ?? Tickers[index];
            layout.Extras.Add(close with { Name = id, Index = index, Source = layout.Headers[index] });
            foreach (var place in volumes[Tickers[index]].Take(1))
            {
                layout.Volumes[index] = volume with { Index = place, Source = layout.Headers[place] };
            }
        }
    }

    private string? Objection(Mapping mapping, string closeField)
    {
        var closes = Columns(closeField);
        if (closes.Count == 0)
        {
            var fields = Words.Some(Fields.Distinct());
            return $"the mapping names the column '{closeField}', and the header has {fields}. Name one of those.";
        }

        if (closes.Count > 1 && mapping.Values.ContainsKey("id"))
        {
            return "it has several tickers, and the mapping gives them all one id. Remove 'id' from its 'values'.";
        }

        // A user who kept only some fields may have dropped 'Adj Close' too.
        var isWholeDownload = Array.TrueForAll(["Open", "High", "Low", "Volume"], field => Columns(field).Count > 0);
        var isAdjusted = isWholeDownload && Columns("Adj Close").Count == 0;
        return isAdjusted && !mapping.Columns.ContainsKey("close") ? AdjustedObjection : null;
    }
}
