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

    /// <summary>The reports so far of the reviews that have not yet taken effect.</summary>
    private readonly Dictionary<ReviewDates, ReviewReport> underWay = [];

    /// <param name="through">The last day to close, or null for the last day with a price.</param>
    /// <param name="progress">Is told after each step what part is done, from 0 to 1.</param>
    public IndexHistory(
        IndexCalculator calculator,
        Launch launch,
        DateOnly? through = null,
        Action<double>? progress = null
    )
    {
        Rules = calculator.Rules;
        var launched = calculator.Launch(launch);
        var start = launched.State.Date;
        var end = LastDay(calculator, start, through);
        var checker = new DataChecker(calculator);
        var gate = new HistoryGate(calculator);
        var findings = checker.AtLaunch(launched.State).ToList();
        Record(launched);
        State = launched.State;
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
            else if (step.Implemented)
            {
                findings.AddRange(new JoinerChecks(calculator.Quotes).AfterReview(State, step.State));
            }

            Record(step);
            State = step.State;
            progress?.Invoke(DaysFrom(start, State.Date) / DaysFrom(start, end));
        }

        findings.AddRange(checker.InMarket(start.AddDays(-1), end));
        findings.AddRange(calculator.Market.Findings.Where(finding => finding.Date is null || finding.Date <= end));
        Findings = [.. Finding.InOrder(findings)];
    }

    public RuleBook Rules { get; }

    /// <summary>The state after the last step.</summary>
    public IndexState State { get; }

    public IReadOnlyList<Level> Levels => levels;

    public IReadOnlyList<Adjustment> Adjustments => adjustments;

    /// <summary>The launch, and each review that has taken effect.</summary>
    public IReadOnlyList<ReviewReport> Reviews => reviews;

    public IReadOnlyList<Finding> Findings { get; }

    /// <exception cref="RefusalException">If the run cannot end on the day that is asked for.</exception>
    private static DateOnly LastDay(IndexCalculator calculator, DateOnly start, DateOnly? through)
    {
        var lastPrice = calculator.Market.LastPriceDate.GetValueOrDefault();
        var end = through ?? lastPrice;
        if (end < start)
        {
            throw new RefusalException(
                $"The run cannot end on {end.Iso()}: {calculator.Rules.Id} starts on {start.Iso()}."
            );
        }

        if (calculator.Calendar.OnOrBefore(end) > lastPrice)
        {
            throw new RefusalException(
                $"The run cannot go on to {end.Iso()}: there are no prices after {lastPrice.Iso()}. "
                    + "End it earlier, or add them."
            );
        }

        return end;
    }

    /// <summary>The calendar days from the first through the last.</summary>
    private static double DaysFrom(DateOnly first, DateOnly last) => last.DayNumber - first.DayNumber + 1;

    private void Record(Step step)
    {
        levels.AddRange(step.Levels);
        adjustments.AddRange(step.Adjustments);
        if (step.Review is not { } part)
        {
            return;
        }

        var report = underWay.TryGetValue(part.Dates, out var earlier) ? earlier.Then(part) : part;
        if (step.Implemented)
        {
            underWay.Remove(part.Dates);
            reviews.Add(report);
        }
        else
        {
            underWay[part.Dates] = report;
        }
    }
}
