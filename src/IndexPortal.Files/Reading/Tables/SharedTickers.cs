using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>
/// Refuses an id that a file gives to two companies at once, as a fund's holdings do with tickers from several
/// exchanges. The columns that give them away are ones that the table does not keep.
/// </summary>
internal sealed class SharedTickers
{
    /// <summary>The headers of the columns that can tell two companies apart, the most trusted first.</summary>
    private static readonly string[][] Telling =
    [
        ["isin", "isin code"],
        ["name", "security name", "company name", "company", "issuer name", "issuer", "security", "nom", "libellé"],
        ["sedol", "cusip"],
        ["exchange", "mic", "market", "börse", "marché"],
        ["country", "location", "standort", "pays", "land"],
    ];

    private readonly Layout layout;

    /// <summary>The indexes of the file's columns that can tell companies apart, the most trusted first.</summary>
    private readonly int[] witnesses;

    private readonly Dictionary<RowKey, List<Sighting>> seen = [];

    /// <summary>
    /// Whether the rows are events. Those of two companies seldom share a day, so all days are compared. A company may
    /// have been renamed in between, so a difference then gives only a notice.
    /// </summary>
    private readonly bool areEvents;

    private bool hasGivenNotice;

    private SharedTickers(Layout layout, TableKind table)
    {
        this.layout = layout;
        areEvents = table == TableKind.Actions;
        var keys = Array.ConvertAll(layout.Headers, TableSchema.Key);
        var own = layout.Columns.Values.Select(column => column.Index).ToList();
        witnesses =
        [
            .. Telling
                .SelectMany(headers => headers)
                .Select(header => Array.IndexOf(keys, TableSchema.Key(header)))
                .Where(index => index >= 0 && !own.Contains(index)),
        ];
    }

    /// <summary>
    /// A reader that checks each row first. It is the same reader if the file has nothing to check by.
    /// </summary>
    public static ReadRow Guard(TableKind table, Layout layout, ReadRow read)
    {
        var tickers = new SharedTickers(layout, table);
        if (tickers.witnesses.Length == 0 || layout["id"] is not { IsInFile: true })
        {
            return read;
        }

        return row =>
        {
            tickers.Check(row);
            return read(row);
        };
    }

    private void Check(Cursor row)
    {
        var date = areEvents ? null : row.FindDate(layout["date"]);
        var key = new RowKey(row.Id(layout["id"]), row.Text(layout["index"]), date);
        if (Isin.IsValid(key.Id))
        {
            return;
        }

        var from = row.FindDate(layout["from"]) ?? DateOnly.MinValue;
        var to = RowReaders.EndDate(row, layout["to"]) ?? DateOnly.MaxValue;
        var sighting = new Sighting(row.Origin.Line, from, to, Array.ConvertAll(witnesses, row.AsWritten));
        if (!seen.TryGetValue(key, out var earlier))
        {
            seen.Add(key, [sighting]);
            return;
        }

        foreach (var other in earlier.Where(other => other.From <= to && from <= other.To))
        {
            Compare(key.Id, sighting, other);
        }

        if (!earlier.Exists(other => other.From == from && other.To == to))
        {
            earlier.Add(sighting);
        }
    }

    /// <summary>Lets the most trusted column that both rows fill say whether they are about one company.</summary>
    private void Compare(string id, Sighting here, Sighting other)
    {
        foreach (var (place, (ours, theirs)) in here.Cells.Zip(other.Cells).Index())
        {
            if (Marks.IsNoValue(ours) || Marks.IsNoValue(theirs))
            {
                continue;
            }

            if (TableSchema.Key(ours) == TableSchema.Key(theirs))
            {
                return;
            }

            var header = layout.Headers[witnesses[place]];
            Report(id, $"its {header} is '{ours}' on line {here.Line} and '{theirs}' on line {other.Line}");
            return;
        }
    }

    private void Report(string id, string difference)
    {
        const string Remedy =
            "In a mapping, take the id from a column that tells them apart (under 'columns'), "
            + "or leave one out (under 'except').";
        if (!areEvents)
        {
            throw BadRowException.In(layout["id"], $"'{id}' stands for two securities: {difference}. {Remedy}");
        }

        if (!hasGivenNotice)
        {
            layout.Assumptions.Add($"'{id}' was taken for one security, although {difference}. {Remedy}");
            hasGivenNotice = true;
        }
    }

    /// <summary>What a row is about. A table without an index or a date has null for it.</summary>
    private readonly record struct RowKey(string Id, string? Index, DateOnly? Date);

    /// <summary>A row's period, inclusive of both ends, and its cells in the telling columns.</summary>
    private sealed record Sighting(int Line, DateOnly From, DateOnly To, string[] Cells);
}
