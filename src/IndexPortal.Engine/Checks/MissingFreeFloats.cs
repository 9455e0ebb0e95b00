using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Looks for stocks that come into an index which follows share counts with a free float of 100% only because none was
/// delivered. A market without any free float is taken to be meant for full capitalisation.
/// </summary>
internal sealed class MissingFreeFloats(Quotes quotes)
{
    /// <param name="countedBy">The last date of a shares row that counts.</param>
    /// <param name="day">The first day on which the index holds them.</param>
    public IEnumerable<Finding> Among(
        IEnumerable<Security> entering,
        DateOnly countedBy,
        DateOnly day,
        Severity severity
    )
    {
        if (quotes.Rules.Actions.FollowedShares is null)
        {
            yield break;
        }

        var lacking = entering.Where(IsAssumed).ToList();
        if (lacking.Count == 0 || quotes.Market.Securities.All(IsAssumed))
        {
            yield break;
        }

        const string Fault = "it has neither a free float nor holdings, so it comes in at 100%";
        foreach (var security in lacking)
        {
            if (security.Shares.On(countedBy) is { } row)
            {
                var detail = $"{Fault} ({row.Value.Origin}). If that is wrong, deliver the row with its free float.";
                yield return new Finding(FindingKind.DoubtfulFreeFloat, severity, security.Id, day, detail)
                {
                    Evidence = Fault,
                };
            }
        }

        bool IsAssumed(Security security) => FreeFloatRule.IsAssumed(security, countedBy);
    }
}
