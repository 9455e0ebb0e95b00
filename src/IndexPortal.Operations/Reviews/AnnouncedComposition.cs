using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>What an announced review will put into effect, beside what the index holds at its last close.</summary>
/// <param name="Closed">The day of the last close.</param>
/// <param name="Coming">The review's result after the events since its cut-off, past and announced.</param>
/// <param name="Current">The ids of the constituents.</param>
internal sealed record AnnouncedComposition(
    DateOnly Closed,
    IReadOnlyList<Constituent> Coming,
    IReadOnlySet<string> Current
)
{
    /// <param name="outcome">The review's result, which is final once the review is priced.</param>
    public static AnnouncedComposition Of(
        PortalDb db,
        RuleBook rules,
        Review review,
        ReviewOutcome outcome,
        MarketData market,
        DateOnly today
    )
    {
        var index = db.Indices.Single(stored => stored.Id == review.IndexId);
        var calculator = new IndexCalculator(rules, market, StandingDirections.Of(db, index));
        var state = IndexState.FromJson(Calculations.StateAfter(db, index.HeadRunId), market);
        var isBackTest = state.Date < index.BackFillThrough;
        var asOf = isBackTest ? state.Date : today;
        var embargo = new EventEmbargo(rules, asOf, new Doubts(db).Cover) { IsBackTest = isBackTest };
        var composition = new ComingComposition(calculator, state, embargo);
        var priced = outcome.IsFinal ? composition.OfPriced(review.Dates) : null;
        var coming = priced ?? composition.OfSelected(review.Dates, outcome.Report.Composition);
        var current = calculator.Constituents(state).Select(held => held.Id).ToHashSet();
        return new AnnouncedComposition(state.Date, coming, current);
    }
}
