using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Puts days of history before the gate. Nobody can be waited for or asked there, so what would have stopped a close
/// is listed as a warning. Use an instance from one thread at a time.
/// </summary>
public sealed class HistoryGate(IndexCalculator calculator)
{
    private readonly CloseGate gate = new(calculator);

    /// <summary>
    /// The warnings for one close. Missing rates of constituents, forward rates and single closes are left out, since
    /// the checks on inputs list those.
    /// </summary>
    public IReadOnlyList<Finding> List(IndexState before, Step close)
    {
        var causes = gate.CausesInHistory(before, close);
        causes.RemoveAll(cause => cause.Test is GateTest.Rates or GateTest.StaleWeight);
        causes.RemoveAll(cause => AwaitsForward(cause, close.State.Date));
        return causes.Count == 0 ? [] : Warnings(causes, close.State.Date);
    }

    /// <summary>A series that waits for a currency whose spot rate has come is waiting for its forward rate.</summary>
    private bool AwaitsForward(GateCause cause, DateOnly day) =>
        cause.Test == GateTest.SeriesRate
        && calculator.Market.Rates.TryGetValue(cause.Subject, out var rates)
        && rates.Spot.On(day)?.Date == day;

    private List<Finding> Warnings(List<GateCause> causes, DateOnly day) =>
        causes.ConvertAll(cause =>
        {
            var kind = cause.IsWait ? FindingKind.ClosesAwaited : FindingKind.CloseOverLimit;
            return new Finding(kind, Severity.Warning, calculator.Rules.Id, day, cause.Text);
        });
}
