using IndexPortal.Engine.Optimisation;
using static IndexPortal.Engine.Tests.Optimisation.SmallProblems;

namespace IndexPortal.Engine.Tests.Optimisation;

/// <summary>The answers here are worked by hand, as in <see cref="SolverTests"/>, and then spoilt.</summary>
public sealed class AnswerCheckTests
{
    private const string NotBest = "is not at its best value";
    private const string NoProof = "the proof does not rule out every value within the bounds";

    private static readonly Problem Capped = With(Budget, AtMost(0.9, 1, 1, 0)) with { Most = [0.4, 1, 1] };
    private static readonly Solution Best = new([0.4, 0.36, 0.24], [-0.4, 0], DistancePrice: 0, [0.8, 0, 0]);

    private static readonly Problem Slow = With(Budget) with { Distance = new DistanceLimit([0.7, 0.3, 0], 0.1) };
    private static readonly Solution BestOfSlow = new([0.65, 0.3, 0.05], [0.45], DistancePrice: 1.05, [0, 0, 0]);

    private static readonly Problem Short = With(Budget, AtMost(0.4, 1, 0, 0), AtMost(0.5, 0, 1, 1));
    private static readonly NoSolution Proof = new([-1, 1, 1], DistanceMultiplier: 0);

    [Fact]
    public void Right_answers_hold()
    {
        Assert.Null(AnswerCheck.Fault(Capped, Best));
        Assert.Null(AnswerCheck.Fault(Slow, BestOfSlow));
        Assert.Null(AnswerCheck.Fault(Short, Proof));
    }

    [Fact]
    public void A_bound_must_hold_exactly() =>
        Fails(Capped, Best with { X = [Math.BitIncrement(0.4), 0.36, 0.24] }, "the bound of unknown 0 is not met");

    [Fact]
    public void A_limit_missed_by_a_ten_billionth_fails() =>
        Fails(Capped, Best with { X = [0.4, 0.36, 0.24 + 1e-10] }, "limit 0 is not met");

    [Fact]
    public void A_point_that_meets_the_limits_but_is_not_the_best_fails() =>
        Fails(Capped, Best with { X = [0.4, 0.36 - 1e-10, 0.24 + 1e-10] }, NotBest);

    [Fact]
    public void A_wrong_price_fails()
    {
        Fails(Capped, Best with { LimitPrices = [-0.400001, 0] }, NotBest);
        Fails(Capped, Best with { BoundPrices = [0.7, 0, 0] }, NotBest);
        Fails(Slow, BestOfSlow with { DistancePrice = 1 }, NotBest);
    }

    [Fact]
    public void A_price_on_what_does_not_bind_fails()
    {
        Fails(Capped, Best with { LimitPrices = [-0.4, 0.1] }, "limit 1 has a price");
        Fails(Capped, Best with { LimitPrices = [-0.4, -0.1] }, "limit 1 has a price");
        Fails(Capped, Best with { BoundPrices = [-0.8, 0, 0] }, "the bound of unknown 0 has a price");
        Fails(Capped, Best with { DistancePrice = 1 }, "the distance has a price but no limit");
        Fails(Slow with { Distance = new([0.7, 0.3, 0], 0.2) }, BestOfSlow, "the distance has a price");
    }

    [Fact]
    public void Huge_prices_that_cancel_do_not_excuse_a_wrong_point() =>
        Fails(With(Budget, Budget), new Solution([0.4, 0.4, 0.2], [1e20, -1e20], 0, [0, 0, 0]), NotBest);

    [Fact]
    public void A_square_that_was_ignored_fails() =>
        Fails(Capped with { Squares = [new Square(Of(0, 1, 0), Target: 0.3, Weight: 1e-6)] }, Best, NotBest);

    [Fact]
    public void Too_long_a_distance_fails() =>
        Fails(Slow with { Distance = new([0.7, 0.3, 0], 0.1 - 1e-9) }, BestOfSlow, "the distance is not met");

    [Fact]
    public void An_unknown_that_should_have_left_its_start_fails() =>
        Fails(Slow with { Centre = [0.5, 0.6, 0.2] }, BestOfSlow, $"unknown 1 {NotBest}");

    [Fact]
    public void A_missing_number_fails()
    {
        Fails(Capped, Best with { X = [0.4, double.NaN, 0.24] }, "missing or not finite");
        Fails(Capped, Best with { LimitPrices = [-0.4] }, "missing or not finite");
        Fails(Capped with { Centre = [0.5, double.NaN, 0.2] }, Best, "is not met");
        Fails(Short, Proof with { LimitMultipliers = [-1, 1] }, "a finite multiplier for each limit");
        Fails(Short, Proof with { LimitMultipliers = [-1, 1, double.NaN] }, "a finite multiplier for each limit");
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(-1, 1, 0)]
    [InlineData(1, -1, -1)]
    [InlineData(-1, 2, 2)]
    public void Multipliers_that_prove_nothing_fail(double first, double second, double third) =>
        Fails(Short, Proof with { LimitMultipliers = [first, second, third] }, NoProof);

    [Fact]
    public void A_proof_fails_for_limits_that_just_meet() =>
        Fails(With(Budget, AtMost(0.3, 1, 0, 0), AtMost(0.7, 0, 1, 1)), Proof, NoProof);

    [Fact]
    public void A_proof_by_the_distance_holds_only_if_the_distance_is_too_short()
    {
        var far = With(AtMost(0.5, 1, 0, 0)) with { Distance = new DistanceLimit([0.7, 0.3, 0], 0.1) };
        var proof = new NoSolution([1], DistanceMultiplier: 1);

        Assert.Null(AnswerCheck.Fault(far, proof));
        Fails(far with { Distance = new([0.7, 0.3, 0], 0.2) }, proof, NoProof);
        Fails(far, proof with { DistanceMultiplier = double.NaN }, NoProof);
        Fails(far, proof with { DistanceMultiplier = -1 }, "a multiplier for the distance");
        Fails(far with { Distance = null }, proof, "a multiplier for the distance");
    }

    [Fact]
    public void An_undecided_answer_never_holds() => Fails(Capped, new Undecided("no idea"), "no idea");

    private static void Fails(Problem problem, Answer answer, string fault) =>
        Assert.Contains(fault, AnswerCheck.Fault(problem, answer));
}
