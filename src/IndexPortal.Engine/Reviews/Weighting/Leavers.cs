using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// Deals with the companies that get a bid or a removal between a review's cut-off and its pricing date.
/// </summary>
internal static class Leavers
{
    /// <summary>Takes them out of the picks and the reserve. A pick that is dropped is not replaced.</summary>
    /// <exception cref="RefusalException">If no pick is left.</exception>
    public static void DropFrom(Portfolio portfolio)
    {
        var hasDropped = false;
        foreach (var pick in portfolio.Picks)
        {
            if (DecisionToDrop(pick.Security, portfolio) is { } decision)
            {
                portfolio.Decisions.Add(decision);
                hasDropped = true;
            }
        }

        if (hasDropped)
        {
            portfolio.Picks.RemoveAll(pick => HasLeft(pick.Security, portfolio));
        }

        portfolio.Reserve.RemoveAll(security => HasLeft(security, portfolio));
        if (portfolio.Picks.Count == 0)
        {
            throw portfolio.Refusal("every selected company has a bid or removal by the pricing date.");
        }
    }

    private static bool HasLeft(Security security, Portfolio portfolio) =>
        security.LeftBy(portfolio.Dates.Pricing) is not null || RemovalOf(security, portfolio) is not null;

    private static Decision? DecisionToDrop(Security security, Portfolio portfolio)
    {
        var pricing = portfolio.Dates.Pricing;
        if (security.LeftBy(pricing) is { } exit)
        {
            return Dropped($"has a {exit.Type.Name()} dated {exit.Date.Iso()}", portfolio.Section);
        }

        if (RemovalOf(security, portfolio) is { } ruling)
        {
            return Dropped($"{ruling.Reference} removes it from {ruling.Date?.Iso()}", ruling.Rule);
        }

        return null;

        Decision Dropped(string cause, string section)
        {
            var text = $"it was selected, but {cause}, by the pricing date {pricing.Iso()}; it is not replaced";
            return new Reason(text).For(security, Outcome.Excluded, section);
        }
    }

    /// <summary>
    /// The exception that removes the company by the pricing date. One that expired before the cut-off does not count,
    /// and leaves the company a candidate like any other.
    /// </summary>
    private static Ruling? RemovalOf(Security security, Portfolio portfolio)
    {
        var ruling = portfolio.Quotes.Directions.For(RulingKind.RemovalTerms, security, portfolio.Dates.CutOff);
        return ruling is not null && ruling.Date <= portfolio.Dates.Pricing ? ruling : null;
    }
}
