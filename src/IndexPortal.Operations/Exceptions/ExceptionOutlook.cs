using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Exceptions;

/// <summary>Runs the engine forward twice, with and without an exception, on the last closes.</summary>
public sealed class ExceptionOutlook(Store store, Markets markets, Calculations calculations)
{
    /// <summary>Any rule book has dealt with an event this many trading days after its date.</summary>
    private const int SettlingTradingDays = 3;

    /// <summary>The first day on which an exception for an event can make a difference.</summary>
    internal static DateOnly? FirstDay(Ruling ruling, MarketData market)
    {
        if (ruling.Date is not null)
        {
            return ruling.Date;
        }

        var events = market.Actions.Entries.Select(entry => entry.Value);
        var cause = ruling.Kind switch
        {
            RulingKind.KeepSpinOff => events.LastOrDefault(IsItsSpinOff),
            RulingKind.BidTreatment => events.LastOrDefault(IsItsBid),
            _ => null,
        };
        return cause?.Date.AddDays(1);

        bool IsItsSpinOff(CorporateAction action) => action.Type == ActionType.SpinOff && action.Other?.Id == ruling.Id;

        bool IsItsBid(CorporateAction action) => action.Type == ActionType.Bid && action.Security.Id == ruling.Id;
    }

    internal ExceptionEffect Of(ExceptionRequest request, IndexRecord index, Review? review)
    {
        var market = markets.Latest();
        var ruling = request.AsInput();
        var byRules = store.Read(db => StandingDirections.Of(db, index));
        var datesWithException = DatesWith(ruling, review);
        var withException = Add(byRules, ruling, datesWithException);

        // Both results are for the first day by which the exception has had its effect.
        var closed = index.ClosedThrough.GetValueOrDefault();
        DateOnly?[] daysToReach =
        [
            closed,
            review?.Dates.Effective,
            datesWithException?.Effective,
            FirstDay(ruling, market),
        ];
        var on = daysToReach.Max() ?? closed;
        if (review is null)
        {
            on = calculations.Rules(index).CalendarFor(market).Add(on, SettlingTradingDays);
        }

        var before = Project(index, market, byRules, review, review?.Dates, on);
        var after = Project(index, market, withException, review, datesWithException, on);
        var basis = review is null ? Approvals.BasisOf(ruling, market) : Approvals.BasisOf(ruling, review);
        return new ExceptionEffect(closed, on, before, after, Packed.Hash(basis, closed, before, after));
    }

    /// <summary>The review's dates once the exception is approved, or null if it is not for a review.</summary>
    private static ReviewDates? DatesWith(Ruling ruling, Review? review)
    {
        if (review is null || ruling.Dates is null)
        {
            return review?.Dates;
        }

        return ruling.Dates with
        {
            Scheduled = review.Dates.Scheduled,
            Serial = review.Dates.Serial,
        };
    }

    private static Directions Add(Directions directions, Ruling ruling, ReviewDates? dates)
    {
        List<Ruling> rulings = [.. directions.Rulings, ruling];
        if (dates is null)
        {
            return new Directions(rulings, directions.Reviews);
        }

        var otherReviews = directions.Reviews.Where(other => other.Key != dates.Key);
        return new Directions(rulings, [.. otherReviews, dates]);
    }

    private static Outlook RunForward(IndexCalculator calculator, IndexState state, DateOnly closed, DateOnly on)
    {
        var steps = calculator.Run(state, on).ToList();
        var firstSeries = calculator.Rules.Series[0].Code;
        var level = steps.SelectMany(step => step.Levels).LastOrDefault(one => one.Series == firstSeries);
        var waci = steps.Select(step => step.Review?.Climate?.Waci).LastOrDefault(one => one is not null);
        var constituents = calculator.Constituents(steps.LastOrDefault()?.State ?? state);
        var weights = constituents.Select(held => new NamedWeight(held.Id, NameOf(held.Id), held.Weight));
        var optimisation = steps.Select(step => step.Review?.Optimisation).LastOrDefault(one => one is not null);
        return new Outlook([.. weights], waci, level?.Exact, Stops: null)
        {
            Optimisation = optimisation is null ? null : ExplainedOptimisation.WithoutCompanies(optimisation),
        };

        string NameOf(string id) => calculator.Market.Find(id)?.NameOn(closed) ?? id;
    }

    /// <summary>Where the index stands on a day under these directions, or why it stops before.</summary>
    private Outlook Project(
        IndexRecord index,
        MarketData market,
        Directions directions,
        Review? review,
        ReviewDates? dates,
        DateOnly on
    )
    {
        try
        {
            var (calculator, state) = calculations.Head(index, market, directions);
            if (review?.DataVersion is { } snapshot && !calculator.IsCancelled(review.Dates))
            {
                // A review that has its snapshot selects on that, not on the latest data.
                var frozen = new IndexCalculator(calculator.Rules, markets.At(snapshot), directions);
                var onSnapshot = IndexState.OnSnapshot(state.ToJson(), frozen.Market);
                var selected = frozen.Do(onSnapshot, WorkKind.Select, dates).State;
                state = IndexState.FromJson(selected.ToJson(), market);
            }

            return RunForward(calculator, state, index.ClosedThrough.GetValueOrDefault(), on);
        }
        catch (RefusalException refusal)
        {
            return new Outlook(Constituents: [], Waci: null, Level: null, Stops: refusal.Message);
        }
    }
}
