using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Feeds;

/// <summary>A security that a set-aside file is about.</summary>
/// <param name="Id">What the file calls it.</param>
/// <param name="From">The first close that the file could change through it.</param>
internal sealed record Concern(string Id, DateOnly From)
{
    /// <summary>
    /// All that a file of events or share counts is about. It is null unless every row says so, the refused ones too,
    /// and nothing is wrong with the file as a whole.
    /// </summary>
    public static List<Concern>? In(MarketReading reading)
    {
        var bearing = reading
            .Files.Where(file => file.Table is not { } table || Belonging.IsMissedByGate(table))
            .ToList();
        var refused = bearing.SelectMany(RefusedRows).Select(OfRefused).ToList();
        if (bearing.Count == 0 || !bearing.TrueForAll(IsKnownByRow) || refused.Contains(null))
        {
            return null;
        }

        var events = reading.Tables.Actions.Select(row => OfEvent(row.Id, row.Date, row.Type));
        var counts = reading.Tables.Shares.Select(row => new Concern(row.Id, row.Date));
        var all = events.Concat(counts).Concat(refused.OfType<Concern>());

        // A file that is refused although it has no row at all may have lost them.
        List<Concern> earliest = [.. all.OrderBy(concern => concern.From).DistinctBy(concern => concern.Id)];
        return earliest.Count == 0 ? null : earliest;
    }

    private static IEnumerable<GradedRow> RefusedRows(FileReport file) =>
        file.Rows.Where(row => row.Grade == Grade.Refused);

    /// <summary>Whether each problem is that of one whole row. A short row may be where the file was cut off.</summary>
    private static bool IsKnownByRow(FileReport file)
    {
        var wholeRows = RefusedRows(file).Count(row => row.Cells.Count >= file.Headers.Count);
        return file.Table is TableKind.Actions or TableKind.Shares && file.Problems.Count == wholeRows;
    }

    /// <summary>What a refused row is about; null if its fault lies before that was read.</summary>
    private static Concern? OfRefused(GradedRow row)
    {
        if (ValueOf("id") is not { } id || ValueOf("date")?.Date is not { } date)
        {
            return null;
        }

        var type = ValueOf("type") is { } named ? Names.Parse<ActionType>(named.Text) : null;
        return OfEvent(id.Text, date, type);

        CellValue? ValueOf(string column) => row.Values.LastOrDefault(value => value.Column == column);
    }

    /// <summary>A dividend or a split does nothing before its date. Others, such as a bid, may.</summary>
    private static Concern OfEvent(string id, DateOnly date, ActionType? type)
    {
        var actsFromItsDate = EventTypes.IsDividend(type) || type == ActionType.Split;
        return new Concern(id, actsFromItsDate ? date : DateOnly.MinValue);
    }
}
