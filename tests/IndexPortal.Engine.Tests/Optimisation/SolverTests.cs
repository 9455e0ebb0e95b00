using IndexPortal.Engine.Optimisation;
using static IndexPortal.Engine.Tests.Optimisation.SmallProblems;

namespace IndexPortal.Engine.Tests.Optimisation;

/// <summary>With curvatures of 1 ÷ p, a free weight is <c>p × (1 − its charge ÷ 2)</c>.</summary>
public sealed class SolverTests
{
    [Fact]
    public void With_no_limits_each_unknown_is_as_near_its_centre_as_its_bounds_allow()
    {
        var solution = Checked<Solution>(With() with { Least = [0, 0, 0.25], Most = [0.4, 1, 1] });

        Assert.Equal([0.4, 0.3, 0.25], solution.X);
        Close([2 * 0.1 / 0.5, 0, -2 * 0.05 / 0.2], solution.BoundPrices);
    }

    [Fact]
    public void What_a_bound_takes_off_is_shared_in_proportion()
    {
        var solution = Checked<Solution>(With(Budget) with { Most = [0.4, 1, 1] });

        Close([0.4, 0.36, 0.24], solution.X);
        Assert.Equal(0.4, solution.X[0]);
        Close([-0.4], solution.LimitPrices);
        Close([0.8, 0, 0], solution.BoundPrices);
    }

    [Fact]
    public void Only_a_limit_that_binds_has_a_price()
    {
        var solution = Checked<Solution>(With(Budget, AtLeast(0.6, 0, 1, 1), AtMost(0.9, 1, 1, 0)));

        Close([0.4, 0.36, 0.24], solution.X);
        Close([0.4, -0.8, 0], solution.LimitPrices);
        Assert.Equal(0, solution.LimitPrices[2]);
    }

    [Fact]
    public void Limits_that_repeat_or_follow_from_others_change_nothing()
    {
        var first = new SumLimit(Of(1, 0, 0), 0.4, 0.4);
        var others = new SumLimit(Of(0, 1, 1), 0.6, 0.6);

        Close([0.4, 0.36, 0.24], Checked<Solution>(With(Budget, first, others, first, Budget)).X);
    }

    [Fact]
    public void A_square_pulls_against_the_diagonal()
    {
        // 2(x − 0.5)² + 6(x − 0.1)² is least at (2 × 0.5 + 6 × 0.1) ÷ 8.
        var solution = Checked<Solution>(With() with { Squares = [new Square(Of(1, 0, 0), Target: 0.1, Weight: 6)] });

        Close([0.2, 0.3, 0.2], solution.X);
    }

    [Fact]
    public void A_limit_on_the_distance_allows_only_the_moves_that_gain_most()
    {
        // The slopes at the start are 0.8, 0 and −2. After 0.05 has gone from the first to the last, they are 0.6, 0
        // and −1.5. The two prices offset the outer ones: the budget's is 0.45, and the distance's is 1.05.
        var solution = Checked<Solution>(With(Budget) with { Distance = new DistanceLimit([0.7, 0.3, 0], 0.1) });

        Close([0.65, 0.3, 0.05], solution.X);
        Assert.Equal(0.3, solution.X[1]);
        Close([0.45, 1.05], [solution.LimitPrices[0], solution.DistancePrice]);
    }

    [Fact]
    public void A_distance_of_0_leaves_everything_exactly_at_its_start()
    {
        var solution = Checked<Solution>(With(Budget) with { Distance = new DistanceLimit([0.1, 0.2, 0.7], 0) });

        Assert.Equal([0.1, 0.2, 0.7], solution.X);
    }

    [Fact]
    public void A_start_outside_the_bounds_uses_up_distance()
    {
        var capped = With(Budget) with { Most = [0.6, 1, 1] };

        Close([0.6, 0.3, 0.1], Checked<Solution>(capped with { Distance = new([0.7, 0.3, 0], 0.2) }).X);
        Checked<NoSolution>(capped with { Distance = new([0.7, 0.3, 0], 0.199) });
    }

    [Theory]
    [InlineData(10)]
    [InlineData(49)]
    [InlineData(3000)]
    public void Caps_that_add_up_to_the_budget_but_for_rounding_are_all_reached(int count)
    {
        double[] parent = [.. Enumerable.Range(1, count).Select(rank => 2.0 * rank / count / (count + 1))];
        double[] caps = [.. parent.Select(_ => 1.0 / count)];
        var problem = new Problem(parent, [.. parent.Select(weight => 1 / weight)], new double[count], caps)
        {
            Limits = [new SumLimit(Of([.. parent.Select(_ => 1.0)]), 1, 1)],
        };

        Assert.All(Checked<Solution>(problem).X, weight => Assert.Equal(1.0 / count, weight, tolerance: 1e-14));
    }

    [Fact]
    public void Limits_that_barely_meet_are_told_from_those_that_barely_miss()
    {
        Checked<Solution>(With(Budget, AtMost(0.4, 1, 0, 0), AtMost(0.6 + 1e-10, 0, 1, 1)));
        Checked<NoSolution>(With(Budget, AtMost(0.4, 1, 0, 0), AtMost(0.6 - 1e-10, 0, 1, 1)));
    }

    [Fact]
    public void An_empty_sum_is_0()
    {
        Close([0.5, 0.3, 0.2], Checked<Solution>(With(Budget, new SumLimit(Of(), 0, 0), AtMost(0.1))).X);
        Checked<NoSolution>(With(Budget, AtLeast(0.01)));
    }

    [Fact]
    public void With_no_unknowns_a_budget_cannot_be_met()
    {
        var nothing = new Problem([], [], [], []);

        Assert.Empty(Checked<Solution>(nothing).X);
        Checked<NoSolution>(nothing with { Limits = [new SumLimit(Of(), 1, 1)] });
    }

    [Fact]
    public void A_least_above_its_most_has_no_solution_unless_by_rounding()
    {
        Checked<NoSolution>(With(new SumLimit(Of(1, 0, 0), 0.6, 0.4)));
        Checked<NoSolution>(With() with { Least = [0, 2, 0] });
        Close([0.3, 0.3, 0.2], Checked<Solution>(With(new SumLimit(Of(1, 0, 0), 0.1 + 0.2, 0.3))).X);
    }

    [Fact]
    public void Input_that_means_nothing_is_undecided_with_its_cause()
    {
        Assert.Equal("centre 1 is not a finite number", Cause(With() with { Centre = [0, double.NaN, 0] }));
        Assert.Equal("upper bound 0 is not a finite number", Cause(With() with { Most = [Open, 1, 1] }));
        Assert.Equal("there are 2 lower bounds for 3 unknowns", Cause(With() with { Least = [0, 0] }));
        Assert.Equal("a curvature is not above 0", Cause(With() with { Curvature = [1, 0, 1] }));
        Assert.Equal("in limit 1, coefficient 0 is not a finite number", Cause(With(Budget, AtMost(1, Open))));
        Assert.StartsWith("in limit 0, an end is neither", Cause(With(AtMost(double.NaN, 1))));
        Assert.StartsWith("in limit 0, place 3 is out of order", Cause(With(AtMost(1, 0, 0, 0, 1))));
        Assert.StartsWith("in square 0, the weight", Cause(With() with { Squares = [new Square(Of(1), 0, 0)] }));
        Assert.StartsWith("the most distance", Cause(With() with { Distance = new([0, 0, 0], double.NaN) }));
    }

    [Fact]
    public void Numbers_that_overflow_are_undecided() =>
        Assert.NotEmpty(Cause(With(Budget, AtMost(1e199, 1e200, 1e200, 0))));

    private static string Cause(Problem problem) => Assert.IsType<Undecided>(Solver.Solve(problem)).Cause;

    private static void Close(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (first, second) => Math.Abs(first - second) < 1e-12);
}
