using IndexPortal.Engine;
using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Announcements;

namespace IndexPortal.Operations.DailyFiles;

/// <summary>The end-of-day files' contents. Figures have every digit, so that a level can be rebuilt from a constituent file alone.</summary>
/// <param name="basis">Whether it is live, back-tested or simulated.</param>
internal sealed class DailyFileText(MarketData market, RuleBook rules, string basis)
{
    public string Index(IndexPosition position, string asAt) =>
        CsvWriter.ToText(
            "date,as_at,series,level,level_exact,divisor,capitalisation,dividend_points,currency,basis",
            position.Series.Select(series =>
                new CsvCell[]
                {
                    position.Date,
                    asAt,
                    series.Series,
                    CsvCell.Fixed(Decimals.Round(series.Level, 2), 2),
                    series.Level,
                    series.Divisor,
                    position.Value,
                    series.DividendPoints,
                    rules.Currency,
                    basis,
                }
            )
        );

    public string Constituents(IndexPosition position, string asAt) =>
        Holdings(
            "date,as_at",
            position.Date,
            position.Constituents.Select(held => (Lead: new CsvCell[] { position.Date, asAt }, held)),
            position.Divisor
        );

    /// <summary>Its divisor is set on the effective date.</summary>
    public string ProForma(
        DateOnly date,
        IEnumerable<(DateOnly Effective, IReadOnlyList<Constituent> Constituents)> reviews
    ) =>
        Holdings(
            "date,effective_date",
            date,
            reviews.SelectMany(
                review => review.Constituents,
                (review, held) => (Lead: new CsvCell[] { date, review.Effective }, held)
            ),
            null
        );

    /// <param name="ids">Of the constituents, with those of an announced composition.</param>
    public string CorporateActions(
        DateOnly date,
        IEnumerable<string> ids,
        EventEmbargo embargo,
        IReadOnlyList<EventNotice> notices
    ) => new UpcomingEvents(market, date, embargo, basis).ToCsv(ids, notices);

    /// <summary>
    /// The free float that makes the level keeps every digit. The rounded one has a column of its own.
    /// </summary>
    private string Holdings(
        string leadHeader,
        DateOnly date,
        IEnumerable<(CsvCell[] Lead, Constituent Held)> rows,
        double? divisor
    )
    {
        var header = $"{leadHeader},id,isin,name,currency,shares,free_float,capping,price,rate,weight,divisor,basis";
        return CsvWriter.ToText(
            rules.PublishedFreeFloatDecimals is null ? header : $"{header},free_float_published",
            rows.Select(row => Cells(row.Lead, row.Held))
        );

        CsvCell[] Cells(CsvCell[] lead, Constituent held)
        {
            var security = market.Find(held.Id);
            CsvCell[] cells =
            [
                .. lead,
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
            return rules.PublishedFreeFloatDecimals is { } decimals
                ? [.. cells, CsvCell.Fixed(rules.PublishedFreeFloat(held.FreeFloat), decimals)]
                : cells;
        }
    }
}
