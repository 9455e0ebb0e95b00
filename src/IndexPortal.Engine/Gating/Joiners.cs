using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Gating;

/// <summary>
/// The gate's view of the stocks that a review is bringing in. They are not in the day's level, but their events until
/// the effective date fix their shares, and their closes on that date fix the divisor of every later level.
/// </summary>
internal static class Joiners
{
    /// <summary>The weight that a security is to have in a coming composition; 0 if it is in none.</summary>
    public static double WeightOf(Security security, ProposedClose close)
    {
        var before = close.Before.Reviews.Select(review => WeightIn(review, security, close, close.Before.Date));
        var after = close.After.Reviews.Select(review => WeightIn(review, security, close, close.Day));
        return before.Concat(after).DefaultIfEmpty(0).Max();
    }

    /// <summary>Whether a review that brings the security in takes effect after this close.</summary>
    public static bool JoinsTonight(Security security, ProposedClose close) =>
        close.After.Reviews.Any(review =>
            review.Dates.Effective == close.Day && review.Pending?.Contains(security) == true
        );

    /// <summary>Whether this close fixes the security's shares in a review that has selected it.</summary>
    public static bool IsPricedTonight(Security security, ProposedClose close) =>
        close.After.Reviews.Any(review =>
            review.Dates.Pricing == close.Day && review.Selection?.Selected.Contains(security) == true
        );

    /// <summary>
    /// Waits for an exchange on which only tonight's joiners trade. It also holds an effective date's close if too much
    /// of what joins has no close of that day.
    /// </summary>
    public static void TestCloses(ProposedClose close, List<GateCause> causes)
    {
        if (close.After.Reviews.Count > 0 || close.Quotes.Rules.Actions.FollowedIndex is not null)
        {
            AwaitExchanges(close, causes);
        }

        for (var index = 0; index < close.After.Reviews.Count; index++)
        {
            var review = close.After.Reviews[index];
            if (review.Dates.Effective == close.Day && review.Pending is { } pending)
            {
                TestCloses(pending, close, causes);
            }
        }
    }

    /// <summary>An exchange on which constituents trade is awaited for their sake, so it is passed over here.</summary>
    private static void AwaitExchanges(ProposedClose close, List<GateCause> causes)
    {
        var byExchange = Tonight(close)
            .Where(joiner => JoinerCloses.Lacks(joiner, close.Day, close.Quotes))
            .GroupBy(joiner => joiner.ExchangeOn(close.Day))
            .Where(joiners => !causes.Exists(cause => cause.Test == GateTest.Closes && cause.Subject == joiners.Key))
            .OrderBy(joiners => joiners.Key, StringComparer.Ordinal);
        foreach (var joiners in byExchange.ToList())
        {
            var venue = new Venue(joiners.Key, []);
            if (!venue.Trading(close.Market, close.Day).Any())
            {
                var weight = joiners.Sum(joiner => WeightOf(joiner, close));
                var text =
                    $"No close has come from {venue.Name}, for what joins the index at this close: "
                    + $"{Words.Some(joiners.Select(joiner => joiner.Id))}. "
                    + "If it was shut, add the day to the holidays table.";
                causes.Add(new GateCause(GateTest.Closes, venue.Code, weight, Limit: null, text));
            }
        }
    }

    /// <summary>What joins at this close: by a review, priced or not yet, or as a member from the next open.</summary>
    private static IEnumerable<Security> Tonight(ProposedClose close)
    {
        var live = close.After.Live;
        var byReviews = close.After.Reviews.Where(review => review.Dates.Effective == close.Day).SelectMany(StocksOf);
        var members = JoinerCloses.NewMembers(close.Quotes, live, close.Day, close.Quotes.Calendar.Next(close.Day));
        return byReviews.Union(members).Where(security => !live.Contains(security));
    }

    /// <summary>The stocks that a review puts into effect, without spun-off companies that do not trade yet.</summary>
    private static IEnumerable<Security> StocksOf(OpenReview review)
    {
        if (review.Pending is not { } pending)
        {
            return review.Selection?.Selected ?? [];
        }

        return pending
            .Positions.Select(held => held.Security)
            .Except(pending.SpinOffs.Select(spinOff => spinOff.Child));
    }

    private static void TestCloses(Basket pending, ProposedClose close, List<GateCause> causes)
    {
        var stale = Array.FindAll(pending.Positions, joiner => LacksClose(joiner, close));
        if (stale.Length == 0)
        {
            return;
        }

        var staleValue = stale.Sum(joiner => joiner.ValueOn(close.Quotes, close.Day));
        var weight = staleValue / pending.Value(close.Quotes, close.Day);
        StaleCloses.Test(stale, weight, "the composition that takes effect tonight", close, causes);
    }

    private static bool LacksClose(Position joiner, ProposedClose close)
    {
        var security = joiner.Security;
        if (security.Prices.HasClose(close.Day) || close.After.Live.Contains(security))
        {
            return false;
        }

        var isShut = close.Market.Exchanges.IsOpen(security.ExchangeOn(close.Day), close.Day) == false;
        return !isShut && close.NeedsClose(joiner);
    }

    /// <summary>Until a review is priced its weights are not known, so each stock counts as an average one.</summary>
    private static double WeightIn(OpenReview review, Security security, ProposedClose close, DateOnly day)
    {
        if (review.Pending is { } pending)
        {
            var position = pending.Find(security);
            return position is null ? 0 : position.ValueOn(close.Quotes, day) / pending.Value(close.Quotes, day);
        }

        var selected = review.Selection?.Selected ?? [];
        return selected.Contains(security) ? 1.0 / selected.Count : 0;
    }
}
