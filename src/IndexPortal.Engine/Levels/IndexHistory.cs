using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>An index calculated in one go, from its launch through a day.</summary>
public sealed class IndexHistory
{
    private readonly List<Level> levels = [];
    private readonly List<Adjustment> adjustments = [];
    private readonly List<ReviewReport> reviews = [];
    private readonly Dictionary<ReviewDates, ReviewReport> open = [];

    /// <param name="through">Null for the last day with a price.</param>
    /// <param name="progress">Told how much is done, 0…1.</param>
    public IndexHistory(
        IndexCalculator calculator,
        Launch launch,
        DateOnly? through = null,
        Action<double>? progress = null
    )
    {
        Rules = calculator.Rules;
        var launched = calculator.Launch(launch);
        var (start, lastPrice) = (launched.State.Date, calculator.Market.LastPriceDate.GetValueOrDefault());
        var end = through ?? lastPrice;
        if (end < start || calculator.Calendar.OnOrBefore(end) > lastPrice)
        {
            throw new RefusalException(
                end < start
                    ? $"The run cannot end on {end.Iso()}: {Rules.Id} starts on {start.Iso()}."
                    : $"The run cannot go on to {end.Iso()}: there are no prices after {lastPrice.Iso()}. End it earlier, or add them."
            );
        }

        var checker = new DataChecker(calculator);
        var gate = new HistoryGate(calculator);
        var findings = new List<Finding>();
        State = Record(launched);
        for (var work = calculator.NextWork(State); work.Date <= end; work = calculator.NextWork(State))
        {
            if (work.Kind == WorkKind.Close)
            {
                findings.AddRange(checker.BeforeClose(State));
            }

            var step = calculator.Advance(State, work);
            if (work.Kind == WorkKind.Close)
            {
                findings.AddRange(gate.List(State, step));
            }

            State = Record(step);
            progress?.Invoke((State.Date.DayNumber - start.DayNumber + 1.0) / (end.DayNumber - start.DayNumber + 1));
        }

        Findings =
        [
            .. Finding.InOrder([
                .. findings,
                .. checker.InMarket(start.AddDays(-1), end),
                .. calculator.Market.Findings.Where(finding => !(finding.Date > end)),
            ]),
        ];
    }

    public RuleBook Rules { get; }

    /// <summary>After the last step.</summary>
    public IndexState State { get; }

    public IReadOnlyList<Level> Levels => levels;

    public IReadOnlyList<Adjustment> Adjustments => adjustments;

    /// <summary>The launch, and each review that has taken effect.</summary>
    public IReadOnlyList<ReviewReport> Reviews => reviews;

    public IReadOnlyList<Finding> Findings { get; }

    private IndexState Record(Step step)
    {
        levels.AddRange(step.Levels);
        adjustments.AddRange(step.Adjustments);
        if (step.Review is { } part)
        {
            open[part.Dates] = open.TryGetValue(part.Dates, out var earlier) ? earlier.Then(part) : part;
            if (step.Implemented && open.Remove(part.Dates, out var whole))
            {
                reviews.Add(whole);
            }
        }

        return step.State;
    }
}
