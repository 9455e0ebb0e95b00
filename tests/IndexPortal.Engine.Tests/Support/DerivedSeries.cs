using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Support;

/// <summary>Rule books with a price series P and the series under test, and the rates that those need.</summary>
internal static class DerivedSeries
{
    /// <summary>On these terms 3.6% is exactly a basis point a day.</summary>
    public const string Terms = "interest: ESTR, days_in_year: 360";

    public const string Twice = "X2, kind: leveraged, of: P, factor: 2, " + Terms;
    public const string Inverse = "S1, kind: leveraged, of: P, factor: -1, " + Terms;
    public const string InDollars = "PUSD, kind: price, currency: USD";

    /// <param name="series">Each starts with its code, such as "G, kind: gross".</param>
    public static RuleBook With(params string[] series) => Over(EW, Yaml(series));

    public static string Yaml(params string[] series) =>
        "series:\n" + string.Concat(series.Prepend("P, kind: price").Select(one => $"  - {{name: N, code: {one}}}\n"));

    public static TestMarket Interest(this TestMarket market, double percent, params DateOnly[] dates)
    {
        var rows = dates.Select(date => new InterestRow(date, "ESTR", percent, new Origin("interest.csv", 2)));
        market.Tables.Interest.AddRange(rows);
        return market;
    }

    public static double Of(this IndexRun run, string code, DateOnly? date = null) =>
        run.Levels.Last(level => level.Series == code && (date is null || level.Date == date)).Exact;
}
