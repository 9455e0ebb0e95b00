namespace IndexPortal.Engine.Labels;

/// <summary>The kinds of word in a fund's name for which ESMA's guidelines ask for exclusions.</summary>
public enum FundTerm
{
    Transition,
    Social,
    Governance,
    Environmental,
    Impact,
    Sustainability,
}

/// <summary>
/// Whether an index's constituents pass the exclusions that ESMA asks of a fund with such a word in its name. The
/// guidelines ask more of the fund itself, which is not tested.
/// </summary>
/// <param name="Article">The exclusions of Regulation 2020/1818 that the word calls for.</param>
/// <param name="NotPassed">Those of them that fail or have no data.</param>
public sealed record FundName(FundTerm Term, string Article, LabelResult Result, IReadOnlyList<Requirement> NotPassed)
{
    // The guidelines cite Article 12(1) alone, so environmental harm is in neither list.
    private static readonly Requirement[] Conduct = [Requirement.Weapons, Requirement.Tobacco, Requirement.Norms];

    private static readonly Requirement[] ConductAndFuels =
    [
        .. Conduct,
        Requirement.Coal,
        Requirement.Oil,
        Requirement.Gas,
        Requirement.Power,
    ];

    /// <summary>The result for each kind of word, from a report's tests of the exclusions.</summary>
    public static IReadOnlyList<FundName> Of(LabelReport report)
    {
        var parisAligned = report.Labels.Single(assessment => assessment.Label == ClimateLabel.ParisAligned);
        return [.. Enum.GetValues<FundTerm>().Select(term => Of(term, parisAligned))];
    }

    private static FundName Of(FundTerm term, LabelAssessment parisAligned)
    {
        var allowsFuels = term is FundTerm.Transition or FundTerm.Social or FundTerm.Governance;
        var needed = allowsFuels ? Conduct : ConductAndFuels;
        var article = allowsFuels ? "12(1)(a)–(c)" : "12(1)(a)–(g)";
        var tests = parisAligned.Tests.Where(test => needed.Contains(test.Requirement)).ToList();
        var notPassed = tests.Where(test => test.Result != LabelResult.Pass).Select(test => test.Requirement);
        return new FundName(term, article, (parisAligned with { Tests = tests }).Result, [.. notPassed]);
    }
}
