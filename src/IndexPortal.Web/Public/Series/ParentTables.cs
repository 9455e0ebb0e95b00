using IndexPortal.Engine.Analytics;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Series;

/// <summary>The tables that set a series beside its parent, for the page and the PDF.</summary>
internal sealed class ParentTables(ParentComparison comparison)
{
    private const int MostBreakdownRows = 12;

    private string Parent => ParentWording.Column(comparison.Parent);

    public FigureTable Returns()
    {
        var rows = comparison.Periods.Select(ReturnRow).ToList();
        return new FigureTable("Returns", ["Period", "Index", Parent, "Difference"], rows, ParentWording.Difference)
        {
            IsSigned = true,
            Note = comparison.Levels is { } levels
                ? $"The whole history runs from {Day(levels.Series.From)} to {Day(levels.Series.To)}."
                : null,
        };
    }

    /// <summary>A row for each measure of risk, and a column for each period that has them.</summary>
    public FigureTable Risk()
    {
        var periods = comparison.Periods.Where(period => period.TrackingError is not null).ToList();
        var parent = Parent.ToLowerInvariant();
        string[][] rows =
        [
            Row("Tracking error", period => Percent(period.TrackingError, decimals: 1)),
            Row("Beta", period => Number(period.Beta)),
            Row("Volatility, index", period => Percent(period.Volatility.Index, decimals: 1)),
            Row($"Volatility, {parent}", period => Percent(period.Volatility.Parent, decimals: 1)),
            Row("Max. drawdown, index", period => Percent(period.MaxDrawdown.Index, decimals: 1)),
            Row($"Max. drawdown, {parent}", period => Percent(period.MaxDrawdown.Parent, decimals: 1)),
        ];
        string[] columns = ["Figure", .. periods.Select(ShortName)];
        return new FigureTable(
            "Risk",
            columns,
            periods.Count == 0 ? [] : rows,
            ParentWording.TrackingError,
            ParentWording.Beta
        );

        string[] Row(string name, Func<ComparedPeriod, string> cell) => [name, .. periods.Select(cell)];
    }

    public FigureTable Portfolio(ComparedPortfolio portfolio)
    {
        var counts = portfolio.Constituents;
        string[][] rows =
        [
            ["Active share", Percent(portfolio.ActiveShare), Dash],
            ["Constituents", Number(counts.Index, decimals: 0), Number(counts.Parent, decimals: 0)],
            ["Weight of the top ten", Percent(portfolio.TopTenWeight.Index), Percent(portfolio.TopTenWeight.Parent)],
            ["One-way turnover, 12 months", Percent(portfolio.Turnover.Index), Percent(portfolio.Turnover.Parent)],
        ];
        return new FigureTable("Portfolio", ["Figure", "Index", Parent], rows, ParentWording.ActiveShare);
    }

    public FigureTable Research(ComparedResearch? research)
    {
        string[] columns = ["Weighted average", "Index", Parent, "Coverage"];
        if (research is null)
        {
            return new FigureTable("ESG and carbon", columns, Rows: []);
        }

        string[][] rows =
        [
            Row("ESG score", averages => averages.EsgScore),
            Row("Energy transition score", averages => averages.EnergyTransitionScore),
            Row("Scopes 1–2, t per €m revenue", averages => averages.CarbonToRevenue),
            Row("Scopes 1–3, t per €m revenue", averages => averages.AllScopesToRevenue),
        ];
        var secrecy = research.IsCoarse
            ? " So that no company's value can be worked out, the parent's averages are those of a quarter's end, "
                + "have two significant digits, and are left out where they cover too few companies."
            : "";
        return new FigureTable("ESG and carbon", columns, rows)
        {
            Note = $"As of {Day(research.Date)}. Coverage is the weight with a value, index first.{secrecy}",
        };

        string[] Row(string name, Func<Sustainability, Covered> figure)
        {
            var own = figure(research.Index);
            var theirs = figure(research.Parent);
            var theirValue = research.IsCoarse ? WholeOrRounded(theirs.Value) : Number(theirs.Value, decimals: 1);
            var coverage = $"{Percent(own.Coverage, decimals: 0)} / {Percent(theirs.Coverage, decimals: 0)}";
            return [name, Number(own.Value, decimals: 1), theirValue, coverage];
        }
    }

    public FigureTable Overweights(ComparedPortfolio portfolio) =>
        Companies("Largest overweights", portfolio.Overweights);

    public FigureTable Underweights(ComparedPortfolio portfolio) =>
        Companies("Largest underweights", portfolio.Underweights);

    public FigureTable Industries(ComparedPortfolio portfolio) =>
        Groups("Industries", "Industry", portfolio.Industries);

    public FigureTable Countries(ComparedPortfolio portfolio) => Groups("Countries", "Country", portfolio.Countries);

    /// <summary>A period of over a year is given as the return a year, and says so.</summary>
    private static string[] ReturnRow(ComparedPeriod period)
    {
        var isOverAYear = period.AnnualReturn.Index is not null && period.Period != "1 year";
        var figure = isOverAYear ? period.AnnualReturn : period.Return;
        var name = isOverAYear ? $"{period.Period}, a year" : period.Period;
        return [name, SignedPercent(figure.Index), SignedPercent(figure.Parent), Points(figure.Difference)];
    }

    /// <summary>"3Y" for three years, and "All" for the whole history, as under the chart.</summary>
    private static string ShortName(ComparedPeriod period) =>
        char.IsAsciiDigit(period.Period[0]) ? $"{period.Period.Split(' ')[0]}Y" : "All";

    private static string Points(double? difference) => difference is { } known ? Signed(InPercent(known)) : Dash;

    private static string[] WeightRow(string name, double index, double parent) =>
        [name, Percent(index), Percent(parent), Points(index - parent)];

    /// <summary>The groups that fit in a table. If there are too many, the last row adds up the smallest.</summary>
    private static IReadOnlyList<ActiveWeight> WithSmallestAddedUp(IReadOnlyList<ActiveWeight> groups)
    {
        if (groups.Count <= MostBreakdownRows)
        {
            return groups;
        }

        var smallest = groups.Skip(MostBreakdownRows - 1).ToList();
        return [.. groups.Take(MostBreakdownRows - 1), ActiveWeights.Sum($"{smallest.Count} others", smallest)];
    }

    private FigureTable Companies(string title, IReadOnlyList<ComparedCompany> companies) =>
        Weights(title, "Company", companies.Select(company => WeightRow(company.Name, company.Index, company.Parent)));

    private FigureTable Groups(string title, string column, IReadOnlyList<ActiveWeight> groups)
    {
        var rows = WithSmallestAddedUp(groups).Select(group => WeightRow(group.Key, group.Index, group.Parent));
        return Weights(title, column, rows);
    }

    private FigureTable Weights(string title, string column, IEnumerable<string[]> rows) =>
        new(title, [column, "Index", Parent, "Difference"], [.. rows]);
}
