using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Analytics.Attribution;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication.Attribution;

/// <summary>A level of the runs that are in force, whether or not it is the one that was published.</summary>
internal sealed record LevelInForce(DateOnly Date, int RunId, double Exact);

/// <summary>
/// Splits the stored closes of one series by company. Each run is done again from its stored state, under its own rule
/// book and exceptions, and must give its stored levels. So data that awaits a correction shows nowhere.
/// </summary>
internal sealed class StoredReturns(
    Store store,
    Markets markets,
    Calculations calculations,
    OwnDataDays ownData,
    PublishedSeries series
)
{
    private string Code => series.Series.Code;

    /// <summary>The levels in force, in date order.</summary>
    public IReadOnlyList<LevelInForce> Levels { get; } = store.Read(db => Read(db, series.Series.Code));

    /// <summary>The published levels at the ends of a period, with those in force.</summary>
    public PeriodLevels Ends(Track published, DateOnly from, DateOnly to)
    {
        var points = Levels.Select(level => new Dated<double>(level.Date, Rounded(level)));
        var inForce = PeriodLevels.Of(new Track([.. points]), from, to);
        return PeriodLevels.Of(published, from, to) with { Corrected = inForce };
    }

    /// <summary>The closes after one day and through another.</summary>
    public IEnumerable<DayReturn> Walk(DateOnly after, DateOnly through)
    {
        var indexId = series.Index.Id;
        var index = store.Read(db => db.Indices.Single(stored => stored.Id == indexId));
        var runs = store.Read(db => StoredDays.RunsThatClose(db, indexId, after, through));
        var levels = Levels.ToDictionary(level => level.Date, level => level.Exact);
        var latest = markets.Latest();
        foreach (var run in runs)
        {
            var redo = new Redo(index, run, store.Read(db => Calculations.StateAfter(db, run.ParentId)), levels);
            var days = OnLatest(redo, latest, after, through) ?? ownData.Of(Code, run.Id, () => OnItsOwnData(redo));
            foreach (var day in days.Where(day => day.Date > after && day.Date <= through))
            {
                yield return day.Return ?? throw new RefusalException(day.Problem);
            }
        }
    }

    private static List<LevelInForce> Read(PortalDb db, string code)
    {
        var inForce =
            from level in db.Levels
            join run in db.Runs on level.RunId equals run.Id
            where level.Series == code && !run.IsSuperseded
            orderby level.Date
            select new LevelInForce(level.Date, run.Id, level.Exact);
        return inForce.ToList();
    }

    /// <summary>True if the data, rules or exceptions of the previous close have changed since.</summary>
    private static bool InputsChangedBefore(PortalDb db, Run run)
    {
        var previous = db
            .Runs.Where(other => other.IndexId == run.IndexId && !other.IsSuperseded && other.Number < run.Number)
            .Where(other => other.Kind == null || other.Kind == WorkKind.Rebase || other.Kind == WorkKind.Close)
            .OrderByDescending(other => other.Number)
            .First();
        return Markets.ChangesFrom(db, previous.DataVersion, run.DataVersion) <= previous.Through
            || previous.RuleBookHash != run.RuleBookHash
            || previous.Arithmetic != run.Arithmetic
            || !previous.Directions.Rulings.SequenceEqual(run.Directions.Rulings);
    }

    private double Rounded(LevelInForce level) => new Level(level.Date, Code, level.Exact).Published;

    /// <summary>The run's days in a period, on the latest data. Null if that data does not give its levels.</summary>
    private List<SplitDay>? OnLatest(Redo redo, MarketData latest, DateOnly after, DateOnly through)
    {
        var wanted = redo.Run.Through > through ? redo with { Run = redo.Run with { Through = through } } : redo;
        try
        {
            var days = Split(wanted, latest, after);
            return days.TrueForAll(day => day.Return is { IsRevalued: false }) ? days : null;
        }
        catch (RefusalException)
        {
            // Data that came later may not even allow the close.
            return null;
        }
    }

    /// <summary>All the run's days on the data that it had, which may first have to be put together.</summary>
    private List<SplitDay> OnItsOwnData(Redo redo)
    {
        var run = redo.Run;
        return Split(redo, markets.At(run.DataVersion), after: DateOnly.MinValue).ConvertAll(Checked);

        // Only new inputs can change what the previous close is worth. Anything else is a fault.
        SplitDay Checked(SplitDay day)
        {
            var isExplained =
                day.Return is not { IsRevalued: true }
                || (day.Date == run.From && store.Read(db => InputsChangedBefore(db, run)));
            return isExplained
                ? day
                : new SplitDay(day.Date, Return: null, $"On {day.Date.Iso()} the level moved for no known reason.");
        }
    }

    /// <summary>The run's days after one, and any earlier day whose level does not come out as it is stored.</summary>
    private List<SplitDay> Split(Redo redo, MarketData market, DateOnly after)
    {
        var draft = calculations.Execute(redo.Index, redo.Run, redo.StateBefore, market);
        var splitter = new DaySplitter(Code);
        var before = IndexState.FromJson(redo.StateBefore, draft.Calculator.Market);
        var days = new List<SplitDay>();
        foreach (var step in draft.Steps)
        {
            var date = step.State.Date;
            var level = step.Levels.FirstOrDefault(own => own.Series == Code)?.Exact;
            if (level != (redo.Levels.TryGetValue(date, out var stored) ? (double?)stored : null))
            {
                days.Add(new SplitDay(date, Return: null, $"The level of {date.Iso()} is not as it is stored."));
            }
            else if (date > after)
            {
                days.Add(SplitDay.Of(new ClosedDay(draft.Calculator, before, step), splitter));
            }

            before = step.State;
        }

        return days;
    }

    /// <summary>A run to do again, with the levels that it must give.</summary>
    private sealed record Redo(IndexRecord Index, Run Run, string StateBefore, Dictionary<DateOnly, double> Levels);
}
