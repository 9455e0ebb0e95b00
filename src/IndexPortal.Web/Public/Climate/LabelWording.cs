using IndexPortal.Engine;
using IndexPortal.Engine.Labels;
using IndexPortal.Operations.Publication;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Climate;

/// <summary>Puts the tests for the EU climate labels, and their results, into words.</summary>
internal static class LabelWording
{
    public static string Name(ClimateLabel label) =>
        label == ClimateLabel.ParisAligned ? "Paris-aligned" : "Climate Transition";

    /// <summary>A sentence that says which label the rule book claims, if any.</summary>
    public static string Claim(LabelReport report) =>
        report.Claim is { } claim
            ? $"The rule book claims the {Name(claim)} label."
            : "No label is declared for this index here, so both are shown for information.";

    /// <summary>A sentence that counts a label's tests by their result.</summary>
    public static string Tally(LabelAssessment assessment)
    {
        var counts = assessment
            .Tests.CountBy(test => test.Result)
            .OrderBy(count => count.Key)
            .Select(count => $"{count.Value} {Label(count.Key).ToLowerInvariant()}");
        return $"Of {assessment.Tests.Count} tests: {string.Join(", ", counts)}.";
    }

    /// <summary>What a test requires.</summary>
    public static string Title(Requirement requirement, ClimateLabel label, WeaponsRule? weapons) =>
        requirement switch
        {
            Requirement.Intensity when label == ClimateLabel.ParisAligned =>
                "Intensity at least 50% below the universe's",
            Requirement.Intensity => "Intensity at least 30% below the universe's",
            Requirement.HighImpactWeight => "At least the universe's weight in NACE sections A to H and L",
            Requirement.Trajectory => "Intensity down 7% a year, adjusted for inflation",
            Requirement.LabelKept => "Label not lost by missing that path",
            Requirement.Weapons when weapons?.Tested == WeaponsKind.Prohibited => "No prohibited weapons",
            Requirement.Weapons => "No controversial weapons",
            Requirement.Tobacco => "No tobacco growing or production",
            Requirement.Norms => "No violators of the UN Global Compact or OECD guidelines",
            Requirement.EnvironmentalHarm => "No significant environmental harm",
            Requirement.Coal => "No company with 1% or more of revenue from coal",
            Requirement.Oil => "No company with 10% or more from oil",
            Requirement.Gas => "No company with 50% or more from gas",
            _ => "No company with 50% or more from power above 100 gCO2e/kWh",
        };

    /// <summary>Which weapons are excluded from when, and which flag decides.</summary>
    public static string Weapons(WeaponsRule rule) =>
        $"For this index, Regulation 2025/1775 replaces controversial weapons from {Day(rule.ProhibitedFrom)} with "
        + "prohibited ones: anti-personnel mines, cluster munitions, and biological and chemical weapons. "
        + "A company without research on those is judged by its flag for controversial weapons.";

    /// <summary>The figures that decided a test, and how many years or companies lack the data for it.</summary>
    public static string Evidence(LabelTest test, LabelRecord record)
    {
        var isByYear = test.Requirement is Requirement.Trajectory or Requirement.LabelKept;
        var figures = isByYear ? PathFigures(test, record.Report) : ReviewFigures(test, record);
        if (test.Missing == 0)
        {
            return figures;
        }

        var missing = isByYear ? Words.Count(test.Missing, "year") : Words.Count(test.Missing, "company", "companies");
        return $"{figures} No data for {missing}.";
    }

    /// <summary>The figures of a test that looks at the years since the base year.</summary>
    private static string PathFigures(LabelTest test, LabelReport report)
    {
        if (report.Years.Count == 0)
        {
            return $"The path starts in {report.BaseYear}.";
        }

        var last = report.Years[^1];
        if (test.Requirement == Requirement.Trajectory)
        {
            var tested = report.Years.FirstOrDefault(year => year.Year == report.TestedYear) ?? last;
            return $"Adjusted {Number(test.Value)}, unadjusted {Number(tested.Intensity)}, "
                + $"limit {Number(test.Limit)} for {tested.Year}.";
        }

        var misses = $"Misses in ten years: {Number(test.Value, decimals: 0)}.";
        return last.Standing is { } standing && standing != Standing.Kept ? $"{misses} {Label(standing)}." : misses;
    }

    /// <summary>The figures of a test that looks at the latest review alone.</summary>
    private static string ReviewFigures(LabelTest test, LabelRecord record) =>
        test.Requirement switch
        {
            Requirement.Intensity => $"Index {Number(test.Value)}, limit {Number(test.Limit)}.",
            Requirement.HighImpactWeight => $"Index {Percent(test.Value)}, universe {Percent(test.Limit)}.",
            _ => Breaches(test, record),
        };

    /// <summary>How many companies breach an exclusion and, unless that is withheld, which.</summary>
    private static string Breaches(LabelTest test, LabelRecord record)
    {
        var count = Number(test.Value, decimals: 0);
        if (test.Companies is null || test.Companies.Count == 0)
        {
            return $"Companies in breach: {count}.";
        }

        var names = test.Companies.Select(id => record.Names[id]);
        return $"Companies in breach: {count} ({Words.Some(names)}).";
    }
}
