using System.Text.Json;
using IndexPortal.Engine.Optimisation;
using static IndexPortal.Engine.Tests.Optimisation.SmallProblems;

namespace IndexPortal.Engine.Tests.Optimisation;

public sealed class RandomProblemTests
{
    [Fact]
    public void A_problem_made_around_a_point_is_solved() =>
        Assert.All(Seeds(400), seed => Checked<Solution>(new RandomProblem(seed, isHarsh: true).Feasible));

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-9)]
    public void A_limit_that_contradicts_the_others_is_proved_to(double part) =>
        Assert.All(Seeds(60), seed => Checked<NoSolution>(new RandomProblem(seed, isHarsh: true).Contradicted(part)));

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-11)]
    [InlineData(1e-13)]
    public void A_problem_at_the_edge_gets_an_answer_that_holds(double part)
    {
        var problems = Seeds(60).Select(seed => new RandomProblem(seed, isHarsh: true).Shaken(part));

        Assert.All(problems, problem => Assert.Null(AnswerCheck.Fault(problem, Solver.Solve(problem))));
    }

    [Fact]
    public void Several_threads_at_once_get_the_same_bits()
    {
        var problems = Seeds(30).Select(seed => new RandomProblem(seed, isHarsh: true).Shaken(1e-13)).ToList();
        var alone = problems.ConvertAll(Written);

        var together = problems.Concat(problems).AsParallel().AsOrdered().WithDegreeOfParallelism(4).Select(Written);

        Assert.Equal(alone.Concat(alone), together);

        static string Written(Problem problem) => JsonSerializer.Serialize<object>(Solver.Solve(problem));
    }

    [CvxoptFact]
    public void The_solutions_are_those_of_cvxopt()
    {
        var problems = Seeds(60).Select(seed => new RandomProblem(seed, isHarsh: false).Feasible).ToList();

        var theirs = Cvxopt.Solve(problems, tolerance: 1e-12);

        Assert.Equal(problems.Count, theirs.Length);
        Assert.All(problems, (problem, seed) =>
            Assert.InRange(theirs[seed].GreatestDifference(Checked<Solution>(problem)), 0, 1e-7)
        );
    }

    private static IEnumerable<int> Seeds(int count) => Enumerable.Range(0, count);
}
