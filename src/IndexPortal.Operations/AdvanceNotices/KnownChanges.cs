using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.AdvanceNotices;

/// <summary>What events have done, or will do, to one security of an index at one open.</summary>
/// <param name="IsApplied">Whether its day is closed.</param>
/// <param name="IsBackTested">Whether it was applied in the back-filled history.</param>
internal sealed record KnownChange(EventChange Change, bool IsApplied, bool IsBackTested);

/// <summary>Asks the engine what events have done to an index, and what the public ones will do.</summary>
internal sealed class KnownChanges(Store store, Markets markets, Calculations calculations, IndexRecord index)
{
    /// <summary>The reviews whose compositions are public.</summary>
    private readonly List<Review> announced = store.Read(db =>
        db.Reviews.Where(review => review.IndexId == index.Id)
            .AsEnumerable()
            .Where(Disclosure.HasPublicWeights)
            .ToList()
    );

    /// <summary>The changes on the closed days after the given one, each from the run that stands for it.</summary>
    public List<KnownChange> AppliedAfter(DateOnly after)
    {
        var runs = store.Read(db =>
            db.Runs.Where(run => run.IndexId == index.Id && !run.IsSuperseded)
                .Where(run => run.Kind == WorkKind.Close && run.Through > after)
                .OrderBy(run => run.Number)
                .ToList()
        );
        return [.. runs.SelectMany(run => AppliedBy(run, after))];
    }

    /// <summary>The changes to come, on the market as the public knows it; null for an index that has ceased.</summary>
    public EventForecast? Forecast(int version, EventEmbargo embargo, DateOnly through)
    {
        if (index.CeasedOn is not null)
        {
            return null;
        }

        var (calculator, state) = calculations.Head(index, markets.At(version));
        if (embargo.Retraction(state) is { } retraction)
        {
            (calculator, state) = calculations.Head(index, markets.With(version, retraction, []));
        }

        return new EventForecast(calculator, state, announced.ConvertAll(review => review.Dates), through);
    }

    /// <summary>Calculates a stored run again, to read the changes of its days after the given one.</summary>
    private IEnumerable<KnownChange> AppliedBy(Run run, DateOnly after)
    {
        var parent = store.Read(db => Calculations.StateAfter(db, run.ParentId));
        var draft = calculations.Execute(index, run, parent);
        var reader = new EventChanges(draft.Calculator);
        var before = IndexState.FromJson(parent, draft.Calculator.Market);
        foreach (var close in draft.Steps)
        {
            var day = close.State.Date;
            if (day > after)
            {
                var isBackTested = run.CorrectionId is null && day <= index.BackFillThrough;
                foreach (var change in reader.Of(before, close, AnnouncedBefore(day)))
                {
                    yield return new KnownChange(change, IsApplied: true, isBackTested);
                }
            }

            before = close.State;
        }
    }

    private IEnumerable<ReviewDates> AnnouncedBefore(DateOnly day) =>
        announced.Select(review => review.Dates).Where(dates => dates.CompositionAnnouncement < day);
}
