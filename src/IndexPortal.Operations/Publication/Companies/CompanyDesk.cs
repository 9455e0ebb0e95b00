using System.Security.Claims;
using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Margins;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>
/// What staff see of companies beyond the public pages: all securities, all values, and the next review.
/// </summary>
public sealed class CompanyDesk(
    Store store,
    Gate gate,
    Markets markets,
    Calculations calculations,
    CompanyDirectory directory,
    CompanyHistories histories
)
{
    public const double UsualMarginPercent = 10;
    public const int UsualPlaces = 3;

    private const double Percent = 100;
    private const int MostPlaces = 100;

    /// <summary>The public search, which here also finds the securities that are not public yet.</summary>
    public SearchResult Search(ClaimsPrincipal user, string? text)
    {
        gate.Require(user, Roles.Staff);
        return directory.Search(text, withSecret: true);
    }

    /// <summary>The announced reviews that considered a security, the latest first.</summary>
    public IReadOnlyList<StaffReview> Reviews(ClaimsPrincipal user, string id)
    {
        gate.Require(user, Roles.Staff);
        var security = markets.Latest().Find(id) ?? throw new NotFoundException($"security '{id}'");
        return [.. histories.Entries(security.Id, indexId: null).Select(pair => InFull(pair.Row, pair.Entry.Decision))];
    }

    /// <summary>Runs the index's next selection on the last close. Nothing is stored.</summary>
    /// <param name="marginPercent">A value is near if it is within so many per cent of its threshold.</param>
    /// <param name="places">A rank is near if it is among so many on its side of the cut.</param>
    public ThresholdWatch Thresholds(ClaimsPrincipal user, string indexId, double marginPercent, int places)
    {
        gate.Require(user, Roles.Staff);
        Demand.That(marginPercent is >= 0 and <= Percent, $"Give a margin from 0 to {Percent} per cent.");
        Demand.That(places is >= 0 and <= MostPlaces, $"Give a number of places from 0 to {MostPlaces}.");
        var index = store.Read(db => db.Indices.SingleOrDefault(stored => stored.Id == indexId));
        if (index is not { IsRunning: true })
        {
            throw new NotFoundException($"running index '{indexId}'");
        }

        var market = markets.Latest();
        var (calculator, state) = calculations.Head(index, market);
        var rules = calculator.Rules;
        var next = NextSelection(rules, state.Date);
        var kind = next?.Dates.Kind ?? rules.MainReviewKind;
        var forecast = SelectionForecast.Of(calculator, state, kind);
        var moves = forecast.Changes.Select(decision =>
            MoveOf(decision, forecast, NameOf(decision.Id, market, state.Date))
        );
        return new ThresholdWatch(
            index.Id,
            state.Date,
            rules.ReviewName(kind),
            next?.Dates.CutOff,
            [.. moves.OrderByDescending(move => move.Move)],
            Near(forecast, marginPercent / Percent, places, id => NameOf(id, market, state.Date))
        );
    }

    private static string NameOf(string id, MarketData market, DateOnly date) => market.Find(id)?.NameOn(date) ?? id;

    private static StaffReview InFull(CompanyReview row, Decision? decision) =>
        decision is null
            ? new StaffReview(row, Shortfall: null)
            : new StaffReview(row with { Reason = decision.Reason }, Shortfall.Of(decision));

    private static ComingMove MoveOf(Decision decision, SelectionForecast forecast, string name)
    {
        var move = ReviewSheet.MoveOf(forecast.Current.Contains(decision.Id), decision.Outcome == Outcome.Selected);
        return new ComingMove(decision.Id, name, move, decision.Rule, decision.Reason, Shortfall.Of(decision));
    }

    private static List<NearThreshold> Near(
        SelectionForecast forecast,
        double part,
        int places,
        Func<string, string> nameOf
    ) =>
        forecast
            .Margins.Where(margin => margin.IsWithin(part, places))
            .GroupBy(margin => (margin.Rule, margin.Test))
            .SelectMany(test => test.OrderBy(margin => Math.Abs(margin.RelativeDistance ?? margin.Distance)))
            .Select(margin => new NearThreshold(
                nameOf(margin.Id),
                ReviewSheet.MoveOf(forecast.Current.Contains(margin.Id), isSelected: margin.Passes),
                margin
            ))
            .ToList();

    /// <summary>The first review to choose among companies whose cut-off is still to come, or is this close.</summary>
    private Review? NextSelection(RuleBook rules, DateOnly closed) =>
        store
            .Read(db => db.Reviews.Where(review => review.IndexId == rules.Id).ToList())
            .Where(review => !review.IsOver && review.Dates.CutOff >= closed && !rules.OnlyUpdates(review.Dates.Kind))
            .MinBy(review => review.Dates.CutOff);
}
