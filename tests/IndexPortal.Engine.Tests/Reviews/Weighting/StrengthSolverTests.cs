using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Weighting.Tilts;

namespace IndexPortal.Engine.Tests.Reviews.Weighting;

public class StrengthSolverTests
{
    private const int Stocks = 60;

    [Fact]
    public void Targets_that_some_strengths_reach_are_met()
    {
        var random = new Random(17);
        for (var trial = 0; trial < 60; trial++)
        {
            var sizes = Draw(random, size => size * size + 0.01);
            var start = Array.ConvertAll(sizes, size => size / sizes.Sum());
            var common = Draw(random, part => part);
            var scores = Enumerable
                .Range(0, random.Next(2, 5))
                .Select(place =>
                    common.Select(part => (place % 2 == 0 ? 2 : -2) * part + random.NextDouble()).ToArray()
                )
                .ToList();
            var caps = Array.ConvertAll(start, weight => Math.Min(0.08, 3 * weight));
            var tilted = new TiltedWeights(
                start,
                caps,
                [
                    [.. Enumerable.Range(0, Stocks)],
                ],
                scores
            );
            var values = scores.ConvertAll(score => Array.ConvertAll(score, Math.Exp));
            var reached = tilted.At([.. scores.Select(_ => 4 * random.NextDouble())]);
            var unknowns = values.Select((all, place) => Floor(place, all, Average(all, reached))).ToList();

            var weights = tilted.At(new StrengthSolver(tilted, unknowns).Solve(new double[scores.Count]));

            Assert.Equal(1, weights.Sum(), 1e-12);
            Assert.All(weights.Zip(caps), pair => Assert.InRange(pair.First, 0, pair.Second));
            Assert.All(values, all => Assert.True(Average(all, weights) >= Average(all, reached) * (1 - 1e-9)));
        }
    }

    private static double[] Draw(Random random, Func<double, double> shape) =>
        [.. Enumerable.Range(0, Stocks).Select(_ => shape(random.NextDouble()))];

    private static double Average(double[] values, double[] weights) => values.Zip(weights, (a, b) => a * b).Sum();

    private static Unknown Floor(int place, double[] values, double bound) =>
        new(place, new Goal(BuiltInFields.Price, [.. values.Cast<double?>()], bound, isFloor: true), Most: 20);
}
