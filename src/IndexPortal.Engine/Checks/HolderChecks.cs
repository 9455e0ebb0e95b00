using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Warns where the rule book, followed to the letter on the data that there is, gives the index something else
/// than a holder has. Better data or an exception mends each case.
/// </summary>
internal sealed class HolderChecks(Quotes quotes)
{
    public IEnumerable<Finding> Run(IndexState state, DateOnly day)
    {
        foreach (var update in state.ShareUpdates)
        {
            if (update.From > state.Date && UndoesRights(update.Security, update.From) is { } finding)
            {
                yield return finding;
            }
        }

        foreach (var finding in FrozenDividends(state, day))
        {
            yield return finding;
        }
    }

    /// <summary>
    /// Finds a share update from a count that is older than a rights issue. A count follows splits but not rights
    /// issues, so it takes the new shares out again.
    /// </summary>
    private Finding? UndoesRights(Security security, DateOnly from)
    {
        var eve = quotes.Calendar.Previous(from);
        if (security.Shares.On(eve) is not { } count)
        {
            return null;
        }

        foreach (var (date, action) in security.Actions.Between(count.Date, eve))
        {
            if (action.Type == ActionType.Rights && quotes.Rules.Actions.TakesUp(action))
            {
                var detail =
                    $"its shares are updated from the count of {count.Date.Iso()}, which is older than the "
                    + $"rights issue of {date.Iso()}. If new shares were issued, deliver the count with them.";
                return new Finding(FindingKind.ShareCountOutOfStep, Severity.Warning, security.Id, from, detail);
            }
        }

        return null;
    }

    /// <summary>
    /// Finds dividends of shares that are not trading. A close that stands still does not fall by the dividend, so the
    /// return series have it twice.
    /// </summary>
    private List<Finding> FrozenDividends(IndexState state, DateOnly day)
    {
        var findings = new List<Finding>();
        foreach (var (date, action) in quotes.Market.Actions.Between(state.Date, day))
        {
            var security = action.Security;
            if (action.Type == ActionType.Dividend && IsFrozen(security, day) && IsHeldThrough(state, security, day))
            {
                var detail =
                    $"its dividend of {date.Iso()} is reinvested while its last close stands and still "
                    + "includes it. Set its price, or its exit price, without the dividend.";
                findings.Add(new Finding(FindingKind.StalePrice, Severity.Warning, security.Id, day, detail));
            }
        }

        return findings;
    }

    /// <summary>
    /// Whether the index holds the share through the open. One that leaves then, at its last close, gets no dividend.
    /// </summary>
    private bool IsHeldThrough(IndexState state, Security security, DateOnly day) =>
        state.Live.Find(security) is not null
        && !Departures.IsLeaving(security, new OpeningBook(quotes, state.Live, state.Date, day));

    private static bool IsFrozen(Security security, DateOnly day)
    {
        if (security.SuspensionOn(day) is not null)
        {
            return true;
        }

        var row = security.Prices.RowOn(day);
        return security.LeftBy(day) is not null && row >= 0 && security.Prices.Date(row) < day;
    }
}
