using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

/// <summary>
/// Calculates an index's next closes, one after another, for as long as each may be published. It stores nothing.
/// A live day must have its data, no undecided serious finding, no set-aside file that could change it, and the gate's
/// consent. For a back-filled day, gaps and the gate's causes are only listed.
/// </summary>
internal sealed class DaysToClose(
    Store store,
    GateKeeper keeper,
    SetAsideHolds setAside,
    IndexRecord index,
    IndexCalculator calculator,
    IndexState start
)
{
    private readonly DataChecker checker = new(calculator);
    private readonly CloseGate gate = new(calculator);
    private readonly HistoryGate historyGate = new(calculator);
    private readonly List<FindingRecord> seriousInData = store.Read(FindingLedger.SeriousInData);

    /// <summary>The index after the last close that may be published.</summary>
    public IndexState State { get; private set; } = start;

    /// <summary>The closes that may be published.</summary>
    public List<Step> Steps { get; } = [];

    /// <summary>What the index lacked on the days that were looked at.</summary>
    public List<Finding> Gaps { get; } = [];

    /// <summary>The judgement on each live day that was calculated, published or not.</summary>
    public List<Judgement> Judgements { get; } = [];

    /// <summary>The last day that was looked at.</summary>
    public DateOnly Examined { get; private set; } = start.Date;

    /// <summary>A live day that gets no verdict: its data allows no calculation, or is partly set aside.</summary>
    public DateOnly? Uncalculated { get; private set; }

    /// <summary>Why the next day cannot be closed; null if all were.</summary>
    public string? Hold { get; private set; }

    public void CloseThrough(DateOnly last)
    {
        foreach (var day in calculator.Calendar.Between(State.Date.AddDays(1), last))
        {
            Examined = day;
            Hold = day > index.BackFillThrough ? CloseLive(day) : CloseBackFilled();
            if (Hold is not null)
            {
                return;
            }
        }
    }

    /// <summary>The closes that may be published, as the given run; null if there are none.</summary>
    public Draft? AsDraftOf(Run run)
    {
        if (Steps.Count == 0)
        {
            return null;
        }

        return new Draft(run with { From = Steps[0].State.Date, Through = State.Date }, calculator, Steps);
    }

    /// <summary>
    /// Whether the index still depends on that security or currency, and has no value of the last close for it.
    /// </summary>
    public bool StillLacks(string subject)
    {
        if (!checker.Subjects(State).Contains(subject))
        {
            return false;
        }

        if (calculator.Market.Find(subject)?.Prices is { } prices)
        {
            return !prices.HasClose(State.Date);
        }

        return Judgements[^1].Verdict.Causes.Any(cause => cause.Subject == subject);
    }

    /// <summary>
    /// Closes the next day as history. Gives the reason if it cannot be calculated, and otherwise null.
    /// </summary>
    private string? CloseBackFilled()
    {
        try
        {
            Gaps.AddRange(checker.BeforeClose(State));
            var step = calculator.Do(State, WorkKind.Close);
            Gaps.AddRange(historyGate.List(State, step));
            Take(step);
            return null;
        }
        catch (RefusalException refusal)
        {
            return refusal.Message;
        }
    }

    /// <summary>
    /// Closes the next day if it may be published. Gives the reason if it may not, and otherwise null.
    /// </summary>
    private string? CloseLive(DateOnly day)
    {
        var gaps = new List<Finding>();
        try
        {
            gaps.AddRange(checker.BeforeClose(State));
            var step = calculator.Do(State, WorkKind.Close);
            var ofGate = keeper.Judge(gate, calculator.Rules, State, step);
            var judgement = ofGate with { Findings = Undecided(day, gaps, step.State) };

            // Levels that may lack an event are offered to nobody for release.
            if (!judgement.AwaitsData && setAside.Against(day, Subjects(step.State), calculator.Market) is { } hold)
            {
                Gaps.AddRange(gaps);
                Uncalculated = day;
                return hold;
            }

            Judgements.Add(judgement);

            // While a file is awaited, each value that it will bring is not a finding of its own.
            if (!judgement.AwaitsData)
            {
                Gaps.AddRange(gaps);
            }

            if (judgement.Obstacle is null)
            {
                Take(step);
            }

            return judgement.Obstacle;
        }
        catch (RefusalException refusal)
        {
            Gaps.AddRange(gaps);
            Uncalculated = day;
            return Undecided(day, gaps, State) ?? refusal.Message;
        }
    }

    private void Take(Step step)
    {
        Steps.Add(step);
        State = step.State;
    }

    /// <summary>
    /// Words the serious findings that nobody has decided on and that the day's level depends on; null if there are
    /// none.
    /// </summary>
    private string? Undecided(DateOnly day, List<Finding> gaps, IndexState after)
    {
        var subjects = Subjects(after);
        var inData = seriousInData.Where(finding =>
            (finding.Date is null || finding.Date <= day) && subjects.Contains(finding.Subject)
        );
        var lacking = gaps.Where(gap => gap.Severity == Severity.Serious && !IsAccepted(gap));
        List<string> holding = [.. inData.Select(finding => finding.Subject), .. lacking.Select(gap => gap.Subject)];
        if (holding.Count == 0)
        {
            return null;
        }

        return $"The close of {day.Iso()} waits for a decision on {Words.Count(holding.Count, "serious finding")}: "
            + $"{Words.Some(holding.Distinct())}.";
    }

    /// <summary>What the next close depends on.</summary>
    /// <param name="after">
    /// The state after the close. A buyer, a spun-off company or a new member is in this level without having been in
    /// the last.
    /// </param>
    private HashSet<string> Subjects(IndexState after) => [.. checker.Subjects(State), .. checker.Subjects(after)];

    private bool IsAccepted(Finding gap)
    {
        var key = FindingLedger.KeyOf(gap, index.Id);
        return store.Read(db =>
            db.Findings.Any(finding => finding.Key == key && finding.Status == FindingStatus.Accepted)
        );
    }
}
