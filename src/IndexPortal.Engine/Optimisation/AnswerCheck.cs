namespace IndexPortal.Engine.Optimisation;

/// <summary>
/// Checks an answer against its problem. It shares no code with the solver, so that one mistake cannot be in both.
/// </summary>
internal static class AnswerCheck
{
    /// <summary>Says what is wrong with the answer, or null if it holds. Places count from 0.</summary>
    public static string? Fault(Problem problem, Answer answer) =>
        answer switch
        {
            Solution solution => SolutionCheck.Fault(problem, solution),
            NoSolution proof => ProofCheck.Fault(problem, proof),
            Undecided undecided => undecided.Cause,
            _ => throw new ArgumentException($"{answer.GetType().Name} is no kind of answer.", nameof(answer)),
        };
}
