using IndexPortal.Engine;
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
        var events = market.Actions.Entries.Select(entry => entry.Value);
        var day = ruling.Kind switch
        {
            RulingKind.KeepSpinOff => events
                .LastOrDefault(action => action.Type == ActionType.SpinOff && action.Other?.Id == ruling.Id)
                ?.Date.AddDays(1),
            RulingKind.BidTreatment => events
                .LastOrDefault(action => action.Type == ActionType.Bid && action.Security.Id == ruling.Id)
                ?.Date.AddDays(1),
            _ => null,
        };
        return ruling.Date ?? day;
    }

    internal ExceptionEffect Of(ExceptionRequest request, IndexRecord index, Review? review)
    {
        var (market, ruling) = (markets.Latest(), request.AsInput());
        var byRules = store.Read(db => StandingDirections.Of(db, index));
        var moved =
            ruling.Dates is { } dates && review is not null
                ? dates with
                {
                    Scheduled = review.Dates.Scheduled,
                    Serial = review.Dates.Serial,
                }
                : review?.Dates;
        var withException = new Directions(
            [.. byRules.Rulings, ruling],
            moved is null ? byRules.Reviews : [.. byRules.Reviews.Where(other => other.Key != moved.Key), moved]
        );
        var closed = index.ClosedThrough.GetValueOrDefault();
        var on = new[] { closed, review?.Dates.Effective, moved?.Effective, FirstDay(ruling, market) }
            .Max()
            .GetValueOrDefault();
        on = review is null ? calculations.Rules(index).CalendarFor(market).Add(on, SettlingTradingDays) : on;
        var (before, after) = (Project(byRules, review?.Dates), Project(withException, moved));
        var basis = review is null ? Approvals.BasisOf(ruling, market) : Approvals.BasisOf(ruling, review);
        return new ExceptionEffect(closed, on, before, after, Packed.Hash(basis, closed, before, after));

        Outlook Project(Directions directions, Engine.Calendars.ReviewDates? reviewDates)
        {
            try
            {
                var (calculator, state) = calculations.Head(index, market, directions);
                if (review?.DataVersion is { } snapshot && !calculator.IsCancelled(review.Dates))
                {
                    var frozen = new IndexCalculator(calculator.Rules, markets.At(snapshot), directions);
                    state = IndexState.FromJson(
                        frozen
                            .Do(IndexState.OnSnapshot(state.ToJson(), frozen.Market), WorkKind.Select, reviewDates)
                            .State.ToJson(),
                        market
                    );
                }

                var steps = calculator.Run(state, on).ToList();
                var level = steps
                    .SelectMany(step => step.Levels)
                    .LastOrDefault(last => last.Series == calculator.Rules.Series[0].Code)
                    ?.Exact;
                return new Outlook(
                    [
                        .. calculator
                            .Constituents(steps.LastOrDefault()?.State ?? state)
                            .Select(held => new NamedWeight(
                                held.Id,
                                market.Find(held.Id)?.NameOn(closed) ?? held.Id,
                                held.Weight
                            )),
                    ],
                    steps.Select(step => step.Review?.Climate?.Waci).LastOrDefault(waci => waci is not null),
                    level,
                    null
                );
            }
            catch (RefusalException refusal)
            {
                return new Outlook([], null, null, refusal.Message);
            }
        }
    }
}
