namespace IndexPortal.Engine.Optimisation;

/// <summary>Solves a <see cref="Problem"/>, or proves that it has no solution.</summary>
/// <remarks>
/// <para>
/// The solver looks for prices, one for each limit and square, and not for x. At given prices each unknown's best
/// value is its centre, moved in proportion to what it is charged and cut off at its bounds. The right prices maximise
/// the dual function, which is concave and made of quadratic pieces. So the matrices are only as large as the number
/// of limits and squares, and the work grows in step with the number of unknowns.
/// </para>
/// <para>
/// <see cref="StandardForm"/> turns the distance into one more sum. <see cref="PriceSearch"/> then repeats a damped
/// Newton step (<see cref="NewtonStep"/>) and an exact search along it (<see cref="LineSearch"/>). On the right piece
/// a Newton step is exact. If there is no solution the prices grow without end, and their direction is the proof.
/// </para>
/// <para>
/// It uses one thread, and only +, −, ×, ÷ and square roots in a fixed order. That holds for NumFlat's factorisations
/// too. So the answer has the same bits on every processor.
/// </para>
/// </remarks>
internal static class Solver
{
    /// <summary>
    /// The first attempt settles all but odd problems. Limits that miss each other by little more than rounding have
    /// neither an exact solution nor a sound proof, so later ones widen them, by less than the check allows.
    /// </summary>
    private static readonly Precision[] Attempts =
    [
        new(Tolerance: 1e-14, Widening: 0, MostBlur: 1e-10, IsCareful: false, MostSteps: 200),
        new(Tolerance: 1e-13, Widening: 1e-12, MostBlur: 1e-6, IsCareful: true, MostSteps: 2000),
        new(Tolerance: 5e-13, Widening: 3e-12, MostBlur: 1e-4, IsCareful: true, MostSteps: 2000),
    ];

    public static Answer Solve(Problem problem)
    {
        if (ProblemInput.Fault(problem) is { } fault)
        {
            return new Undecided(fault);
        }

        if (ProblemInput.CrossedEnds(problem) is { } proof)
        {
            return proof;
        }

        var form = new StandardForm(problem);
        foreach (var precision in Attempts)
        {
            if (new PriceSearch(form, precision).Run() is { } answer)
            {
                return answer;
            }
        }

        return new Undecided("the search for the limits' prices did not settle");
    }
}
