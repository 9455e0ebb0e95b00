using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Series;

/// <summary>A factsheet's tables, with their definitions, for the page and the PDF.</summary>
internal sealed class FactsheetTables(Factsheet sheet)
{
    private const int TopCount = 10;
    private const int TopTextColumns = 3;
    private const int MostBreakdownRows = 12;
    private const double Million = 1e6;
    private const double Billion = 1e9;

    /// <summary>Keeps a reader from taking the portfolio's figures for those of a leveraged position.</summary>
    private string Unleveraged =>
        sheet.Series.Series.IsOrFollows(SeriesKind.Leveraged)
            ? " All weights and portfolio figures are those of the underlying index, without the factor."
            : "";

    public FigureTable Returns()
    {
        var rows = sheet.Recent.Concat(sheet.Horizons).Select(ReturnRow).ToList();
        Definition[] definitions = [FactsheetDefinitions.Return, FactsheetDefinitions.AnnualReturn];
        return new FigureTable("Returns", ["Period", "From", "Return", "A year"], rows, definitions)
        {
            IsSigned = true,
        };
    }

    public FigureTable Risk()
    {
        var rows = sheet.Horizons.Select(RiskRow).ToList();
        Definition[] definitions =
        [
            FactsheetDefinitions.Volatility,
            FactsheetDefinitions.SharpeRatio,
            FactsheetDefinitions.MaximumDrawdown,
        ];
        var riskFree = $"The risk-free rate is taken as {Percent(sheet.RiskFreeRate)} a year.";
        var fall = sheet.Horizons[^1].MaxDrawdown;
        return new FigureTable("Risk", ["Period", "Volatility", "Sharpe ratio", "Max. drawdown"], rows, definitions)
        {
            Note = fall is { Depth: < 0 } ? $"{DeepestFall(fall)} {riskFree}" : riskFree,
        };
    }

    public FigureTable Characteristics()
    {
        string[][] rows =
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
        ];
        Definition[] definitions =
        [
            FactsheetDefinitions.DividendYield,
            FactsheetDefinitions.Turnover,
            FactsheetDefinitions.Capitalisation,
        ];
        return new FigureTable("Characteristics", ["Figure", "Value"], rows, definitions);
    }

    public FigureTable Sustainability()
    {
        string[][] rows =
        [
            AverageRow("ESG score", sheet.Sustainability.EsgScore),
            AverageRow("Energy transition score", sheet.Sustainability.EnergyTransitionScore),
            AverageRow("Scopes 1–2, t per €m revenue", sheet.Sustainability.CarbonToRevenue),
            AverageRow("Scopes 1–3, t per €m revenue", sheet.Sustainability.AllScopesToRevenue),
        ];
        Definition[] definitions = [FactsheetDefinitions.WeightedAverage, FactsheetDefinitions.Coverage];
        return new FigureTable("ESG and carbon", ["Weighted average", "Value", "Coverage"], rows, definitions);
    }

    public FigureTable TopTen()
    {
        var largest = sheet.Constituents.Take(TopCount).ToList();
        var rows = largest.ConvertAll(ConstituentRow);
        var weight = largest.Sum(held => held.Weight);
        return new FigureTable("Top ten", ["Company", "Industry", "Country", "Weight"], rows)
        {
            TextColumns = TopTextColumns,
            Note = $"Together they weigh {Percent(weight)}, after the close of {Day(sheet.Date)}.{Unleveraged}",
        };
    }

    /// <summary>The weights by industry, by country and by currency.</summary>
    public IEnumerable<FigureTable> Breakdowns() =>
        [
            Breakdown("Industries", "Industry", sheet.Industries),
            Breakdown("Countries", "Country", sheet.Countries),
            Breakdown("Currencies", "Currency", sheet.Currencies),
        ];

    private static FigureTable Breakdown(string title, string column, IReadOnlyList<GroupWeight> all)
    {
        var groups = WithSmallestAddedUp(all);
        var rows = groups.Select(group => new[] { group.Group, Percent(group.Weight) }).ToList();
        return new FigureTable(title, [column, "Weight"], rows)
        {
            Bars = [.. groups.Select(group => group.Weight / groups.Max(other => other.Weight))],
        };
    }

    /// <summary>The groups that fit in a table. If there are too many, the last row adds up the smallest.</summary>
    private static IReadOnlyList<GroupWeight> WithSmallestAddedUp(IReadOnlyList<GroupWeight> groups)
    {
        if (groups.Count <= MostBreakdownRows)
        {
            return groups;
        }

        var largest = groups.Take(MostBreakdownRows - 1);
        var smallest = groups.Skip(MostBreakdownRows - 1).ToList();
        var others = new GroupWeight($"{smallest.Count} others", smallest.Sum(group => group.Weight), Companies: 0);
        return [.. largest, others];
    }

    private static string[] ReturnRow(PeriodFigures period) =>
        [period.Period, Day(period.From), SignedPercent(period.Return), SignedPercent(period.AnnualReturn)];

    private static string[] RiskRow(PeriodFigures period) =>
        [period.Period, Percent(period.Volatility), Number(period.Sharpe), Percent(period.MaxDrawdown?.Depth)];

    private static string[] AverageRow(string name, Covered average) =>
        [name, Number(average.Value, decimals: 1), Percent(average.Coverage, decimals: 1)];

    private static string[] ConstituentRow(PublishedConstituent held) =>
        [held.Name, held.Industry ?? Dash, held.Country ?? Dash, Percent(held.Weight)];

    private static string DeepestFall(Drawdown fall)
    {
        var recovery = fall.Recovered is null ? "has not been made up" : $"was made up on {Day(fall.Recovered)}";
        return $"The deepest fall ran from {Day(fall.Peak)} to {Day(fall.Trough)}, and {recovery}.";
    }

    /// <summary>An amount in the index's currency, as "EUR 1.2bn" or "EUR 850.0m".</summary>
    private string Money(double? amount)
    {
        if (amount is null)
        {
            return Dash;
        }

        var currency = sheet.Series.Index.Currency;
        return amount >= Billion
            ? $"{currency} {Number(amount / Billion, decimals: 1)}bn"
            : $"{currency} {Number(amount / Million, decimals: 1)}m";
    }
}
