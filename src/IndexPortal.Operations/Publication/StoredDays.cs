using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>The closed days of one of the portal's indices, from its stored runs.</summary>
internal sealed class StoredDays(Store store, Markets markets, Calculations calculations, string indexId) : IClosedDays
{
    /// <summary>Null for a day that the index has not closed, so that old weights never pass for that day's.</summary>
    public IReadOnlyList<Constituent>? ConstituentsOn(DateOnly date)
    {
        var index = store.Read(db => db.Indices.Single(stored => stored.Id == indexId));
        var isClosed = date < calculations.NextClose(index);
        return isClosed ? store.Read(db => Calculations.DayOn(db, indexId, date))?.Constituents : null;
    }

    /// <summary>
    /// Closes the days again, each run from its stored state and under its own rules. It uses the latest market, since
    /// putting each day's own version together would take far too long. So where data has changed and the day was not
    /// restated, a step's level is not the published one: a caller must compare the two.
    /// </summary>
    public IEnumerable<ClosedDay> Walk(DateOnly after, DateOnly through)
    {
        var market = markets.Latest();
        var index = store.Read(db => db.Indices.Single(stored => stored.Id == indexId));
        var runs = store.Read(db => RunsThatClose(db, indexId, after, through));
        foreach (var run in runs)
        {
            var stored = store.Read(db => Calculations.StateAfter(db, run.ParentId));
            var wanted = run.Through > through ? run with { Through = through } : run;
            var draft = calculations.Execute(index, wanted, stored, market);
            var before = IndexState.FromJson(stored, draft.Calculator.Market);
            foreach (var step in draft.Steps)
            {
                if (step.State.Date > after)
                {
                    yield return new ClosedDay(draft.Calculator, before, step);
                }

                before = step.State;
            }
        }
    }

    public double? TurnoverInYearTo(DateOnly date) => store.Read(db => TurnoverInYearTo(db, indexId, date));

    /// <summary>The runs in force that closed any day after one and through another, in date order.</summary>
    internal static List<Run> RunsThatClose(PortalDb db, string indexId, DateOnly after, DateOnly through) =>
        db
            .Runs.Where(run => run.IndexId == indexId && !run.IsSuperseded && run.Kind == WorkKind.Close)
            .Where(run => run.Through > after && run.From <= through)
            .OrderBy(run => run.From)
            .ToList();

    internal static double? TurnoverInYearTo(PortalDb db, string indexId, DateOnly date)
    {
        var yearAgo = date.AddYears(-1);
        if (db.Indices.Any(index => index.Id == indexId && index.StartDate > yearAgo))
        {
            return null;
        }

        return Factsheets.TurnoverBetween(db, indexId, yearAgo, date);
    }
}
