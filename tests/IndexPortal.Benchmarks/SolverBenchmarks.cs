using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Jobs;
using IndexPortal.Engine.Optimisation;
using IndexPortal.Engine.Tests.Optimisation;
using Perfolizer.Horology;

namespace IndexPortal.Benchmarks;

/// <summary>
/// Times the solver with the check of its answer, on 3,000 stocks and 50 limits. It is compared with cvxopt's solve
/// alone, on the sparse form and at cvxopt's default tolerances.
/// </summary>
public class SolverBenchmarks
{
    private const int Stocks = 3000;
    private const int Growth = 10;
    private const double TargetSpeed = 10;
    private const double AimSpeed = 30;
    private const double TargetGrowthOfTime = 15;
    private const int CvxoptRepeats = 3;

    private static readonly Lazy<Dictionary<string, Problem>> Problems = new(MakeProblems);

    public static void Run()
    {
        var plain = Problems.Value[nameof(Plain)];
        var solution = (Solution)Solver.Solve(plain);
        Console.WriteLine(
            $"{Stocks:N0} stocks: {solution.LimitPrices.Count(price => price != 0)} of {plain.Limits.Count} limits and "
                + $"{solution.BoundPrices.Count(price => price != 0):N0} bounds bind."
        );

        var job = InProcess
            .NewJob(timeout: TimeSpan.FromMinutes(2))
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithWarmupCount(6)
            .WithIterationCount(10)
            .WithEvaluateOverhead(value: false)
            .WithUnrollFactor(1);
        var times = InProcess.MedianMilliseconds<SolverBenchmarks>(job);
        var growth = times[nameof(Large)] / times[nameof(Plain)];
        Target.Report(
            $"{Growth * Stocks:N0} stocks: {times[nameof(Large)]:F1} ms, {growth:F1}× the time of {Stocks:N0}",
            isMet: growth <= TargetGrowthOfTime,
            target: $"within {TargetGrowthOfTime}×"
        );
        Console.WriteLine($"A proof that there is no solution: {times[nameof(Impossible)]:F1} ms");
        CompareWithCvxopt(times);
    }

    [Benchmark]
    public bool Plain() => IsSolved(nameof(Plain));

    [Benchmark]
    public bool Groups() => IsSolved(nameof(Groups));

    [Benchmark]
    public bool Factors() => IsSolved(nameof(Factors));

    [Benchmark]
    public bool Turnover() => IsSolved(nameof(Turnover));

    [Benchmark]
    public bool Large() => IsSolved(nameof(Large));

    [Benchmark]
    public bool Impossible() => IsSolved(nameof(Impossible));

    private static bool IsSolved(string name)
    {
        var problem = Problems.Value[name];
        var answer = Solver.Solve(problem);
        var isExpected = answer is NoSolution == (name == nameof(Impossible));
        return isExpected && AnswerCheck.Fault(problem, answer) is null
            ? answer is Solution
            : throw new UnreachableException($"The answer to '{name}' is wrong.");
    }

    private static Dictionary<string, Problem> MakeProblems()
    {
        var review = new ParisAlignedProblem(Stocks);
        var plain = review.Plain;
        return new Dictionary<string, Problem>
        {
            [nameof(Plain)] = plain,
            [nameof(Groups)] = review.WithGroups(),
            [nameof(Factors)] = review.WithFactors(),
            [nameof(Turnover)] = review.WithTurnover(),
            [nameof(Large)] = new ParisAlignedProblem(Growth * Stocks).Plain,

            // With caps of twice the parent's weights, the limits cannot be met.
            [nameof(Impossible)] = plain with
            {
                Most = Array.ConvertAll(plain.Centre, weight => 2 * weight),
            },
        };
    }

    private static void CompareWithCvxopt(Dictionary<string, double> times)
    {
        string[] names = [nameof(Plain), nameof(Groups), nameof(Factors), nameof(Turnover)];
        if (!Cvxopt.IsInstalled)
        {
            Array.ForEach(names, name => Console.WriteLine($"{name}: {times[name]:F1} ms"));
            Console.WriteLine($"The comparison is left out. {Cvxopt.Missing}");
            return;
        }

        var results = Cvxopt.Solve([.. names.Select(name => Problems.Value[name])], tolerance: null, CvxoptRepeats);
        foreach (var (name, theirs) in names.Zip(results))
        {
            var speed = theirs.Milliseconds / times[name];
            var difference = theirs.GreatestDifference((Solution)Solver.Solve(Problems.Value[name]));
            Target.Report(
                $"{name}: {times[name]:F1} ms, {speed:F0}× the speed of cvxopt "
                    + $"({theirs.Milliseconds:F0} ms, {theirs.Status}, weights within {difference:0e0})",
                isMet: speed >= TargetSpeed,
                target: $"at least {TargetSpeed}×",
                isAimMet: speed >= AimSpeed,
                aim: $"{AimSpeed}×"
            );
        }
    }
}
