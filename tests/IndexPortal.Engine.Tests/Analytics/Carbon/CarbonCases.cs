using IndexPortal.Engine.Analytics.Carbon;

namespace IndexPortal.Engine.Tests.Analytics.Carbon;

/// <summary>Builds the small cases of the carbon tests.</summary>
internal static class CarbonCases
{
    /// <summary>At the default value of €1m, a company's tonnes are its intensity. Null tonnes are no data.</summary>
    public static CarbonHolding Held(string id, double weight, double? tonnes, double value = 1, string of = "All") =>
        new(id, of, weight, tonnes is { } known ? new CarbonFacts(known, value, value) : null);

    public static CarbonDay EndOf(int year, params CarbonHolding[] index) => new(new DateOnly(year, 12, 31), index);

    public static CarbonWaterfall Change(CarbonHolding[] before, CarbonHolding[] after, int leastCompanies = 1) =>
        CarbonHistory.Of([EndOf(2023, before), EndOf(2024, after)], leastCompanies)[^1].Change;

    public static CarbonWaterfall Gap(CarbonHolding[] parent, CarbonHolding[] index, params string[] screenedOut) =>
        CarbonHistory.Of([EndOf(2024, index) with { Parent = parent, ScreenedOut = screenedOut.ToHashSet() }])[0].Gap;

    /// <summary>The start, the steps in their order, and the end.</summary>
    public static double[] Figures(CarbonWaterfall waterfall) =>
        [waterfall.Start, .. waterfall.Steps.Select(step => step.Amount), waterfall.End];
}
