using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Makes the securities from the securities table. It works cell by cell, so a later row that gives only some columns
/// leaves the others as they were.
/// </summary>
internal sealed class SecurityAssembler(Intake intake)
{
    /// <summary>
    /// Every row counts as having a cell in this column, so that a row with nothing but an id is seen too.
    /// </summary>
    private const string IdColumn = "id";

    /// <summary>The currency that the deliveries so far gave for each security and first day.</summary>
    private readonly Dictionary<CellKey, string> currencies = [];

    /// <summary>The securities, in order of id.</summary>
    /// <exception cref="RefusalException">If the table has a fault, since no other can be read without it.</exception>
    public List<Security> Assemble()
    {
        var cellsById = intake
            .Latest(CellsOf, Check)
            .Select(pair => new Cell(pair.Key, pair.Value[0]))
            .GroupBy(cell => cell.Key.Id)
            .OrderBy(cells => cells.Key, StringComparer.Ordinal);
        var securities = new List<Security>();
        foreach (var cells in cellsById)
        {
            var id = cells.Key;
            var attributes = Attributes(cells);
            if (attributes.TryGetValue(SecurityRow.Currency, out var currency))
            {
                securities.Add(new Security(key: securities.Count, id, attributes));
                NoteDatedChanges(id, currency);
            }
            else
            {
                var cause = $"{id} has no currency. Give the currency that its prices are quoted in.";
                intake.Refuse(cells.First().Row.Origin, cause);
            }
        }

        intake.ThrowIfRefused();
        return securities;
    }

    private static IEnumerable<(CellKey Key, SecurityRow Row)> CellsOf(MarketTables tables) =>
        from row in tables.Securities
        from column in row.Attributes.Keys.Append(IdColumn)
        select (new CellKey(row.Id, column, row.From ?? DateOnly.MinValue), row);

    /// <summary>One security's timeline for each column. Its first row also describes the time before it.</summary>
    private static Dictionary<string, Timeline<string>> Attributes(IEnumerable<Cell> cells)
    {
        var firstDay = cells.Min(cell => cell.Key.From);
        return cells
            .Where(cell => cell.Key.Column != IdColumn)
            .GroupBy(cell => cell.Key.Column, DatedText)
            .ToDictionary(column => column.Key, column => new Timeline<string>(column));

        Dated<string> DatedText(Cell cell)
        {
            var from = cell.Key.From == firstDay ? DateOnly.MinValue : cell.Key.From;
            return new Dated<string>(from, cell.Row.Attributes[cell.Key.Column]);
        }
    }

    /// <summary>Checks the rows that one delivery has for one cell.</summary>
    private void Check(CellKey key, List<SecurityRow> rows)
    {
        if (key.Column == IdColumn)
        {
            return;
        }

        var first = rows[0];
        var text = first.Attributes[key.Column];
        if (rows.Find(row => row.Attributes[key.Column] != text) is { } other)
        {
            intake.Refuse(
                other.Origin,
                $"{key.Id} has the {key.Column} '{other.Attributes[key.Column]}' here and '{text}' in {first.Origin}. "
                    + "Remove one, or date the change in a 'from' column. "
                    + "If they are two companies with one ticker, give each its own id."
            );
        }

        if (key.Column == SecurityRow.Currency)
        {
            NoteIfReplaced(key, text, first.Origin);
        }
    }

    /// <summary>
    /// Adds a finding if a delivery replaces the currency that an earlier one gave for the same days.
    /// </summary>
    private void NoteIfReplaced(CellKey key, string currency, Origin origin)
    {
        if (currencies.TryGetValue(key, out var earlier) && earlier != currency)
        {
            var detail =
                $"the currency was {earlier} and is now {currency} ({origin}), "
                + $"so its past closes are read in {currency} too. "
                + "If it changed on a date, deliver both, with that date in a 'from' column.";
            intake.AddSeriousFinding(FindingKind.CurrencyChanged, key.Id, date: null, detail);
        }

        currencies[key] = currency;
    }

    /// <summary>Adds a finding for each date on which a security's currency changes.</summary>
    private void NoteDatedChanges(string id, Timeline<string> currency)
    {
        foreach (var (was, now) in currency.Entries.Zip(currency.Entries.Skip(1)))
        {
            if (was.Value != now.Value)
            {
                var detail =
                    $"the currency changes from {was.Value} to {now.Value}. "
                    + $"Closes from this date are read in {now.Value}.";
                intake.AddSeriousFinding(FindingKind.CurrencyChanged, id, now.Date, detail);
            }
        }
    }

    /// <summary>Names one column of one security, from a day on.</summary>
    private readonly record struct CellKey(string Id, string Column, DateOnly From);

    /// <summary>A cell, with the latest row that gives it.</summary>
    private readonly record struct Cell(CellKey Key, SecurityRow Row);
}
