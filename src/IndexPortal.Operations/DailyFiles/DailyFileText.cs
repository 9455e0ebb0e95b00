using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Writing;

namespace IndexPortal.Operations.DailyFiles;

/// <summary>The end-of-day files' contents. Figures have every digit, so that a level can be rebuilt from a constituent file alone.</summary>
/// <param name="basis">Whether it is live, back-tested or simulated.</param>
internal sealed class DailyFileText(MarketData market, string currency, string basis)
{
    /// <summary>Events further ahead than this are left for a later file.</summary>
    private const int DaysAhead = 45;

    public string Index(IndexPosition position, string asAt) => CsvWriter.ToText(
        "date,as_at,series,level,level_exact,divisor,capitalisation,dividend_points,currency,basis",
        position.Series.Select(series => new CsvCell[]
        {
            position.Date, asAt, series.Series, CsvCell.Fixed(Decimals.Round(series.Level, 2), 2), series.Level, series.Divisor, position.Value, series.DividendPoints, currency, basis,
        }));

    public string Constituents(IndexPosition position, string asAt) => Holdings("date,as_at", position.Date, position.Constituents.Select(held => (Lead: new CsvCell[] { position.Date, asAt }, held)), position.Divisor);

    /// <summary>Its divisor is set on the effective date.</summary>
    public string ProForma(DateOnly date, IEnumerable<(DateOnly Effective, IReadOnlyList<Constituent> Constituents)> reviews) =>
        Holdings("date,effective_date", date, reviews.SelectMany(review => review.Constituents, (review, held) => (Lead: new CsvCell[] { date, review.Effective }, held)), null);

    /// <summary>Those after the day, unless they are announced later, and the bids that are unconditional but whose targets have not left yet.</summary>
    public string CorporateActions(DateOnly date, IEnumerable<string> ids) => CsvWriter.ToText(
        "date,id,name,type,amount,currency,new,old,price,percent,other_id,basis",
        from security in ids.Distinct().Order(StringComparer.Ordinal).Select(market.Find).OfType<Security>()
        from entry in security.Actions.Entries
        let terms = entry.Value.Terms
        where !(terms.Announced > date) && entry.Date <= date.AddDays(DaysAhead) && (entry.Date > date || (terms.Type == ActionType.Bid && entry.Date > date.AddDays(-7)))
        orderby entry.Date
        select new CsvCell[]
        {
            entry.Date, security.Id, security.NameOn(date), terms.Type.Name(), terms.Amount, terms.Amount is null ? null : terms.Currency ?? security.CurrencyOn(entry.Date),
            terms.New, terms.Old, terms.Price, terms.Percent, entry.Value.Other?.Id, basis,
        });

    private string Holdings(string leadHeader, DateOnly date, IEnumerable<(CsvCell[] Lead, Constituent Held)> rows, double? divisor) => CsvWriter.ToText(
        $"{leadHeader},id,isin,name,currency,shares,free_float,capping,price,rate,weight,divisor,basis",
        from row in rows
        let held = row.Held
        let security = market.Find(held.Id)
        select (CsvCell[])
        [
            .. row.Lead, held.Id, security?.AttributeOn(SecurityRow.Isin, date), security?.NameOn(date), held.Currency, held.Shares, held.FreeFloat, held.Capping, held.Close, held.Rate, held.Weight, divisor, basis,
        ]);
}
