using IndexPortal.Engine.Analytics;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Web.Api;

/// <summary>
/// The tables of a comparison with the parent, as downloads. Each row names the parent, so that one of ours is marked
/// wherever the row goes. A table whose figures are not known has no rows.
/// </summary>
/// <param name="basisOn">Says whether a day's figures are live, back-tested or simulated.</param>
internal sealed class ParentSheets(DateOnly date, ParentComparison comparison, Func<DateOnly, string> basisOn)
{
    private const int LevelDecimals = 2;

    private static readonly string[] PeriodColumns =
    [
        "period",
        "from",
        "to",
        "return",
        "parent_return",
        "annual_return",
        "parent_annual_return",
        "volatility",
        "parent_volatility",
        "max_drawdown",
        "parent_max_drawdown",
        "tracking_error",
        "beta",
    ];

    private ComparedPortfolio? Portfolio => comparison.Portfolio;

    public List<ParentLevelJson> Levels()
    {
        if (comparison.Levels is not { } levels)
        {
            return [];
        }

        var name = comparison.Parent.MarkedName;
        return
        [
            .. levels.Series.Points.Zip(levels.Parent.Points, (own, theirs) =>
                new ParentLevelJson(own.Date, own.Value, theirs.Value, name, basisOn(own.Date))
            ),
        ];
    }

    public Sheet LevelSheet()
    {
        SheetColumn[] columns =
        [
            new("date"),
            new("level", LevelDecimals),
            new("parent_level"),
            new("parent_name"),
            new("basis"),
        ];
        var rows = Levels()
            .ConvertAll<object?[]>(day => [day.Date, day.Level, day.ParentLevel, day.ParentName, day.Basis]);
        return new Sheet("parent-levels", columns, rows);
    }

    public Sheet Periods() => Table("periods", PeriodColumns, comparison.Periods.Select(PeriodRow), date);

    public Sheet PortfolioFigures()
    {
        object?[][] rows = Portfolio is { } portfolio
            ?
            [
                ["active_share", portfolio.ActiveShare, null],
                ["constituents", .. Cells(portfolio.Constituents)],
                ["top_ten_weight", .. Cells(portfolio.TopTenWeight)],
                ["turnover", .. Cells(portfolio.Turnover)],
            ]
            : [];
        return Table("portfolio", ["figure", "index", "parent"], rows, date);
    }

    public Sheet Companies()
    {
        var companies = Portfolio?.Overweights.Concat(Portfolio.Underweights) ?? [];
        var rows = companies.Select(one => new object?[] { one.Id, one.Name, one.Index, one.Parent, one.Difference });
        return Table("companies", ["id", "name", "index", "parent", "difference"], rows, date);
    }

    public Sheet Industries() => Groups("industries", "industry", Portfolio?.Industries ?? []);

    public Sheet Countries() => Groups("countries", "country", Portfolio?.Countries ?? []);

    public Sheet Research()
    {
        string[] columns = ["figure", "index", "parent", "coverage", "parent_coverage"];
        if (Portfolio?.Research is not { } research)
        {
            return Table("research", columns, rows: [], date);
        }

        object?[][] rows =
        [
            Row("esg_score", averages => averages.EsgScore),
            Row("energy_transition_score", averages => averages.EnergyTransitionScore),
            Row("carbon_to_revenue", averages => averages.CarbonToRevenue),
            Row("all_scopes_to_revenue", averages => averages.AllScopesToRevenue),
        ];
        return Table("research", columns, rows, research.Date);

        object?[] Row(string name, Func<Sustainability, Covered> figure)
        {
            var own = figure(research.Index);
            var theirs = figure(research.Parent);
            return [name, own.Value, theirs.Value, own.Coverage, theirs.Coverage];
        }
    }

    private static object?[] Cells(SideBySide figure) => [figure.Index, figure.Parent];

    private static object?[] PeriodRow(ComparedPeriod period) =>
        [
            period.Period,
            period.From,
            period.To,
            .. Cells(period.Return),
            .. Cells(period.AnnualReturn),
            .. Cells(period.Volatility),
            .. Cells(period.MaxDrawdown),
            period.TrackingError,
            period.Beta,
        ];

    private Sheet Groups(string name, string column, IReadOnlyList<ActiveWeight> groups)
    {
        var rows = groups.Select(group => new object?[] { group.Key, group.Index, group.Parent, group.Difference });
        return Table(name, [column, "index", "parent", "difference"], rows, date);
    }

    /// <summary>A sheet whose rows begin with their day, and end with the parent's name and their basis.</summary>
    private Sheet Table(string name, string[] columns, IEnumerable<object?[]> rows, DateOnly day)
    {
        string[] names = ["date", .. columns, "parent_name", "basis"];
        var basis = basisOn(day);
        return new Sheet(
            $"parent-{name}",
            [.. names.Select(column => new SheetColumn(column))],
            [.. rows.Select(object?[] (row) => [day, .. row, comparison.Parent.MarkedName, basis])]
        );
    }
}
