using IndexPortal.Engine;
using IndexPortal.Engine.Reviews;

namespace IndexPortal.Files.Writing;

/// <summary>The files in which <c>indexportal run</c> explains each optimised review.</summary>
internal static class OptimisationFiles
{
    private const string SummaryHeader =
        "effective_date,objective,objective_value,tracking_error,active_share,turnover,turn";
    private const string LimitsHeader =
        "effective_date,name,kind,rule,text,unit,stated,used,achieved,binds,stocks,price,price_step,cost,gave_way";
    private const string ReadingsHeader = "effective_date,name,group,unit,parent,least,most,achieved,binds";
    private const string WeightsHeader = "effective_date,id,standing,parent_weight,weight,reason";
    private const string PartsHeader = "effective_date,id,kind,cause,part";

    public static CsvFile Summary(IReadOnlyList<ReviewReport> reviews) =>
        Of(reviews, "optimisation.csv", SummaryHeader, SummaryRows);

    public static CsvFile Limits(IReadOnlyList<ReviewReport> reviews) =>
        Of(reviews, "limits.csv", LimitsHeader, LimitsRows);

    public static CsvFile Readings(IReadOnlyList<ReviewReport> reviews) =>
        Of(reviews, "limit_readings.csv", ReadingsHeader, ReadingsRows);

    public static CsvFile Weights(IReadOnlyList<ReviewReport> reviews) =>
        Of(reviews, "weights.csv", WeightsHeader, WeightsRows);

    public static CsvFile Parts(IReadOnlyList<ReviewReport> reviews) =>
        Of(reviews, "weight_parts.csv", PartsHeader, PartsRows);

    /// <summary>A file with the rows of each optimised review. It is not written if there is no such review.</summary>
    private static CsvFile Of(
        IReadOnlyList<ReviewReport> reviews,
        string name,
        string header,
        Func<CsvCell, OptimisationReport, IEnumerable<CsvCell[]>> rowsOf
    )
    {
        var isOptimised = reviews.Any(review => review.Optimisation is not null);
        var rows = reviews.SelectMany(review =>
            review.Optimisation is { } report ? rowsOf(review.Dates.Effective, report) : []
        );
        return new CsvFile(name, header, isOptimised ? rows : null);
    }

    private static IEnumerable<CsvCell[]> SummaryRows(CsvCell date, OptimisationReport report)
    {
        yield return Row(
            date,
            report.Objective.Name(),
            report.ObjectiveValue,
            report.TrackingError,
            report.ActiveShare,
            report.Turnover,
            report.Turn
        );
    }

    private static IEnumerable<CsvCell[]> LimitsRows(CsvCell date, OptimisationReport report) =>
        from limit in report.Limits
        select Row(
            date,
            limit.Name,
            limit.Kind.Name(),
            limit.Rule,
            limit.Text,
            limit.Unit.Name(),
            limit.Stated,
            limit.Used,
            limit.Achieved,
            YesOrNo(limit.Binds),
            limit.Stocks,
            limit.Price,
            limit.PriceStep,
            limit.Cost,
            limit.GivingWay()
        );

    private static IEnumerable<CsvCell[]> ReadingsRows(CsvCell date, OptimisationReport report) =>
        from limit in report.Limits
        from reading in limit.Readings
        select Row(
            date,
            limit.Name,
            reading.Group,
            limit.ReadingUnit.Name(),
            reading.Parent,
            reading.Least,
            reading.Most,
            reading.Achieved,
            YesOrNo(reading.Binds)
        );

    private static IEnumerable<CsvCell[]> WeightsRows(CsvCell date, OptimisationReport report) =>
        from company in report.Companies
        select Row(
            date,
            company.Id,
            company.Standing.Name(),
            company.ParentWeight,
            company.Weight,
            report.Reason(company)
        );

    /// <summary>A row for each cause that moves a company.</summary>
    private static IEnumerable<CsvCell[]> PartsRows(CsvCell date, OptimisationReport report) =>
        from company in report.Companies
        from entry in report.Causes.Zip(company.Parts)
        where entry.Second != 0
        select Row(date, company.Id, entry.First.Kind.Name(), entry.First.Name, entry.Second);

    private static string YesOrNo(bool flag) => flag ? "yes" : "no";

    private static CsvCell[] Row(params CsvCell[] cells) => cells;
}
