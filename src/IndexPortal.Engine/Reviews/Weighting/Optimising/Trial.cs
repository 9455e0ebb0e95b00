using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>One of the solver's limits, with the rule book's limit that it stands for.</summary>
/// <param name="Limit">The place of that limit.</param>
internal sealed record LimitRow(int Limit, Gauge Gauge, SumLimit SumLimit);

/// <summary>One problem put to the solver, for given figures of the limits, and its checked answer.</summary>
internal sealed class Trial
{
    /// <summary>
    /// The part by which the published weights keep inside the climate targets. Exactly on one, they would be a last
    /// digit outside it half the time, which the label tests would report as a miss.
    /// </summary>
    private const double Margin = 1e-11;

    private readonly List<LimitRow> rows = [];
    private readonly List<LimitRow> emptyRows = [];

    /// <summary>The limits whose sum is 0 for any weights, and may be.</summary>
    private readonly List<LimitRow> constantRows = [];

    /// <param name="figures">Each limit's figure. A limit whose figure is null is left out.</param>
    private Trial(Setup setup, double?[] figures, Fate[] fates, double margin)
    {
        Setup = setup;
        Figures = figures;
        Fates = fates;
        Bounds = new StockBounds(setup, figures, fates);
        foreach (var (place, limit) in setup.Limits.Index())
        {
            if (figures[place] is { } figure && !limit.Limit.Subject.IsEachStock)
            {
                AddRows(place, figure, IsClimateTarget(limit) ? margin : 0);
            }
        }

        var whole = new SumLimit(Sums.Total([.. Enumerable.Range(0, setup.StockCount)]), Least: 1, Most: 1);
        var floors = Array.ConvertAll(Bounds.Floors, bound => bound.Weight);
        var ceilings = Array.ConvertAll(Bounds.Ceilings, bound => bound.Weight);
        Problem = new Problem(setup.Objective.Centre, setup.Objective.Curvature, floors, ceilings)
        {
            Squares = [.. setup.Objective.Squares.Where(square => square.Sum.Places.Length > 0)],
            Limits = [.. rows.Select(row => row.SumLimit), whole],
            Distance = setup.FigureOf(LimitKind.Turnover, figures) is { } most ? setup.Live?.Distance(most) : null,
        };
    }

    public Setup Setup { get; }

    public double?[] Figures { get; }

    public Fate[] Fates { get; }

    public StockBounds Bounds { get; }

    /// <summary>The problem's limits in its order, without the last one, which makes the weights add up to 1.</summary>
    public IReadOnlyList<LimitRow> Rows => rows;

    /// <summary>The limits that ask for weight in a group without any stock. With one, there is no solution.</summary>
    public IReadOnlyList<LimitRow> EmptyRows => emptyRows;

    public Problem Problem { get; }

    /// <summary>The solver's answer. Null if it was plain without it that there is no solution.</summary>
    public Answer? Answer { get; private set; }

    /// <summary>
    /// A ratio that the solver's weights make 0 ÷ 0. The solver has it as a sum less a multiple of its divisor, which
    /// such weights meet at any figure. They are no solution.
    /// </summary>
    public LimitRow? VoidRow { get; private set; }

    public Solution? Solution => VoidRow is null ? Answer as Solution : null;

    /// <summary>Whether selling the leavers alone takes more turnover than is allowed.</summary>
    public bool LeaversExceedTurnover => Problem.Distance?.Most < 0;

    /// <summary>Solves the problem, and has the answer checked.</summary>
    /// <exception cref="RefusalException">If the solver cannot decide, or its answer fails the check.</exception>
    public static Trial Run(Setup setup, double?[] figures, Fate[] fates)
    {
        var trial = new Trial(setup, figures, fates, margin: 0);
        if (trial.Solve() is { } fault)
        {
            throw setup.Portfolio.Refusal(
                $"the optimiser has no answer that can be trusted, so no weights are set: {fault.TrimEnd('.')}. "
                    + "Look for extreme values in the fields that the limits read."
            );
        }

        return trial;
    }

    /// <summary>The same weights, but just inside the climate targets if there is any room for that.</summary>
    public Trial WithMargin()
    {
        if (!Setup.Limits.Any(IsClimateTarget))
        {
            return this;
        }

        var safer = new Trial(Setup, Figures, Fates, Margin);
        return safer.Solve() is null && safer.Solution is not null ? safer : this;
    }

    private static bool IsClimateTarget(AppliedLimit limit) =>
        limit.Limit.Kind is LimitKind.Carbon or LimitKind.CarbonPath or LimitKind.ClimateImpact;

    /// <summary>Gives what is wrong with the answer, or null if it has passed its check.</summary>
    private string? Solve()
    {
        if (Bounds.Crossed.Count > 0 || emptyRows.Count > 0 || LeaversExceedTurnover)
        {
            return null;
        }

        Answer = Solver.Solve(Problem);
        if (Answer is Solution best)
        {
            VoidRow = rows.Concat(constantRows).FirstOrDefault(row => row.Gauge.IsVoidAt(best.X));
        }

        return Answer is Undecided undecided ? undecided.Cause : AnswerCheck.Fault(Problem, Answer);
    }

    private void AddRows(int place, double figure, double margin)
    {
        var limit = Setup.Limits[place];
        foreach (var gauge in limit.Gauges)
        {
            var (least, most) = limit.Ends(gauge, figure);
            most *= 1 - margin;

            // Only the floor of a weight has a margin, and there is no room above the whole index.
            least *= least * (1 + margin) < 1 ? 1 + margin : 1;
            if (gauge.Divisor is not { } divisor)
            {
                Add(new LimitRow(place, gauge, new SumLimit(gauge.Sum, least, most)));
                continue;
            }

            // A ratio is at least r where its sum less r times its divisor is at least 0.
            if (double.IsFinite(least))
            {
                Add(
                    new LimitRow(
                        place,
                        gauge,
                        new SumLimit(Less(gauge.Sum, least, divisor), 0, double.PositiveInfinity)
                    )
                );
            }

            if (double.IsFinite(most))
            {
                Add(
                    new LimitRow(place, gauge, new SumLimit(Less(gauge.Sum, most, divisor), double.NegativeInfinity, 0))
                );
            }
        }
    }

    private Sum Less(Sum sum, double multiple, Sum other)
    {
        var coefficients = new double[Setup.StockCount];
        sum.AddTo(coefficients, 1);
        other.AddTo(coefficients, -multiple);
        return Sums.Of(coefficients);
    }

    /// <summary>A sum of no stock is 0 whatever the weights, so the solver is not asked about it.</summary>
    private void Add(LimitRow row)
    {
        const double Noise = 1e-13;
        if (row.SumLimit.Sum.Places.Length > 0)
        {
            rows.Add(row);
        }
        else if (row.SumLimit.Least > Noise || row.SumLimit.Most < -Noise)
        {
            emptyRows.Add(row);
        }
        else
        {
            constantRows.Add(row);
        }
    }
}
