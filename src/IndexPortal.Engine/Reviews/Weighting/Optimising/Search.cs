using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>The weights that a review uses, and how it came by them.</summary>
/// <param name="Turn">The turn of giving way that had a solution.</param>
/// <param name="Missed">The places of the limits that are missed under an exception.</param>
internal sealed record Found(Trial Trial, Solution Solution, int Turn, IReadOnlyList<int> Missed);

/// <summary>Looks for weights: first as the rule book says, and then as an exception allows.</summary>
internal sealed class Search(Setup setup, GivingWay givingWay)
{
    /// <summary>An exception eases a limit in steps of its figure's fourth digit.</summary>
    private const double Grain = 0.001;

    /// <summary>A limit that this many steps do not ease enough is set aside.</summary>
    private const long MostSteps = 1L << 24;

    /// <exception cref="RefusalException">If there is no solution, and no exception accepts a shortfall.</exception>
    public Found Run()
    {
        var (trial, turn) = TakeTurns(eased: []);
        var eased = new Dictionary<int, double?>();
        if (trial.Solution is null && setup.Portfolio.AcceptedShortfall is not null)
        {
            eased = EaseByException(trial.Figures);
            (trial, turn) = TakeTurns(eased);
        }

        var safer = trial.Solution is null ? trial : trial.WithMargin();
        return safer.Solution is { } solution
            ? new Found(safer, solution, turn, [.. eased.Keys.Order()])
            : throw setup.Portfolio.Refusal(new ConflictWords(trial).Refusal(turn));
    }

    private static double StepFor(double figure, Limit limit)
    {
        var size = figure == 0 ? limit.PriceStep : Math.Abs(figure);
        var power = 1.0;
        while (power > size)
        {
            power /= 10;
        }

        while (power * 10 <= size)
        {
            power *= 10;
        }

        return Grain * power;
    }

    /// <summary>The first turn that has a solution, or else the last.</summary>
    /// <param name="eased">The figures that an exception sets at every turn, by the limit's place.</param>
    private (Trial Trial, int Turn) TakeTurns(Dictionary<int, double?> eased)
    {
        var turn = 0;
        var trial = Dropping.Run(setup, FiguresAt(turn));
        while (trial.Solution is null && turn < givingWay.MostTurns)
        {
            turn++;
            var figures = FiguresAt(turn);
            if (!figures.SequenceEqual(trial.Figures))
            {
                trial = Dropping.Run(setup, figures);
            }
        }

        return (trial, turn);

        double?[] FiguresAt(int number) =>
            [.. givingWay.Figures(setup.Stated, number).Select((own, place) => eased.GetValueOrDefault(place, own))];
    }

    /// <summary>
    /// Takes the hard limits in the rule book's order and then the soft ones, and keeps each that can be met with those
    /// kept before it. Each of the others is then brought as near to its figure as the rest allow.
    /// </summary>
    private Dictionary<int, double?> EaseByException(double?[] lastTurn)
    {
        var soft = givingWay.SoftPlaces;
        var byRank = Enumerable.Range(0, lastTurn.Length).Except(soft).Concat(soft.Reverse());
        var figures = new double?[lastTurn.Length];
        var missed = new List<(int Place, double Figure)>();
        foreach (var place in byRank)
        {
            if (lastTurn[place] is { } figure && !TryWith(figures, place, figure))
            {
                missed.Add((place, figure));
            }
        }

        foreach (var (place, figure) in missed)
        {
            BringNear(figures, place, figure);
        }

        return missed.ToDictionary(miss => miss.Place, miss => figures[miss.Place]);
    }

    /// <summary>Eases a figure by ever more steps until there is a solution, and then narrows the steps down.</summary>
    private void BringNear(double?[] figures, int place, double wanted)
    {
        var limit = setup.Limits[place].Limit;
        var step = limit.Form.Easing() * StepFor(wanted, limit);
        long tooFew = 0;
        long enough = 1;
        while (!TrySteps(enough))
        {
            if (enough >= MostSteps)
            {
                return;
            }

            tooFew = enough;
            enough *= 2;
        }

        while (enough - tooFew > 1)
        {
            var middle = (tooFew + enough) / 2;
            if (TrySteps(middle))
            {
                enough = middle;
            }
            else
            {
                tooFew = middle;
            }
        }

        bool TrySteps(long steps) => TryWith(figures, place, Decimals.Clean(wanted + (steps * step)));
    }

    /// <summary>Gives a limit a figure if there is a solution with it, and says whether there is.</summary>
    private bool TryWith(double?[] figures, int place, double figure)
    {
        double?[] tried = [.. figures];
        tried[place] = figure;
        var hasSolution = Dropping.Run(setup, tried).Solution is not null;
        if (hasSolution)
        {
            figures[place] = figure;
        }

        return hasSolution;
    }
}
