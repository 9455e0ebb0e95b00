using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// Matches the other forms that prices and exchange rates come in: a wide file, which has a column for each security
/// or currency, and one security's own file, which has no column for the id.
/// </summary>
internal sealed class PriceAndRateColumns(HeaderRow header, TableSchema schema, Mapping mapping, string file)
{
    /// <summary>Headers that only the file of one security's prices has.</summary>
    private static readonly HashSet<string> OnlyPriceHeaders =
    [
        "VOLUME",
        "ADJCLOSE",
        "ADJUSTEDCLOSE",
        "VWAP",
        "TURNOVER",
        "DIVIDENDS",
        "STOCKSPLITS",
    ];

    /// <summary>Headers that such a file has, but that are tickers too.</summary>
    private static readonly HashSet<string> AlsoTickers = ["OPEN", "HIGH", "LOW"];

    private readonly Layout layout = header.Layout;

    /// <param name="titles">The cells of the rows above the header.</param>
    public void Match(string[] titles)
    {
        if (layout["date"] is null && StartsWithUnnamedDates())
        {
            header.Use("date", index: 0);
        }

        var others = Enumerable
            .Range(0, layout.Headers.Length)
            .Where(index => index != layout["date"]?.Index && layout.Headers[index].Length > 0)
            .Where(index => !FrameIndex.Holds(header, index))
            .ToList();
        layout.Wide = mapping.Wide ?? (LooksWide(others) ? schema.WideValues[0] : null);
        if (layout.Wide is { } wide)
        {
            MakeWide(wide, others);
        }
        else if (schema.Kind == TableKind.Prices && layout["id"] is null && IdOfOwnFile(titles) is { } id)
        {
            header.UseFixedValue("id", id);
        }
    }

    /// <summary>Whether a header is a date. Digits alone are not taken for one, since a ticker can be that.</summary>
    private static bool IsDate(string text) => DateText.Parse(text) is not null && !text.All(char.IsAsciiDigit);

    /// <summary>Whether the first column holds dates under an empty header, as data frames are often saved.</summary>
    private bool StartsWithUnnamedDates() =>
        header.Keys is ["", _, ..] && header.NextRow.Length > 0 && DateText.Parse(header.NextRow[0]) is not null;

    /// <param name="others">The indexes of the named columns other than the date.</param>
    private bool LooksWide(List<int> others)
    {
        var headers = others.ConvertAll(index => layout.Headers[index]);
        if (layout["date"] is null || headers.Count == 0 || headers.Exists(IsDate))
        {
            return false;
        }

        if (schema.Kind == TableKind.Prices)
        {
            var keys = others.ConvertAll(index => header.Keys[index]);
            return layout["id"] is null && layout["close"] is null && !IsOwnFile(keys);
        }

        return layout["currency"] is null && headers.TrueForAll(text => Currencies.Parse(text) is not null);
    }

    /// <summary>Whether these are the columns of one security's own file, whose close has an unknown header.</summary>
    private bool IsOwnFile(List<string> keys)
    {
        if (keys.Exists(OnlyPriceHeaders.Contains))
        {
            return true;
        }

        if (AlsoTickers.IsSubsetOf(keys) || keys.TrueForAll(AlsoTickers.Contains))
        {
            return true;
        }

        // In prices/AIR.PA.csv, a single column is taken for a security only if it is headed AIR.PA.
        return keys.Count == 1 && FileNames.IsInSubfolder(file) && keys[0] != TableSchema.Key(FileNames.Stem(file));
    }

    /// <summary>The name of a file in a subfolder, or else an ISIN above the header; null if neither.</summary>
    private string? IdOfOwnFile(string[] titles) => FileNames.IdIn(file) ?? titles.FirstOrDefault(Isin.IsValid);

    private void MakeWide(string wide, List<int> others)
    {
        // A header that was taken for one of our columns names a security or a currency after all.
        var mistaken = layout.Columns.Values.Where(column => column.Name != "date" && column.IsInFile).ToList();
        foreach (var column in mistaken)
        {
            layout.Columns.Remove(column.Name);
        }

        // The columns are copies of one, so that they share its notation.
        var pattern = header.NewColumn(wide, Column.NotInFile, source: "");
        foreach (var index in others)
        {
            var name = layout.Headers[index];
            layout.Extras.Add(pattern with { Name = name, Index = index, Source = name });
        }
    }
}
