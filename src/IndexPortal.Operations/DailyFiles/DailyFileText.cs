using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.Writing;

namespace IndexPortal.Operations.DailyFiles;

/// <summary>The constituents that an announced review will put into effect after the close of a day.</summary>
internal sealed record ProFormaComposition(DateOnly Effective, IReadOnlyList<Constituent> Constituents);

/// <summary>
/// Writes the files of levels and constituents as CSV. Figures have every digit, so that a level can be rebuilt from
/// a constituent file alone.
/// </summary>
/// <param name="basis">Whether the figures are live, back-tested or simulated.</param>
internal sealed class DailyFileText(MarketData market, RuleBook rules, string basis)
{
    private const int LevelDecimals = 2;

    private const string IndexHeader =
        "date,as_at,series,level,level_exact,divisor,capitalisation,dividend_points,currency,basis";

    private const string RateColumns = "exchange_rate,interest_percent";

    private const string HoldingColumns =
        "id,isin,name,currency,shares,free_float,capping,price,rate,weight,divisor,basis";

    /// <summary>True if a series is in another currency than the index, or bears interest.</summary>
    private bool HasRateColumns =>
        rules.Series.Any(series => series.Currency != rules.Currency || series.Interest is not null);

    /// <summary>The file with a row for each series.</summary>
    /// <param name="asAt">"close" or "open".</param>
    public string Index(IndexPosition position, string asAt)
    {
        var header = HasRateColumns ? $"{IndexHeader},{RateColumns}" : IndexHeader;
        return CsvWriter.ToText(header, position.Series.Select(series => SeriesRow(position, asAt, series)));
    }

    /// <summary>The file with a row for each constituent.</summary>
    /// <param name="asAt">"close" or "open".</param>
    public string Constituents(IndexPosition position, string asAt)
    {
        var rows = position.Constituents.Select(held => HoldingRow(position.Date, asAt, held, position.Divisor));
        return CsvWriter.ToText(HoldingHeader("as_at"), rows);
    }

    /// <summary>The file of announced compositions. It has no divisor: that is set on the effective date.</summary>
    public string ProForma(DateOnly date, IEnumerable<ProFormaComposition> compositions)
    {
        var rows =
            from composition in compositions
            from held in composition.Constituents
            select HoldingRow(date, composition.Effective, held, divisor: null);
        return CsvWriter.ToText(HoldingHeader("effective_date"), rows);
    }

    /// <summary>One series' row. Its capitalisation is in the currency that the row names.</summary>
    private CsvCell[] SeriesRow(IndexPosition position, string asAt, SeriesPosition series)
    {
        CsvCell[] cells =
        [
            position.Date,
            asAt,
            series.Series,
            CsvCell.Fixed(Decimals.Round(series.Level, LevelDecimals), LevelDecimals),
            series.Level,
            series.Divisor,
            series.ExchangeRate is { } rate ? position.Value * rate : position.Value,
            series.DividendPoints,
            rules.Series.First(own => own.Code == series.Series).Currency,
            basis,
        ];
        return HasRateColumns ? [.. cells, series.ExchangeRate, series.InterestPercent] : cells;
    }

    private string HoldingHeader(string secondColumn)
    {
        var header = $"date,{secondColumn},{HoldingColumns}";
        return rules.PublishedFreeFloatDecimals is null ? header : $"{header},free_float_published";
    }

    /// <summary>
    /// One constituent's row. The free float that makes the level keeps every digit. Where the rule book publishes a
    /// rounded one, that has a column of its own.
    /// </summary>
    private CsvCell[] HoldingRow(DateOnly date, CsvCell secondCell, Constituent held, double? divisor)
    {
        var security = market.Find(held.Id);
        CsvCell[] cells =
        [
            date,
            secondCell,
            held.Id,
            security?.AttributeOn(SecurityRow.Isin, date),
            security?.NameOn(date),
            held.Currency,
            held.Shares,
            held.FreeFloat,
            held.Capping,
            held.Close,
            held.Rate,
            held.Weight,
            divisor,
            basis,
        ];
        if (rules.PublishedFreeFloatDecimals is not { } decimals)
        {
            return cells;
        }

        return [.. cells, CsvCell.Fixed(rules.PublishedFreeFloat(held.FreeFloat), decimals)];
    }
}
