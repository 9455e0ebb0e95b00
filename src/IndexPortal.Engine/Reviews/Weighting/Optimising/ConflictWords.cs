using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>Says why a trial has no solution, by naming a small set of limits that cannot be met together.</summary>
internal sealed class ConflictWords(Trial trial)
{
    private const int MostStocksNamed = 5;

    private readonly Setup setup = trial.Setup;

    /// <summary>The cause and the remedy, to follow "The review … stops at §5: ".</summary>
    /// <param name="turn">The last turn of giving way. It is 0 if there are no soft limits.</param>
    public string Refusal(int turn)
    {
        var turns = turn == 0 ? "" : $", even after {Words.Count(turn, "turn")} of giving way";

        // Once stocks have been dropped, the conflict holds only for those that are left.
        var outcome = trial.Fates.Contains(Fate.Dropped)
            ? "the procedure for the least weight finds no weights that meet the limits"
            : "no weights meet the limits";
        return $"{outcome}{turns}. {Cause()} Check their data, or ask for an exception. One that accepts a shortfall "
            + "lets the review go on, and misses one or more of these by as little as it can.";
    }

    private static string Numbered(IEnumerable<string> items) =>
        string.Join(' ', items.Select((item, index) => $"({index + 1}) {item}."));

    private string Cause()
    {
        if (trial.Bounds.Crossed is [var first, ..] crossed)
        {
            return Crossed(first, others: crossed.Count - 1);
        }

        if (trial.EmptyRows is [var empty, ..])
        {
            return $"No selected stock counts towards this one: {RowInWords(empty)}.";
        }

        if (trial.VoidRow is { } evaded)
        {
            return "The best weights escape this one only by holding no stock that counts in it, which makes it "
                + $"0 ÷ 0: {RowInWords(evaded)}.";
        }

        if (trial.LeaversExceedTurnover && setup.Live is { } live)
        {
            return $"Stocks that must leave weigh {live.Leavers.Percent()}, against this: {TurnoverInWords()}.";
        }

        return trial.Answer is NoSolution proof
            ? $"These conflict: {Numbered(Members(Conflicts.Find(trial.Problem, proof)))}"
            : throw new InvalidOperationException("The trial has a solution.");
    }

    private string Crossed(int stock, int others)
    {
        var floor = trial.Bounds.Floors[stock];
        var ceiling = trial.Bounds.Ceilings[stock];
        var more = others == 0 ? "" : $" The same goes for {Words.Count(others, "other stock")}.";
        var limits = new[] { floor.Limit, ceiling.Limit }.OfType<int>().Select(LimitInWords);
        return $"The floor of {setup.Parent.Stocks[stock].Id}, "
            + $"{Words.ShowBeside(floor.Weight, ceiling.Weight, Unit.Fraction)}, is above its ceiling, "
            + $"{ceiling.Weight.Percent()}: {Numbered(limits)}{more} "
            + "A rule book can say under 'if_bounds_cross' which of the two holds.";
    }

    private List<string> Members(Conflict conflict)
    {
        var members = new List<string>();
        foreach (var place in conflict.Limits.Where(place => place < trial.Rows.Count))
        {
            members.Add(RowInWords(trial.Rows[place]));
        }

        if (conflict.HasDistance)
        {
            members.Add(TurnoverInWords());
        }

        members.AddRange(BoundsInWords(conflict.LowerBounds, trial.Bounds.Floors, "floor"));
        members.AddRange(BoundsInWords(conflict.UpperBounds, trial.Bounds.Ceilings, "ceiling"));
        if (members.Count < 2)
        {
            var stocks = Words.Count(trial.Bounds.IsOut.Count(isOut => !isOut), "stock");
            members.Add($"The weights of the {stocks} add up to 100%, and none is negative");
        }

        return members;
    }

    private IEnumerable<string> BoundsInWords(int[] stocks, Bound[] bounds, string side)
    {
        foreach (var held in stocks.GroupBy(stock => bounds[stock].Limit).OrderBy(group => group.Key))
        {
            if (held.Key is { } place)
            {
                var ids = Words.Some(held.Select(stock => setup.Parent.Stocks[stock].Id), MostStocksNamed);
                yield return $"{LimitInWords(place)}, which sets the {side} of {ids}";
            }
        }
    }

    private string RowInWords(LimitRow row)
    {
        var limit = setup.Limits[row.Limit];
        var words = LimitInWords(row.Limit);
        var group = row.Gauge.Group.Length == 0 ? "" : $" for {row.Gauge.Group}";
        if (!limit.Limit.Form.ReadsParent() || trial.Figures[row.Limit] is not { } figure)
        {
            return group.Length == 0 ? words : $"{words}, here{group}";
        }

        var unit = limit.Limit.Subject.Unit;
        var (least, most) = limit.Ends(row.Gauge, figure);
        var range = (double.IsFinite(least), double.IsFinite(most)) switch
        {
            (true, true) => $"from {unit.Show(least)} to {unit.Show(most)}",
            (true, false) => $"at least {unit.Show(least)}",
            _ => $"at most {unit.Show(most)}",
        };
        return $"{words}, so {range}{group}";
    }

    private string TurnoverInWords() => setup.PlaceOf(LimitKind.Turnover) is { } place ? LimitInWords(place) : "";

    /// <summary>A limit at the figure of this trial, with its section.</summary>
    private string LimitInWords(int place)
    {
        var limit = setup.Limits[place].Limit;
        var words = trial.Figures[place] is { } figure ? limit.InWords(figure) : limit.Text;
        var source = limit.Kind == LimitKind.CarbonPath ? $"{limit.Section}, {limit.Name}" : limit.Section;
        return $"{words} ({source})";
    }
}
