using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Reviews.Weighting.Optimising;

/// <summary>A small parent index, and rule books that optimise against it.</summary>
internal static class Optimised
{
    public const string Distance = "minimise: relative_distance";

    private const string Annual =
        "    dates: {cut_off: penultimate Friday of May, pricing: 2 trading days before effective, "
        + "composition_announcement: 2 trading days before effective, effective: last trading day of June}";

    public static readonly DateOnly FirstReview = Day("2024-06-28");
    public static readonly DateOnly SecondReview = Day("2025-06-30");

    /// <summary>
    /// A, B, C and D weigh 40%, 30%, 20% and 10%. The first two are industry X and score 10, and the others are Y and
    /// score 20. A company with <c>ok=no</c> is in the parent, but is not selected.
    /// </summary>
    public static TestMarket Four(string a = "", string c = "", string d = "")
    {
        const string Both = "ok=yes; adv=1e12; ev=100; risk=0.2";
        const string X = $"{Both}; industry=X; score=10; green=0; fossil=10; ci=100";
        const string Y = $"{Both}; industry=Y; score=20; green=10; fossil=0; ci=0";
        return new TestMarket()
            .Company("A", 40, $"{X}; {a}")
            .Company("B", 30, X)
            .Company("C", 20, $"{Y}; {c}")
            .Company("D", 10, $"{Y}; {d}");
    }

    public static RuleBook With(string limits, string keys = Distance, string then = ToFactors) =>
        Steps(
            Everyone + ", {step: screen, section: E, field: ok, is: yes}",
            $"{{step: optimise, section: O, parent: all, {keys}, limits: [{limits}]}}, {then}",
            Annual
        );

    public static OptimisationReport Report(this IndexRun run) => run.Review.Optimisation;

    public static void HasWeights(this IndexRun run, params double[] expected)
    {
        var composition = run.Review.Composition;
        Assert.Equal(expected.Length, composition.Count);
        foreach (var (weight, held) in expected.Zip(composition))
        {
            Near(weight, held.Weight);
        }
    }

    /// <summary>Asserts that industry Y has a weight, and that each industry's stocks keep their proportions.</summary>
    public static void HasInY(this IndexRun run, double y) =>
        run.HasWeights((1 - y) * 4 / 7, (1 - y) * 3 / 7, y * 2 / 3, y / 3);

    public static double Part(this OptimisationReport report, string id, CauseKind kind)
    {
        var parts = report.Companies.Single(company => company.Id == id).Parts;
        return report.Causes.Zip(parts).Where(pair => pair.First.Kind == kind).Sum(pair => pair.Second);
    }
}
