using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

/// <summary>A run that is calculated and not stored.</summary>
/// <param name="Preview">What becomes the journal's <see cref="Journal.Preview"/>.</param>
internal sealed record Draft(
    Run Run,
    IndexCalculator Calculator,
    IReadOnlyList<Step> Steps,
    ReviewReport? Preview = null
)
{
    /// <summary>The index after the last step.</summary>
    public IndexState State => Steps[^1].State;

    public IEnumerable<Level> Levels => Steps.SelectMany(step => step.Levels);

    /// <summary>
    /// Packs the results. This is the costly part of storing, so it is done before the transaction starts.
    /// </summary>
    public RunResult Pack()
    {
        var adjustments = Steps.SelectMany(step => step.Adjustments);
        var journal = new Journal([.. adjustments], Steps[^1].Review, Preview);
        return new RunResult
        {
            State = Packed.PackText(State.ToJson()),
            Journal = Packed.Pack(journal),
            Days = Days(),
        };
    }

    /// <summary>
    /// The composition after each step that made a level or put a review into effect, as a <see cref="DayBook"/>.
    /// </summary>
    public byte[] Days()
    {
        var days = Steps
            .Where(step => step.Levels.Count > 0 || step.Implemented)
            .Select(step => new IndexDay(step.State.Date, step.State.Divisor, Calculator.Constituents(step.State)));
        return DayBook.Encode(days);
    }
}
