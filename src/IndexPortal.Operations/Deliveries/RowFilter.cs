using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Operations.Deliveries;

/// <summary>
/// Copies a delivery's rows without those that are withdrawn. The rows that are given are never changed.
/// </summary>
internal sealed class RowFilter
{
    private readonly HashSet<DataKey> withdrawn;

    /// <summary>The names that have a withdrawn close. The long columns of all other names need no copying.</summary>
    private readonly HashSet<string> pricedNames;

    private RowFilter(IEnumerable<WithdrawnValue> values)
    {
        var keys = from value in values from name in value.Names select Normal(value.Key with { Subject = name });
        withdrawn = [.. keys];
        pricedNames = [.. withdrawn.Where(key => key.Table == ChangedTable.Prices).Select(key => key.Subject)];
    }

    public static MarketTables Without(MarketTables tables, IEnumerable<WithdrawnValue> values) =>
        new RowFilter(values).Copy(tables);

    /// <summary>
    /// What is left of a delivery that is withdrawn whole: the securities that it was the first to list.
    /// Later deliveries and the indices may name them, so they must go on existing.
    /// </summary>
    public static MarketTables OnlyNewSecurities(MarketTables tables, IEnumerable<MarketTables> earlier)
    {
        var known = earlier.SelectMany(delivery => delivery.Securities).Select(row => row.Id).ToHashSet();
        return new MarketTables { Securities = tables.Securities.FindAll(row => !known.Contains(row.Id)) };
    }

    /// <summary>
    /// A key in the form in which it is compared. The name of a parent index, an interest rate, a risk model or a
    /// factor is the same in any letter case.
    /// </summary>
    private static DataKey Normal(DataKey key) =>
        key.Table switch
        {
            ChangedTable.Members => key with { Field = key.Field.ToUpperInvariant() },
            ChangedTable.Interest or ChangedTable.Covariances or ChangedTable.Levels => key with
            {
                Subject = key.Subject.ToUpperInvariant(),
                Field = key.Field.ToUpperInvariant(),
            },
            _ => key,
        };

    private MarketTables Copy(MarketTables tables) =>
        new()
        {
            Securities = tables.Securities.ConvertAll(Attributes),
            Aliases = tables.Aliases,
            Prices = tables.Prices.ConvertAll(Closes),
            Shares = tables.Shares.FindAll(row => Keeps(ChangedTable.Shares, row.Id, row.Date, "shares")),
            Holdings = tables.Holdings.FindAll(row => Keeps(ChangedTable.Holdings, row.Id, row.Date, "holdings")),
            Rates = tables.Rates.ConvertAll(Rates),
            Actions = tables.Actions.FindAll(row => Keeps(ChangedTable.Actions, row.Id, row.Date, row.Type.Name())),
            Research = tables.Research.ConvertAll(Research),
            Members = tables.Members.FindAll(row => Keeps(ChangedTable.Members, row.Id, row.From, row.Index)),
            Withholding = tables.Withholding.FindAll(row =>
                Keeps(ChangedTable.Withholding, row.Country, row.From, "rate")
            ),
            Holidays = tables.Holidays.FindAll(row =>
                Keeps(ChangedTable.Holidays, ExchangeCalendars.CodeOf(row.Exchange), row.Date, "session")
            ),
            Interest = tables.Interest.FindAll(row => Keeps(ChangedTable.Interest, row.Name, row.Date, "percent")),
            Levels = tables.Levels.FindAll(row => Keeps(ChangedTable.Levels, row.Name, row.Date, "level")),
            Covariances = tables.Covariances.FindAll(KeepsCovariance),
            SecurityColumns = tables.SecurityColumns,
            ResearchColumns = tables.ResearchColumns,
        };

    private bool Keeps(ChangedTable table, string name, DateOnly? date, string field) =>
        !withdrawn.Contains(Normal(new DataKey(table, name, date, field)));

    private bool KeepsCovariance(CovarianceRow row) =>
        Keeps(ChangedTable.Covariances, row.Model, row.Date, new FactorPair(row.Factor, row.OtherFactor).ToString());

    private SecurityRow Attributes(SecurityRow row) =>
        row with
        {
            Attributes = Cells(ChangedTable.Securities, row.Id, row.From, row.Attributes),
        };

    private ResearchRow Research(ResearchRow row) =>
        row with
        {
            Values = Cells(ChangedTable.Research, row.Id, row.Date, row.Values),
        };

    /// <summary>A row's cells without the withdrawn ones.</summary>
    private IReadOnlyDictionary<string, T> Cells<T>(
        ChangedTable table,
        string name,
        DateOnly? date,
        IReadOnlyDictionary<string, T> cells
    ) =>
        cells.Keys.All(field => Keeps(table, name, date, field))
            ? cells
            : cells.Where(cell => Keeps(table, name, date, cell.Key)).ToDictionary();

    private RateRow Rates(RateRow row)
    {
        var currency = Currencies.Major(row.Currency);
        return row with
        {
            Rate = Keeps(ChangedTable.Fx, currency, row.Date, "rate") ? row.Rate : null,
            Forward = Keeps(ChangedTable.Fx, currency, row.Date, "forward_1m") ? row.Forward : null,
            Reference = Keeps(ChangedTable.Fx, currency, row.Date, "reference_rate") ? row.Reference : null,
        };
    }

    private PriceColumn Closes(PriceColumn column)
    {
        if (!pricedNames.Contains(column.Id))
        {
            return column;
        }

        var kept = new PriceColumn(column.Id, column.Currency, column.File, Math.Max(1, column.Count));
        for (var row = 0; row < column.Count; row++)
        {
            if (Keeps(ChangedTable.Prices, column.Id, column[row].Date, "close"))
            {
                kept.Add(column[row]);
            }
        }

        return kept;
    }
}
