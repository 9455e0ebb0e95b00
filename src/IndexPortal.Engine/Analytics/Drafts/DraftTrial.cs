using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics.Drafts;

/// <summary>
/// Runs a draft's steps one at a time, as its preview runs them all: on one day's data, and without exceptions. Several
/// threads can use it at once.
/// </summary>
/// <param name="rules">Says how prices, rates and free floats are read. The steps come from each reading.</param>
/// <param name="state">The running index on that day. Null for a launch.</param>
public sealed class DraftTrial(RuleBook rules, MarketData market, DateOnly day, IndexState? state)
{
    /// <summary>The index that a later kind of review finds if none is running.</summary>
    private readonly Lazy<IndexState> launched = new(() =>
        new IndexCalculator(rules, market).Launch(new Launch(day)).State
    );

    public DateOnly Day => day;

    /// <summary>Whether other rules stand in for a draft with a mistake. What they launch is not its index.</summary>
    public bool HasStandInRules { get; init; }

    public MarketNames Names { get; } =
        new(
            [.. market.Members.Keys.Order(StringComparer.Ordinal)],
            [.. market.Rates.Keys.Union(["EUR"]).Order(StringComparer.Ordinal)],
            market.Interest.Names,
            [.. market.Covariances.Keys.Order(StringComparer.Ordinal)]
        );

    /// <summary>What each selection step lets through. A review's counts end at its first mistake or problem.</summary>
    public IReadOnlyDictionary<StepPlace, StepCount> Counts(DraftReading draft)
    {
        var counts = new Dictionary<StepPlace, StepCount>();
        var selections = draft.Steps.Where(step => step.Place.Part == StepPlace.Selection);
        foreach (var review in selections.GroupBy(step => step.Place.Review))
        {
            if (TryStart(draft, review.Key) is { } funnel)
            {
                Count(review, funnel, counts);
            }
        }

        return counts;
    }

    /// <summary>The fields that a step can use. If an earlier step fails, they describe those that reach it.</summary>
    public IReadOnlyList<FieldFacts> Fields(DraftReading draft, StepPlace place)
    {
        var funnel = TryStart(draft, place.Review) ?? Start(draft, draft.Steps[0].Place.Review);
        Count(draft.Before(place), funnel, counts: []);
        return FieldSurvey.Of(draft.At(place).Fields, funnel);
    }

    /// <summary>What a step does to the companies that reach it. Null for a weighting step that is no cap.</summary>
    public StepEffect? Effect(DraftReading draft, StepPlace place)
    {
        var step = draft.At(place);
        var isSelection = place.Part == StepPlace.Selection;
        if (!isSelection && !CapTrial.IsCap(step))
        {
            return null;
        }

        try
        {
            var before = draft.Before(place);
            if (before.Exists(earlier => earlier.Words.Mistake is not null))
            {
                throw new RefusalException("An earlier step has a mistake. Mend it to see what this one does.");
            }

            var funnel = Start(draft, place.Review);
            foreach (var earlier in before.Select(one => one.Selection).OfType<SelectionStep>())
            {
                funnel.Run(earlier);
            }

            var memory = StateFor(draft, place.Review)?.Memory ?? new ReviewMemory(day.Year);
            return isSelection ? SelectionTrial.Of(step, funnel) : CapTrial.Of(step, before, funnel, memory);
        }
        catch (RefusalException refusal)
        {
            return new StepEffect(EffectKind.Removes, Reaching: 0) { Problem = refusal.Message };
        }
    }

    private static void Count(IEnumerable<DraftStep> steps, Funnel funnel, Dictionary<StepPlace, StepCount> counts)
    {
        foreach (var step in steps)
        {
            if (step.Selection is not { } selection)
            {
                return;
            }

            var before = funnel.Pool.Count;
            try
            {
                funnel.Run(selection);
                counts[step.Place] = new StepCount(before, funnel.Pool.Count);
            }
            catch (RefusalException refusal)
            {
                counts[step.Place] = new StepCount(before, After: 0, refusal.Message);
                return;
            }
        }
    }

    /// <summary>Null if the review needs a launched index, and the draft cannot be launched.</summary>
    private Funnel? TryStart(DraftReading draft, string review)
    {
        try
        {
            return Start(draft, review);
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private Funnel Start(DraftReading draft, string review)
    {
        var index = StateFor(draft, review);

        // As in a dry run, the scheduled date is that of no real review.
        var dates = index is null
            ? ReviewDates.Launch(day)
            : new ReviewDates(review, day, Announcement: null, day, day, day) { Scheduled = DateOnly.MinValue };
        var current = index?.Live.WithoutStrangers() ?? Basket.Empty;
        return new Funnel(new ReviewScope(new Quotes(market, rules), dates, current));
    }

    private IndexState? StateFor(DraftReading draft, string review)
    {
        if (state is not null || review == draft.Steps[0].Place.Review)
        {
            return state;
        }

        return HasStandInRules
            ? throw new RefusalException("This review needs a launched index. Mend the draft's mistake first.")
            : launched.Value;
    }
}
