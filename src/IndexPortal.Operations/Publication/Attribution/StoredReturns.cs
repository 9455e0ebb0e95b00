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
internal sealed class StoredReturns(Store store, Markets markets, Calculations calculations, PublishedSeries series)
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
        var runs = store.Read(db =>
            db.Runs.Where(run => run.IndexId == indexId && !run.IsSuperseded && run.Kind == WorkKind.Close)
                .Where(run => run.Through > after && run.From <= through)
                .OrderBy(run => run.From)
                .ToList()
        );
        var levels = Levels.ToDictionary(level => level.Date, level => level.Exact);
        var latest = markets.Latest();
        foreach (var run in runs)
        {
            var wanted = run.Through > through ? run with { Through = through } : run;
            var redo = new Redo(
                index,
                wanted,
                store.Read(db => Calculations.StateAfter(db, run.ParentId)),
                after,
                levels
            );
            foreach (var day in OnLatest(redo, latest) ?? OnItsOwnData(redo))
            {
                yield return day;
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

    /// <summary>The run's days on the latest data. Null if that data does not give its levels.</summary>
    private List<DayReturn>? OnLatest(Redo redo, MarketData latest)
    {
        try
        {
            var days = Split(redo, latest);
            return days.Exists(day => day.IsRevalued) ? null : days;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    /// <summary>The run's days on the data that it had, which may first have to be put together.</summary>
    private List<DayReturn> OnItsOwnData(Redo redo)
    {
        var run = redo.Run;
        var days = Split(redo, markets.At(run.DataVersion));
        foreach (var day in days.Where(day => day.IsRevalued))
        {
            // Only new inputs can change what the previous close is worth. Anything else is a fault.
            if (day.Date > run.From || !store.Read(db => InputsChangedBefore(db, run)))
            {
                throw new RefusalException($"On {day.Date.Iso()} the level moved for no known reason.");
            }
        }

        return days;
    }

    private List<DayReturn> Split(Redo redo, MarketData market)
    {
        var draft = calculations.Execute(redo.Index, redo.Run, redo.StateBefore, market);
        var splitter = new DaySplitter(Code);
        var before = IndexState.FromJson(redo.StateBefore, draft.Calculator.Market);
        var days = new List<DayReturn>();
        foreach (var step in draft.Steps)
        {
            var date = step.State.Date;
            var level = step.Levels.FirstOrDefault(own => own.Series == Code)?.Exact;
            if (level != (redo.Levels.TryGetValue(date, out var stored) ? (double?)stored : null))
            {
                throw new RefusalException($"The level of {date.Iso()} does not come out as it is stored.");
            }

            if (date > redo.After)
            {
                days.Add(splitter.Split(new ClosedDay(draft.Calculator, before, step)));
            }

            before = step.State;
        }

        return days;
    }

    /// <summary>A run to do again, of which the days after one are wanted, with the levels that it must give.</summary>
    private sealed record Redo(
        IndexRecord Index,
        Run Run,
        string StateBefore,
        DateOnly After,
        Dictionary<DateOnly, double> Levels
    );
}
