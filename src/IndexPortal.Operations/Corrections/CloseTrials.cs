using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <summary>Some of an index's days, calculated for a preview.</summary>
/// <param name="Holds">The limits that its unpublished closes are over. Data that is yet to come is no cause.</param>
/// <param name="Correction">How published levels would change; null if none would.</param>
internal sealed record CloseTrial(
    IReadOnlyList<Step> Steps,
    IReadOnlyList<GateCause> Holds,
    CorrectionEffect? Correction
)
{
    public List<Level> LevelsOn(DateOnly day) =>
        [.. Steps.SelectMany(step => step.Levels).Where(level => level.Date == day)];
}

/// <summary>
/// Calculates closes on data that need not be stored, and puts them before the gate. It stores nothing.
/// </summary>
internal sealed class CloseTrials(Store store, Calculations calculations, Restater restater)
{
    /// <summary>How far a preview can look ahead: two years.</summary>
    private const int MostDaysAhead = 2 * 366;

    /// <summary>Calculates the days from the first to the last. Those without closes use the last ones.</summary>
    /// <param name="first">The first day that the data in question can change.</param>
    /// <param name="last">The last day to calculate, inclusive.</param>
    /// <param name="input">What someone is about to type or accept, which the gate weighs too.</param>
    public CloseTrial Run(IndexRecord index, MarketData market, DateOnly first, DateOnly last, HandInput? input)
    {
        var (calculator, state) = calculations.Head(index, market);
        var steps = new List<Step>();
        CorrectionEffect? correction = null;
        if (first <= index.ClosedThrough)
        {
            var rerun = restater.Rerun(index, first, market);
            steps.AddRange(rerun.Runs.SelectMany(run => run.Steps));
            state = rerun.State;
            correction = rerun.Effect;
        }

        Demand.That(
            last.DayNumber - state.Date.DayNumber < MostDaysAhead,
            "That is more than two years ahead. Check the date."
        );
        var gate = new CloseGate(calculator);
        var holds = new List<GateCause>();
        while (state.Date < last && calculator.NextWork(state).Date <= last)
        {
            var step = calculator.Advance(state);
            var day = step.State.Date;
            if (day > state.Date && day >= first)
            {
                var verdict = gate.Judge(state, step, Context(day, input));
                holds.AddRange(verdict.Causes.Where(cause => IsHold(cause, hasCloses: day <= market.LastPriceDate)));
            }

            steps.Add(step);
            state = step.State;
        }

        return new CloseTrial(steps, holds, correction);
    }

    /// <summary>
    /// Whether the cause would hold the close. A close that has yet to come cannot have fallen by its dividend, so a
    /// gap between the series is then no sign of a fault.
    /// </summary>
    private static bool IsHold(GateCause cause, bool hasCloses) =>
        !cause.IsWait && (hasCloses || cause.Test != GateTest.SeriesGap);

    /// <summary>Puts the new input in the place of any earlier one about the same subject and day.</summary>
    private static void Replace(List<HandInput> byHand, HandInput input)
    {
        var replaced = byHand.FindAll(earlier => earlier.Subject == input.Subject && earlier.Date == input.Date);
        byHand.RemoveAll(replaced.Contains);
        var replacesEvent = input.ReplacesEvent || replaced.Exists(earlier => earlier.ReplacesEvent);
        byHand.Add(input with { ReplacesEvent = replacesEvent });
    }

    /// <summary>The inputs by hand that the gate weighs on that day, with the new one among them.</summary>
    private GateContext Context(DateOnly day, HandInput? input) =>
        store.Read(db =>
        {
            if (!SecondPerson.IsRequired(db))
            {
                return GateContext.None;
            }

            var byHand = HandInputs.Before(db, day).ConvertAll(stored => stored.ForGate);
            if (input is not null)
            {
                Replace(byHand, input);
            }

            return new GateContext(byHand);
        });
}
