using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Margins;
using IndexPortal.Engine.Reviews.Selection;

namespace IndexPortal.Engine.Forecasts;

/// <summary>What a review would select if the last close were its cut-off, and how narrowly.</summary>
/// <param name="Current">The ids of today's constituents.</param>
/// <param name="Margins">
/// The tests that could turn an outcome: those that a selected company passes, and those that any other fails.
/// </param>
public sealed record SelectionForecast(
    IReadOnlySet<string> Current,
    IReadOnlyList<Decision> Decisions,
    IReadOnlyList<Margin> Margins
)
{
    /// <summary>The decisions on those who would come in or fall out.</summary>
    public IEnumerable<Decision> Changes =>
        Decisions.Where(decision => (decision.Outcome == Outcome.Selected) != Current.Contains(decision.Id));

    /// <summary>
    /// Runs the selection steps of that kind of review. Nothing is weighted, and the state stays as it is.
    /// </summary>
    /// <exception cref="RefusalException">If the data allows no selection.</exception>
    public static SelectionForecast Of(IndexCalculator calculator, IndexState state, string kind)
    {
        // The scheduled date gives it a key that no real review has, so no review's exceptions apply to it.
        var dates = ReviewDates.Launch(state.Date) with { Kind = kind, Scheduled = DateOnly.MinValue };
        var funnel = new Funnel(new ReviewScope(calculator.Quotes, dates, state.Live));
        var log = new MarginLog(funnel);
        funnel.Margins = log;
        Reviewer.RunSelection(calculator.Rules.Review(kind).Selection, funnel);

        var selected = funnel.Pool.Select(security => security.Id).ToHashSet();
        var current = state.Live.Positions.Select(held => held.Security.Id).ToHashSet();
        var deciding = log.All().Where(margin => margin.Passes == selected.Contains(margin.Id));
        return new SelectionForecast(current, funnel.Decisions(), [.. deciding]);
    }
}
