using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

/// <summary>
/// Runs the engine on stored inputs and states. Jobs, corrections and the replay all run it through here.
/// The other two files of this class store runs, and read their results back.
/// </summary>
public sealed partial class Calculations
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

    /// <summary>The rule book that is in force for the index's next close.</summary>
    internal RuleBook Rules(IndexRecord index) => ruleBooks.Of(index);

    /// <summary>The rule book that a run was made under.</summary>
    internal RuleBook RulesOf(IndexRecord index, Run run) => ruleBooks.Version(index, run.RuleBookHash);

    /// <summary>The day that the index closes next.</summary>
    internal DateOnly NextClose(IndexRecord index)
    {
        var rules = Rules(index);

        // Only an exchange's own calendar needs the market, for its holidays.
        var market = Exchange.Find(rules.CalendarName) is null ? null : markets.Latest();
        return index.ClosedThrough is { } closed ? rules.CalendarFor(market).Next(closed) : index.StartDate;
    }

    /// <summary>
    /// The index's state after its last run, and a calculator that goes on from there on the given market.
    /// </summary>
    /// <param name="directions">
    /// The exceptions and review dates to follow. By default they are the approved ones.
    /// </param>
    internal (IndexCalculator Calculator, IndexState State) Head(
        IndexRecord index,
        MarketData market,
        Directions? directions = null
    ) =>
        store.Read(db =>
        {
            var calculator = new IndexCalculator(Rules(index), market, directions ?? directionsOf(db, index));
            var state = IndexState.FromJson(StateAfter(db, index.HeadRunId), market);
            return (calculator, state);
        });

    /// <summary>The run that would follow the index's last, on a version of the data.</summary>
    /// <param name="kind">The work to do; null for the launch.</param>
    internal Run Next(IndexRecord index, WorkKind? kind, int dataVersion, ReviewDates? review = null)
    {
        var day = index.ClosedThrough ?? index.StartDate;
        return new Run
        {
            IndexId = index.Id,
            ParentId = index.HeadRunId,
            Kind = kind,
            From = day,
            Through = day,
            Review = review,
            DataVersion = dataVersion,
            Directions = store.Read(db => directionsOf(db, index)),
            RuleBookHash = index.RuleBookHash,
        };
    }

    /// <summary>Calculates a run, under its own rule book, exceptions and arithmetic. Nothing is stored.</summary>
    /// <param name="parentState">The state that it starts from, as JSON; null for the launch.</param>
    /// <param name="market">The market to calculate on. By default it is the run's own data version.</param>
    internal Draft Execute(IndexRecord index, Run run, string? parentState, MarketData? market = null)
    {
        market ??= markets.At(run.DataVersion);
        var underArithmetic = market.Under(Arithmetic.Of(run.Arithmetic));
        var calculator = new IndexCalculator(RulesOf(index, run), underArithmetic, run.Directions);
        if (run.Kind is not { } kind || parentState is null)
        {
            var launch = new Launch(Start: index.StartIsGiven ? index.StartDate : null);
            return new Draft(run, calculator, [calculator.Launch(launch)]);
        }

        var start = kind is WorkKind.Select or WorkKind.Price
            ? IndexState.OnSnapshot(parentState, calculator.Market)
            : IndexState.FromJson(parentState, calculator.Market);
        var step = calculator.Do(start, kind, run.Review);
        List<Step> steps = [step];

        // A run of closes has a step for each of its days. Any other run has one step.
        while (kind == WorkKind.Close && calculator.Calendar.Next(step.State.Date) <= run.Through)
        {
            step = calculator.Do(step.State, kind, run.Review);
            steps.Add(step);
        }

        return new Draft(run, calculator, steps);
    }

    /// <summary>Calculates one day of a stored run again, on that run's own inputs.</summary>
    internal RedoneDay CloseOf(IndexRecord index, Run run, DateOnly day)
    {
        var parentState = run.ParentId is null ? null : store.Read(db => StateAfter(db, run.ParentId));
        var draft = Execute(index, run with { Through = day }, parentState);
        return new RedoneDay(draft.Calculator, StateBeforeLastClose(draft, parentState), draft.Steps[^1]);
    }

    private static IndexState? StateBeforeLastClose(Draft draft, string? parentState)
    {
        if (parentState is null || draft.Run.Kind != WorkKind.Close)
        {
            return null;
        }

        return draft.Steps.Count > 1
            ? draft.Steps[^2].State
            : IndexState.FromJson(parentState, draft.Calculator.Market);
    }
}
