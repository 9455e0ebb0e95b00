using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Tests.Optimisation;

/// <summary>Builds problems of three unknowns that can be worked by hand.</summary>
internal static class SmallProblems
{
    public const double Open = double.PositiveInfinity;

    public static SumLimit Budget { get; } = new(Of(1, 1, 1), 1, 1);

    /// <summary>Weights from 0 to 1, at the least relative distance from 50%, 30% and 20%.</summary>
    public static Problem With(params SumLimit[] limits) =>
        new([0.5, 0.3, 0.2], [1 / 0.5, 1 / 0.3, 1 / 0.2], [0, 0, 0], [1, 1, 1]) { Limits = limits };

    /// <summary>A sum with a coefficient for each unknown. Those of 0 are left out.</summary>
    public static Sum Of(params double[] coefficients) =>
        new(
            [.. Enumerable.Range(0, coefficients.Length).Where(place => coefficients[place] != 0)],
            [.. coefficients.Where(coefficient => coefficient != 0)]
        );

    public static SumLimit AtMost(double most, params double[] coefficients) => new(Of(coefficients), -Open, most);

    public static SumLimit AtLeast(double least, params double[] coefficients) => new(Of(coefficients), least, Open);

    /// <summary>Solves the problem, and expects an answer of this kind that passes the check.</summary>
    public static T Checked<T>(Problem problem)
        where T : Answer
    {
        var answer = Solver.Solve(problem);
        Assert.Null(AnswerCheck.Fault(problem, answer));
        return Assert.IsType<T>(answer);
    }
}
