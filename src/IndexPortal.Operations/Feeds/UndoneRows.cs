using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// Finds the values that a delivery would put back as they were before they were mended, as <see cref="UndoneEvents"/>
/// does for events. It covers the tables that can change a level without a move for the gate to see.
/// </summary>
internal sealed class UndoneRows(DeliveryOutcome outcome, List<FeedFile> files)
{
    /// <summary>A problem for each such value, which starts with the name of the file to blame.</summary>
    public IEnumerable<string> Problems() =>
        [
            .. In(ChangedTable.Members, tables => tables.Members, Of),
            .. In(ChangedTable.Shares, tables => tables.Shares, Of),
            .. In(ChangedTable.Holdings, tables => tables.Holdings, Of),
            .. In(ChangedTable.Withholding, tables => tables.Withholding, Of),
            .. In(ChangedTable.Interest, tables => tables.Interest, Of),
        ];

    private static Row Of(MemberRow row) => new(row.Id, row.From, row with { Origin = default }, row.Origin);

    private static Row Of(SharesRow row) => new(row.Id, row.Date, row with { Origin = default }, row.Origin);

    private static Row Of(HoldingRow row) => new(row.Id, row.Date, row with { Origin = default }, row.Origin);

    private static Row Of(WithholdingRow row) => new(row.Country, row.From ?? DateOnly.MinValue, row.Rate, row.Origin);

    private static Row Of(InterestRow row) => new(row.Name.ToUpperInvariant(), row.Date, row.Percent, row.Origin);

    /// <summary>Whether an earlier delivery gave just the same for a subject and date.</summary>
    private static bool IsRepeat(IEnumerable<Row> rows, IEnumerable<Row> earlier) =>
        rows.Select(row => row.Terms).ToHashSet().SetEquals(earlier.Select(row => row.Terms));

    private IEnumerable<string> In<T>(
        ChangedTable table,
        Func<MarketTables, IReadOnlyList<T>> rowsOf,
        Func<T, Row> read
    )
    {
        var delivered = rowsOf(outcome.Rows).Select(read).ToList();
        var changes = delivered.Count == 0 ? [] : DataChanges.Between(outcome.Before, outcome.Market, table);
        var replacing = changes.Where(change => change.Was is not null).ToList();
        if (replacing.Count == 0)
        {
            yield break;
        }

        var repeated = Repeated(delivered, outcome.Before.DeliveredRows(rowsOf).Select(rows => rows.Select(read)));
        var byDate = delivered.ToLookup(row => row.Date);
        var aliases = outcome.Market.DeliveredAliases();
        var isOfSecurities = table is not (ChangedTable.Withholding or ChangedTable.Interest);
        foreach (var change in replacing)
        {
            var rows = byDate[change.Key.Date ?? DateOnly.MinValue].Where(row => MayBeOf(row, change)).ToList();
            var isNothingNew = rows.Count > 0 && rows.TrueForAll(row => repeated.Contains(row.Slot));
            foreach (var problem in isNothingNew ? UndoneEvents.Problems(change, rows[0].Origin, files) : [])
            {
                yield return problem;
            }
        }

        bool MayBeOf(Row row, DataChange change) =>
            row.Subject.Equals(change.Key.Subject, StringComparison.OrdinalIgnoreCase)
            || (isOfSecurities && (aliases.Contains(row.Subject) || outcome.Market.Find(row.Subject) is null));
    }

    /// <summary>The subjects and dates whose rows are those of some earlier delivery.</summary>
    private static HashSet<(string, DateOnly)> Repeated(List<Row> delivered, IEnumerable<IEnumerable<Row>> deliveries)
    {
        var bySlot = delivered.ToLookup(row => row.Slot);
        return
        [
            .. from rows in deliveries
            from earlier in rows.Where(row => bySlot.Contains(row.Slot)).GroupBy(row => row.Slot)
            where IsRepeat(bySlot[earlier.Key], earlier)
            select earlier.Key,
        ];
    }

    /// <summary>A row of any of those tables.</summary>
    /// <param name="Subject">The security, country or rate, as the row names it.</param>
    /// <param name="Terms">What it says, wherever it came from.</param>
    private sealed record Row(string Subject, DateOnly Date, object Terms, Origin Origin)
    {
        public (string, DateOnly) Slot => (Subject, Date);
    }
}
