using IndexPortal.Engine;
using IndexPortal.Engine.Analytics.Carbon;
using IndexPortal.Operations;
using IndexPortal.Operations.Publication;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Web.Api;

/// <summary>Gives the rows of one series' carbon tables, the earliest first.</summary>
internal sealed class CarbonRequest
{
    private readonly PublishedSeries series;
    private readonly CarbonRecord record;
    private readonly CarbonMeasures measures;
    private readonly Func<DateOnly, string> basisOn;

    public CarbonRequest(SeriesRequest request, IServiceProvider services)
    {
        series = request.Find();
        record = services.GetRequiredService<CarbonRecords>().Of(series)
            ?? throw new NotFoundException($"level of {series.Series.Code}");
        measures = services.GetRequiredService<CarbonMeasures>();
        basisOn = request.Basis(series);
    }

    /// <summary>A change that starts in the back-tested history is marked as back-tested.</summary>
    public List<CarbonChangeJson> Changes() =>
        [
            .. from close in record.Closes
            from bar in Bars("start", close.Change, "end")
            let basis = basisOn(close.From ?? close.Date)
            select new CarbonChangeJson(close.From, close.Date, bar.Part, bar.Amount, basis),
        ];

    public List<CarbonGapJson> Gaps() =>
        [
            .. from close in record.Closes
            from bar in Bars("parent", close.Gap, "index")
            select new CarbonGapJson(close.Date, bar.Part, bar.Amount, record.ParentName, basisOn(close.Date)),
        ];

    public List<CarbonEmissionsJson> Emissions() =>
        [
            .. record.Closes.Select(close => new CarbonEmissionsJson(
                close.Date,
                close.Index.Intensity,
                close.Index.OwnedTonnes,
                close.Index.Coverage,
                close.Parent?.Intensity,
                close.Parent?.OwnedTonnes,
                close.Parent?.Coverage,
                record.ParentName,
                basisOn(close.Date)
            )),
        ];

    public List<CarbonPathJson> Path()
    {
        var path = record.Path;
        var kind = path.IsRuleBooks ? "rule_book" : "reference";
        var basis = basisOn((path.Start ?? record.Closes[^1]).Date);
        return
        [
            .. from point in path.Points
            let intensity = Decimals.Round(point.Limit, CarbonClose.Decimals)
            select new CarbonPathJson(point.Year, intensity, kind, path.YearlyCut, basis),
        ];
    }

    public List<CarbonMeasureJson> Measures() =>
        [
            .. from one in measures.Of(series)
            select new CarbonMeasureJson(one.Source, one.Date, one.Value, one.Measure, basisOn(one.Date)),
        ];

    private static List<(string Part, double Amount)> Bars(string start, CarbonWaterfall? waterfall, string end)
    {
        if (waterfall is null)
        {
            return [];
        }

        var steps = waterfall.Steps.Select(step => (string.Join('+', step.Causes.Select(Names.Name)), step.Amount));
        return [(start, waterfall.Start), .. steps, (end, waterfall.End)];
    }
}
