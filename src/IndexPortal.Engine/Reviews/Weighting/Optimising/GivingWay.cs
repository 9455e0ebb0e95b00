using IndexPortal.Engine.RuleBooks;
using static IndexPortal.Engine.Reviews.Fields.Figures;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>The order in which soft limits give way while there is no solution, one step at each turn.</summary>
internal sealed class GivingWay
{
    private const int MostTurnsAllowed = 1000;

    /// <summary>A larger step without a percent sign is taken for a slip, if its limit reads as a percentage.</summary>
    private const double MostBareStep = 0.2;

    /// <summary>So is a step of more than this many times the limit's own figure.</summary>
    private const double MostBareStepInFigures = 2;

    private readonly List<Softness> order = [];
    private readonly Manner manner;

    /// <param name="setting">The step's <c>give_way</c>. Null if all its limits are hard.</param>
    public GivingWay(Setting? setting, IReadOnlyList<Limit> limits)
    {
        if (setting is null)
        {
            return;
        }

        Section = setting.Find("section") is null ? null : setting.Section();
        manner = setting["how"].Choice<Manner>();
        MostTurns = setting["most_turns"].Whole(1, MostTurnsAllowed);
        foreach (var item in setting["order"].Items())
        {
            if (manner == Manner.OneByOne && order is [.., { Until: null } endless])
            {
                throw item.Error($"this limit's turn never comes. Give '{endless.Limit.Name}' an 'until'.");
            }

            order.Add(Read(item, limits));
        }

        if (order.Count == 0)
        {
            throw setting.Error("'order' needs at least one limit. Add one, or remove 'give_way'.");
        }
    }

    private enum Manner
    {
        /// <summary>The limits take turns. One that has reached its end still uses up its turn.</summary>
        InTurns,

        /// <summary>A limit gives way to its end before the next one starts.</summary>
        OneByOne,
    }

    public string? Section { get; }

    public int MostTurns { get; }

    /// <summary>The places of the soft limits among all limits, in the order in which they give way.</summary>
    public IReadOnlyList<int> SoftPlaces => order.ConvertAll(soft => soft.Place);

    /// <summary>The rule in words. Null if all limits are hard.</summary>
    public string? Description
    {
        get
        {
            var how = manner == Manner.InTurns ? "in turns" : "one by one, each to its end before the next";
            return order.Count == 0
                ? null
                : $"While there is no solution, limits give way {how}: {string.Join("; then ", order)}. "
                    + $"If turn {MostTurns} has none, the review stops and asks for an exception";
        }
    }

    /// <summary>The limits' figures after so many turns.</summary>
    /// <param name="stated">Each limit's figure in this review. It is null if the limit does not apply.</param>
    public double?[] Figures(IReadOnlyList<double?> stated, int turn)
    {
        double?[] figures = [.. stated];
        var turnsLeft = turn;
        foreach (var (rank, soft) in order.Index())
        {
            var ownTurns = (turn + order.Count - 1 - rank) / order.Count;
            var steps = manner == Manner.InTurns ? ownTurns : soft.StepsOutOf(turnsLeft);
            turnsLeft -= steps;
            if (steps > 0 && stated[soft.Place] is not null)
            {
                figures[soft.Place] = soft.After(steps);
            }
        }

        return figures;
    }

    /// <summary>The last turn, up to the given one, that changed a limit's figure. Null if none did.</summary>
    public int? LastChange(IReadOnlyList<double?> stated, int place, int turn)
    {
        var used = Figures(stated, turn)[place];
        for (var earlier = turn - 1; earlier >= 0; earlier--)
        {
            if (Figures(stated, earlier)[place] != used)
            {
                return earlier + 1;
            }
        }

        return null;
    }

    /// <summary>Refuses "by: 1" for 1%, with which the whole limit would give way in one turn.</summary>
    private static void RequireSignOfLargeStep(Setting step, LimitUnit unit, double stated)
    {
        var readsAsPercentage = unit switch
        {
            LimitUnit.Fraction or LimitUnit.Points => true,
            LimitUnit.Multiple => stated < LimitUnits.LeastTimes,
            _ => false,
        };
        if (readsAsPercentage)
        {
            var byFigure = stated == 0 ? MostBareStep : MostBareStepInFigures * Math.Abs(stated);
            RequireSignAbove(Math.Min(MostBareStep, byFigure), step);
        }
    }

    private Softness Read(Setting item, IReadOnlyList<Limit> limits)
    {
        var place = PlaceOf(item["name"], limits);
        var limit = limits[place];
        var stated = limit.Figure ?? throw item.Error("a carbon path cannot give way, except by an exception.");
        var step = limit.Read(item["by"]);
        if (step <= 0)
        {
            throw item["by"].Error("'by' must be above 0. It lowers a floor, and raises a ceiling or a band.");
        }

        RequireSignOfLargeStep(item["by"], limit.Unit, stated);
        double? until = item.Find("until") is { } end ? limit.Read(end) : null;
        if ((until - stated) * limit.Form.Easing() <= 0)
        {
            throw item["until"].Error($"'until' must be easier to meet than the stated {limit.Unit.Show(stated)}.");
        }

        return new Softness(place, limit, stated, step, until);
    }

    private int PlaceOf(Setting nameSetting, IReadOnlyList<Limit> limits)
    {
        var name = nameSetting.Text();
        var places = Enumerable.Range(0, limits.Count).Where(place => limits[place].Name == name).ToList();
        if (places.Count == 0)
        {
            var suggestion = Words.Suggestion(name, limits.Select(limit => limit.Name));
            throw nameSetting.Error($"no limit is named '{name}'. Give one that 'name'.{suggestion}");
        }

        if (places.Count > 1)
        {
            throw nameSetting.Error(
                $"'{name}' names {places.Count} figures. Give the one that gives way an entry and a name of its own."
            );
        }

        if (order.Exists(soft => soft.Place == places[0]))
        {
            throw nameSetting.Error($"'{name}' is in the order twice. Remove one.");
        }

        return places[0];
    }

    /// <summary>How one limit gives way.</summary>
    /// <param name="Until">The easiest figure that it can reach. Null if only the last turn stops it.</param>
    private sealed record Softness(int Place, Limit Limit, double Stated, double Step, double? Until)
    {
        public double After(int steps)
        {
            // In decimals, 115% less 15 steps of 1% is exactly 100%.
            var easing = Limit.Form.Easing();
            var figure = (double)((decimal)Stated + (easing * steps * (decimal)Step));
            return Until is { } end && (figure - end) * easing > 0 ? end : figure;
        }

        /// <summary>How many of some turns it takes before it has reached its end.</summary>
        public int StepsOutOf(int turns)
        {
            var steps = 0;
            while (steps < turns && After(steps) != Until)
            {
                steps++;
            }

            return steps;
        }

        public override string ToString()
        {
            var isPart = Limit.Unit is LimitUnit.Fraction or LimitUnit.Multiple;
            var step = (isPart ? LimitUnit.Points : Limit.Unit).Show(Step);
            var end = Until is { } until ? $", as far as {Limit.Unit.Show(until)}" : "";
            return $"'{Limit.Name}' by {step} a turn{end}";
        }
    }
}
