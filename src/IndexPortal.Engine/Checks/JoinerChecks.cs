using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Looks for joiners that come in at an old close or rate. The move since then would go into the level for good,
/// although the index never held them through it.
/// </summary>
internal sealed class JoinerChecks(Quotes quotes)
{
    /// <summary>The stocks that a review has just brought in without a close of that day.</summary>
    public IEnumerable<Finding> AfterReview(IndexState before, IndexState after) =>
        from held in after.Live.Positions
        let joiner = held.Security
        where JoinerCloses.Lacks(joiner, after.Date, quotes) && !before.Live.Contains(joiner)
        where !after.Live.SpinOffs.Any(spinOff => spinOff.Child == joiner)
        let detail = $"it joins {quotes.Rules.Id} without a close of the day. {WhatStands(joiner, after.Date)}"
        select new Finding(FindingKind.MissingPrice, Severity.Warning, joiner.Id, after.Date, detail);

    /// <summary>What the members that join at the day's open lack.</summary>
    /// <param name="eve">The index's last close, at which they join.</param>
    public IEnumerable<Finding> OfNewMembers(List<Security> joiners, DateOnly eve, DateOnly day)
    {
        // One without any close is refused by the calculation.
        foreach (var joiner in joiners.Where(joiner => joiner.Prices.RowOn(eve) >= 0))
        {
            if (JoinerCloses.Lacks(joiner, eve, quotes))
            {
                yield return Stale(
                    joiner,
                    day,
                    $"it joins at the close of {eve.Iso()}, and has none. {WhatStands(joiner, eve)}"
                );
            }
            else if (RateLacking(joiner, eve) is { } currency)
            {
                yield return Stale(
                    joiner,
                    day,
                    $"it joins at the rates of {eve.Iso()}, and there is none for {currency}."
                );
            }

            if (JoinerCloses.Lacks(joiner, day, quotes))
            {
                var detail = $"it has no close on its first day in {quotes.Rules.Id}. {WhatStands(joiner, day)}";
                yield return new Finding(FindingKind.MissingPrice, Severity.Warning, joiner.Id, day, detail);
            }
        }
    }

    private static Finding Stale(Security joiner, DateOnly day, string detail) =>
        new(FindingKind.StaleJoiner, Severity.Serious, joiner.Id, day, detail);

    private static string WhatStands(Security joiner, DateOnly day)
    {
        var row = joiner.Prices.RowOn(day);
        return row < 0
            ? "Its estimate stands."
            : $"Its close of {joiner.Prices.Close(row).Plain()} from {joiner.Prices.Date(row).Iso()} stands.";
    }

    /// <summary>A currency that the joiner is converted through, and that lacks the day's rate; or null.</summary>
    private string? RateLacking(Security joiner, DateOnly day)
    {
        var own = Currencies.Major(joiner.CurrencyOn(day));
        var ofIndex = Currencies.Major(quotes.Rules.Currency);
        if (own == ofIndex || !EuronextCalendar.Instance.IsTradingDay(day))
        {
            return null;
        }

        string[] needed = [own, ofIndex];
        return Array.Find(needed, currency => currency != Currencies.Euro && !quotes.Market.HasRateOf(currency, day));
    }
}
