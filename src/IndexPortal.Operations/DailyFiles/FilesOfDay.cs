using IndexPortal.Engine;
using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.DailyFiles;

/// <summary>The text of one end-of-day file.</summary>
internal sealed record FileText(DailyFileKind Kind, string Text);

/// <summary>Works out the files that follow one close of one index. It stores nothing.</summary>
/// <param name="basis">Whether the day is live, back-tested or simulated.</param>
internal sealed class FilesOfDay(
    Store store,
    Calculations calculations,
    Clock clock,
    IndexRecord index,
    MarketData market,
    DateOnly day,
    string basis
)
{
    private readonly DailyFileText text = new(market, calculations.Rules(index), basis);

    private bool IsLastClose => day == index.ClosedThrough;

    /// <summary>
    /// The files of the close itself. They come from the run that made the published level, on that run's own data.
    /// </summary>
    public List<FileText> AtClose()
    {
        var series = calculations.Rules(index).Series.Select(rules => rules.Code).ToList();
        var runId = store.Read(db =>
            db.Levels.Where(level => series.Contains(level.Series) && level.Date == day)
                .Where(level => level.Status == LevelStatus.Published)
                .Max(level => (int?)level.RunId)
        );
        if (runId is null)
        {
            return [];
        }

        var run = store.Read(db => db.Runs.Single(stored => stored.Id == runId));
        var close = calculations.CloseOf(index, run, day);
        var position = close.Calculator.AtClose(close.Before, close.Step.State);
        return
        [
            new FileText(DailyFileKind.IndexClose, text.Index(position, "close")),
            new FileText(DailyFileKind.ConstituentsClose, text.Constituents(position, "close")),
        ];
    }

    /// <summary>
    /// The files that look ahead: upcoming events, announced compositions and the next open. They come from the state
    /// after all of the day's work, with today's knowledge of events.
    /// </summary>
    public List<FileText> Ahead()
    {
        var work = store.Read(ReadWork);
        var json = StateAtEndOfDay(work.LastRun);
        var calculator = CalculatorForNextDay(work);
        var state = IndexState.FromJson(json, market);
        var compositions = work
            .Reviews.Where(IsAnnouncedAndToCome)
            .Select(review => new ProFormaComposition(review.Dates.Effective, calculator.ProForma(state, review.Dates)))
            .Where(composition => composition.Constituents.Count > 0)
            .ToList();

        List<FileText> files = [CorporateActions(calculator, state, compositions)];
        if (compositions.Count > 0)
        {
            files.Add(new FileText(DailyFileKind.ProForma, text.ProForma(day, compositions)));
        }

        if (!OpensWithSecret(calculator, state) && HasKnownOpen(work.Reviews))
        {
            files.AddRange(AtNextOpen(calculator, state));
        }

        return files;
    }

    private StoredWork ReadWork(PortalDb db)
    {
        var runs = db.Runs.Where(run => run.IndexId == index.Id && !run.IsSuperseded);
        var last = runs.Where(run => run.From <= day).OrderByDescending(run => run.Number).First();
        var next = runs.Where(run => run.Through > day).OrderBy(run => run.Number).FirstOrDefault();
        var reviews = db
            .Reviews.Where(review => review.IndexId == index.Id && review.Stage != ReviewStage.Cancelled)
            .ToList();
        return new StoredWork(last, next, reviews);
    }

    /// <summary>The state as JSON. Only a run's last day is stored, so an earlier one is calculated again.</summary>
    private string StateAtEndOfDay(Run run)
    {
        if (run.Through == day)
        {
            return store.Read(db => Calculations.StateAfter(db, run.Id));
        }

        return calculations.CloseOf(index, run, day).Step.State.ToJson();
    }

    private IndexCalculator CalculatorForNextDay(StoredWork work)
    {
        if (IsLastClose)
        {
            return calculations.Head(index, market).Calculator;
        }

        var rules = calculations.RulesOf(index, work.NextRun ?? work.LastRun);
        return new IndexCalculator(rules, market, work.LastRun.Directions);
    }

    /// <summary>
    /// Whether the day's files show the review. Nothing of it appears before its composition is announced.
    /// </summary>
    private bool IsAnnouncedAndToCome(Review review) =>
        review.Stage >= ReviewStage.CompositionAnnounced
        && review.Dates.CompositionAnnouncement <= day
        && day < review.Dates.Effective;

    private FileText CorporateActions(
        IndexCalculator calculator,
        IndexState state,
        List<ProFormaComposition> compositions
    )
    {
        var toCome = compositions.SelectMany(composition => composition.Constituents);
        var ids = calculator.Constituents(state).Concat(toCome).Select(held => held.Id);

        // The last close's files are for the next open, so they have all that is public by now.
        var asOf = IsLastClose && clock.Today > day ? clock.Today : day;
        var doubts = store.Read(db => new Doubts(db));
        var embargo = new EventEmbargo(calculator.Rules, asOf, doubts.Cover);
        var notices = store.Read(db => EventNotice.Standing(db, index.Id, day, asOf));
        var events = new UpcomingEvents(market, day, embargo, basis);
        return new FileText(DailyFileKind.CorporateActions, events.ToCsv(ids, notices));
    }

    /// <summary>
    /// Whether a constituent has an event at the next open that is not announced yet. With it the open's files would
    /// give it away, and without it they would be wrong.
    /// </summary>
    private bool OpensWithSecret(IndexCalculator calculator, IndexState state)
    {
        var open = calculator.Calendar.Next(state.Date);
        var today = clock.Today;
        var withSecret = calculator
            .Market.Actions.Entries.Where(entry => entry.Date > state.Date && entry.Date <= open)
            .Where(entry => entry.Value.Terms.Announced > today)
            .Select(entry => entry.Value.Security.Id)
            .ToHashSet();
        return withSecret.Count > 0 && calculator.Constituents(state).Any(held => withSecret.Contains(held.Id));
    }

    /// <summary>
    /// Whether it is known what the index opens with. A ceased index does not open, and while a review is overdue
    /// nobody knows.
    /// </summary>
    private bool HasKnownOpen(List<Review> reviews)
    {
        var hasCeased = index.CeasedOn is not null && IsLastClose;
        var hasOverdueReview = reviews.Exists(review => !review.IsOver && review.Dates.Effective <= day);
        return !hasCeased && !hasOverdueReview;
    }

    private List<FileText> AtNextOpen(IndexCalculator calculator, IndexState state)
    {
        try
        {
            var open = calculator.AtNextOpen(state);
            return
            [
                new FileText(DailyFileKind.IndexOpen, text.Index(open, "open")),
                new FileText(DailyFileKind.ConstituentsOpen, text.Constituents(open, "open")),
            ];
        }
        catch (RefusalException)
        {
            // An event that makes no sense is already a serious finding. The open's files follow once it is put right.
            return [];
        }
    }

    /// <summary>The index's stored work around the day.</summary>
    /// <param name="LastRun">The last run that began on or before the day.</param>
    /// <param name="NextRun">The first run that goes beyond the day; null if there is none.</param>
    /// <param name="Reviews">The reviews that are not cancelled.</param>
    private sealed record StoredWork(Run LastRun, Run? NextRun, List<Review> Reviews);
}
