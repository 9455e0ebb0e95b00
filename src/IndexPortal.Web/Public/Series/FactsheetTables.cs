using IndexPortal.Engine.Analytics;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Series;

/// <summary>A factsheet's figures in words, with their definitions, for the page and the PDF.</summary>
internal sealed class FactsheetTables(Factsheet sheet)
{
    public FigureTable Returns =>
        new(
            "Returns",
            ["Period", "From", "Return", "A year"],
            [
                .. sheet
                    .Recent.Concat(sheet.Horizons)
                    .Select(period =>
                        new[] { period.Period, Day(period.From), Change(period.Return), Change(period.AnnualReturn) }
                    ),
            ],
            new Definition(
                "Return",
                "The level over the last close on or before the same date a period earlier, less one. A calendar year starts from the last close of the year before."
            ),
            new Definition(
                "A year",
                "The compound yearly rate; over the whole history, on years of 365.25 days. A dash means that the history is too short, or the period under a year."
            )
        )
        {
            IsSigned = true,
        };

    public FigureTable Risk =>
        new(
            "Risk",
            ["Period", "Volatility", "Sharpe ratio", "Max. drawdown"],
            [
                .. sheet.Horizons.Select(period =>
                    new[]
                    {
                        period.Period,
                        Percent(period.Volatility),
                        Number(period.Sharpe),
                        Percent(period.MaxDrawdown?.Depth),
                    }
                ),
            ],
            new Definition(
                "Volatility",
                $"The sample standard deviation of daily returns, times the square root of {Track.TradingDaysInYear}."
            ),
            new Definition("Sharpe ratio", "The yearly return less the risk-free rate, over the volatility."),
            new Definition("Maximum drawdown", "The deepest fall from a close to a later one within the period.")
        )
        {
            Note =
                $"{Fall(sheet.Horizons[^1].MaxDrawdown)}The risk-free rate is taken as {Percent(sheet.RiskFreeRate)} a year.",
        };

    public FigureTable Characteristics =>
        new(
            "Characteristics",
            ["Figure", "Value"],
            [
                ["Constituents", $"{sheet.Constituents.Count}"],
                ["Dividend yield", Percent(sheet.DividendYield)],
                ["One-way turnover, 12 months", Percent(sheet.Turnover)],
                ["Market capitalisation", Money(sheet.Capitalisation?.Total)],
                ["Free float capitalisation", Money(sheet.Capitalisation?.FreeFloat)],
                ["Largest company", Money(sheet.Capitalisation?.Largest)],
                ["Mean", Money(sheet.Capitalisation?.Mean)],
                ["Median", Money(sheet.Capitalisation?.Median)],
                ["Smallest", Money(sheet.Capitalisation?.Smallest)],
            ],
            new Definition(
                "Dividend yield",
                "Each constituent's ordinary cash dividends of the last twelve months, before tax and adjusted for splits, over its close, at index weights."
            ),
            new Definition(
                "One-way turnover",
                "Half the sum of the changes in weight, added up over the reviews of the last twelve months."
            ),
            new Definition("Capitalisation", "Listed shares times the close, whatever the index holds of them.")
        );

    public FigureTable Sustainability =>
        new(
            "ESG and carbon",
            ["Weighted average", "Value", "Coverage"],
            [
                Row("ESG score", sheet.Sustainability.EsgScore),
                Row("Energy transition score", sheet.Sustainability.EnergyTransitionScore),
                Row("Scopes 1–2, t per €m revenue", sheet.Sustainability.CarbonToRevenue),
                Row("Scopes 1–3, t per €m revenue", sheet.Sustainability.AllScopesToRevenue),
            ],
            new Definition(
                "Weighted average",
                "Over the constituents that have a value, at their index weights. A rule book's own carbon target may use another measure."
            ),
            new Definition("Coverage", "The weight of those constituents.")
        );

    public FigureTable TopTen =>
        new(
            "Top ten",
            ["Company", "Industry", "Country", "Weight"],
            [
                .. sheet
                    .Constituents.Take(10)
                    .Select(held =>
                        new[] { held.Name, held.Industry ?? "–", held.Country ?? "–", Percent(held.Weight) }
                    ),
            ]
        )
        {
            TextColumns = 3,
            Note =
                $"Together they weigh {Percent(sheet.Constituents.Take(10).Sum(held => held.Weight))}, after the close of {Day(sheet.Date)}.",
        };

    public static IEnumerable<(string Name, string Value)> KeyFacts(PublishedSeries published)
    {
        var (index, series) = (published.Index, published.Series);
        var baseDate = series.BaseDate ?? index.BaseDate;
        (string Name, string? Value)[] facts =
        [
            ("Code", Wording.Code(published)),
            ("ISIN", series.Isin),
            ("Bloomberg", series.Bloomberg),
            ("Reuters", series.Reuters),
            ("Type", Kind(series.Kind)),
            ("Currency", index.Currency),
            ("Base date", baseDate is null ? null : Day(baseDate)),
            ("Base value", BaseValue(published) is { } value ? Number(value, value % 1 == 0 ? 0 : 2) : null),
            ("Published since", series.PublishedSince is null ? null : Day(series.PublishedSince)),
            (
                "Calculated from",
                published.First is { } first && first.Date != baseDate
                    ? $"{Day(first.Date)}, at {Number(first.Published)}"
                    : null
            ),
            ("Owner", index.Owner),
            ("Rule book version", index.Version),
        ];
        return facts.Where(fact => fact.Value is not null).Select(fact => (fact.Name, fact.Value ?? ""));
    }

    /// <summary>Null for a series that starts later than its index, at the price index's level.</summary>
    public static double? BaseValue(PublishedSeries published) =>
        published.Series.BaseValue
        ?? (published.Series.BaseDate > published.Index.BaseDate ? null : published.Index.BaseValue);

    public static string Change(double? fraction) => fraction is { } change ? Signed(change * 100) + "%" : "–";

    /// <param name="mostRows">Beyond these, the smallest are added up in the last.</param>
    public IEnumerable<FigureTable> Breakdowns(int mostRows) =>
        [
            Breakdown("Industries", "Industry", sheet.Industries, mostRows),
            Breakdown("Countries", "Country", sheet.Countries, mostRows),
            Breakdown("Currencies", "Currency", sheet.Currencies, mostRows),
        ];

    private static FigureTable Breakdown(string title, string column, IReadOnlyList<GroupWeight> all, int mostRows)
    {
        List<GroupWeight> groups =
            all.Count <= mostRows
                ? [.. all]
                :
                [
                    .. all.Take(mostRows - 1),
                    new($"{all.Count - mostRows + 1} others", all.Skip(mostRows - 1).Sum(group => group.Weight), 0),
                ];
        return new FigureTable(
            title,
            [column, "Weight"],
            [.. groups.Select(group => new[] { group.Group, Percent(group.Weight) })]
        )
        {
            Bars = [.. groups.Select(group => group.Weight / groups.Max(other => other.Weight))],
        };
    }

    private static string[] Row(string name, Covered figure) =>
        [name, Number(figure.Value, 1), Percent(figure.Coverage, 1)];

    private static string Fall(Drawdown? fall) =>
        fall is not { Depth: < 0 }
            ? ""
            : $"The deepest fall ran from {Day(fall.Peak)} to {Day(fall.Trough)}, and {(fall.Recovered is null ? "has not been made up" : $"was made up on {Day(fall.Recovered)}")}. ";

    private string Money(double? amount) =>
        amount is null
            ? "–"
            : $"{sheet.Series.Index.Currency} {(amount >= 1e9 ? Number(amount / 1e9, 1) + "bn" : Number(amount / 1e6, 1) + "m")}";
}
