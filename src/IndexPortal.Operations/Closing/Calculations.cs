using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

/// <summary>A run that is calculated and not stored.</summary>
internal sealed record Draft(
    Run Run,
    IndexCalculator Calculator,
    IReadOnlyList<Step> Steps,
    ReviewReport? Preview = null
)
{
    public IndexState State => Steps[^1].State;

    public IEnumerable<Level> Levels => Steps.SelectMany(step => step.Levels);

    /// <summary>The costly part of storing, done before the transaction starts.</summary>
    public RunResult Pack() =>
        new()
        {
            State = Packed.PackText(State.ToJson()),
            Journal = Packed.Pack(
                new Journal([.. Steps.SelectMany(step => step.Adjustments)], Steps[^1].Review, Preview)
            ),
            Days = Days(),
        };

    public byte[] Days() =>
        DayBook.Encode(
            Steps
                .Where(step => step.Levels.Count > 0 || step.Implemented)
                .Select(step => new IndexDay(step.State.Date, step.State.Divisor, Calculator.Constituents(step.State)))
        );
}

/// <summary>Brings the engine together with stored inputs and states. Jobs, corrections and the replay all run it through here.</summary>
public sealed class Calculations
{
    private readonly Store store;
    private readonly Markets markets;
    private readonly RuleBooks ruleBooks;
    private readonly Func<PortalDb, IndexRecord, Directions> directionsOf;

    /// <param name="directionsOf">Gives an index's approved exceptions and moved review dates.</param>
    internal Calculations(
        Store store,
        Markets markets,
        RuleBooks ruleBooks,
        Func<PortalDb, IndexRecord, Directions> directionsOf
    )
    {
        this.store = store;
        this.markets = markets;
        this.ruleBooks = ruleBooks;
        this.directionsOf = directionsOf;
    }

    internal RuleBook Rules(IndexRecord index) => ruleBooks.Of(index);

    /// <summary>
    /// The day that the index closes next. Only an exchange's own calendar needs the market, for its holidays.
    /// </summary>
    internal DateOnly NextClose(IndexRecord index)
    {
        var rules = Rules(index);
        var market = Exchange.Find(rules.CalendarName) is null ? null : markets.Latest();
        return index.ClosedThrough is { } closed ? rules.CalendarFor(market).Next(closed) : index.StartDate;
    }

    internal RuleBook RulesOf(IndexRecord index, Run run) => ruleBooks.Version(index, run.RuleBookHash);

    internal static string StateAfter(PortalDb db, int? runId) =>
        Packed.UnpackText(db.RunResults.Where(result => result.RunId == runId).Select(result => result.State).Single());

    internal static Journal JournalOf(PortalDb db, int runId) =>
        Packed.Unpack<Journal>(
            db.RunResults.Where(result => result.RunId == runId).Select(result => result.Journal).Single()
        );

    /// <summary>The index at the last close on or before the date.</summary>
    /// <param name="afterReview">On an effective date: the new composition rather than the one that made the day's level.</param>
    internal static IndexDay? DayOn(PortalDb db, string indexId, DateOnly date, bool afterReview = true)
    {
        var runId = db
            .Runs.Where(run =>
                run.IndexId == indexId
                && !run.IsSuperseded
                && run.From <= date
                && (
                    run.Kind == null
                    || run.Kind == WorkKind.Rebase
                    || run.Kind == WorkKind.Close
                    || (run.Kind == WorkKind.Implement && (afterReview || run.From < date))
                )
            )
            .OrderByDescending(run => run.Number)
            .Select(run => (int?)run.Id)
            .FirstOrDefault();
        return runId is null
            ? null
            : DayBook.On(
                db.RunResults.Where(result => result.RunId == runId).Select(result => result.Days).Single(),
                date
            );
    }

    /// <summary>One-way, of the reviews that took effect on that day.</summary>
    internal static double TurnoverOn(PortalDb db, string indexId, DateOnly day) =>
        Weights.OneWayTurnover(
            Weights.ById(DayOn(db, indexId, day, afterReview: false)?.Constituents),
            Weights.ById(DayOn(db, indexId, day)?.Constituents)
        );

    /// <summary>The index as it stands, on any market.</summary>
    internal (IndexCalculator Calculator, IndexState State) Head(
        IndexRecord index,
        MarketData market,
        Directions? directions = null
    ) =>
        store.Read(db =>
            (
                new IndexCalculator(Rules(index), market, directions ?? directionsOf(db, index)),
                IndexState.FromJson(StateAfter(db, index.HeadRunId), market)
            )
        );

    /// <summary>The run that would follow the index's last, on a version of the data.</summary>
    internal Run Next(IndexRecord index, WorkKind? kind, int dataVersion, ReviewDates? review = null) =>
        new()
        {
            IndexId = index.Id,
            ParentId = index.HeadRunId,
            Kind = kind,
            From = index.ClosedThrough ?? index.StartDate,
            Through = index.ClosedThrough ?? index.StartDate,
            Review = review,
            DataVersion = dataVersion,
            Directions = store.Read(db => directionsOf(db, index)),
            RuleBookHash = index.RuleBookHash,
        };

    /// <param name="parentState">Null for the launch; otherwise the parent's state as JSON.</param>
    /// <param name="market">Default: the run's own version.</param>
    internal Draft Execute(IndexRecord index, Run run, string? parentState, MarketData? market = null)
    {
        market = (market ?? markets.At(run.DataVersion)).Under(Arithmetic.Of(run.Arithmetic));
        var calculator = new IndexCalculator(RulesOf(index, run), market, run.Directions);
        if (run.Kind is not { } kind || parentState is null)
        {
            return new Draft(
                run,
                calculator,
                [calculator.Launch(new Launch(index.StartIsGiven ? index.StartDate : null))]
            );
        }

        var state = kind is WorkKind.Select or WorkKind.Price
            ? IndexState.OnSnapshot(parentState, calculator.Market)
            : IndexState.FromJson(parentState, calculator.Market);
        var steps = new List<Step>();
        do
        {
            steps.Add(calculator.Do(state, kind, run.Review));
            state = steps[^1].State;
        } while (kind == WorkKind.Close && calculator.Calendar.Next(state.Date) <= run.Through);
        return new Draft(run, calculator, steps);
    }

    /// <summary>One day of a stored run, done again on that run's own inputs.</summary>
    /// <returns>The state that the day's close started from is null for a launch.</returns>
    internal (IndexCalculator Calculator, IndexState? Before, Step Step) CloseOf(
        IndexRecord index,
        Run run,
        DateOnly day
    )
    {
        var parent = run.ParentId is null ? null : store.Read(db => StateAfter(db, run.ParentId));
        var (_, calculator, steps, _) = Execute(index, run with { Through = day }, parent);
        return (
            calculator,
            parent is null || run.Kind != WorkKind.Close ? null
            : steps.Count > 1 ? steps[^2].State
            : IndexState.FromJson(parent, calculator.Market),
            steps[^1]
        );
    }

    /// <summary>Stores the run as the index's latest.</summary>
    internal static int Append(
        PortalDb db,
        Clock clock,
        IndexRecord index,
        Draft draft,
        RunResult packed,
        LevelStatus status = LevelStatus.Published
    )
    {
        var number = (db.Runs.Where(run => run.IndexId == index.Id).Max(run => (int?)run.Number) ?? 0) + 1;
        var stored = draft.Run with
        {
            Id = 0,
            Number = number,
            ParentId = index.HeadRunId,
            At = clock.UtcNow,
            IsSuperseded = false,
        };
        db.RunResults.Add(
            new RunResult
            {
                Run = stored,
                State = packed.State,
                Journal = packed.Journal,
                Days = packed.Days,
            }
        );
        db.SaveChanges();
        db.Levels.AddRange(
            draft.Levels.Select(level => new LevelRecord
            {
                Series = level.Series,
                Date = level.Date,
                RunId = stored.Id,
                Exact = level.Exact,
                Status = status,
            })
        );
        (index.HeadRunId, index.ClosedThrough) = (stored.Id, draft.State.Date);
        return stored.Id;
    }

    /// <summary>Commits a job's work, provided that nothing about the index changed while it ran.</summary>
    internal void Commit(IndexRecord asLoaded, Action<PortalDb, IndexRecord> change) =>
        store.Write(db =>
        {
            var index = Touch(db, asLoaded.Id);
            if (index.Revision != asLoaded.Revision + 1)
            {
                throw new ConflictException();
            }

            index.Hold = null;
            change(db, index);
        });

    /// <summary>For every change that bears on an index's calculation.</summary>
    internal static IndexRecord Touch(PortalDb db, string indexId)
    {
        var index = db.Indices.Find(indexId) ?? throw new NotFoundException($"index '{indexId}'");
        index.Revision++;
        return index;
    }
}
