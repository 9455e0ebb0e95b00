using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>What a company's events should do to its share count, for the <see cref="ShareCountChecks"/>.</summary>
internal sealed class ShareCountEvents(Quotes quotes)
{
    /// <summary>A count that misses a split of less than this part is not worth a finding.</summary>
    private const double LeastSplit = 0.04;

    /// <summary>How far from an event's date a vendor's count may show it.</summary>
    public const int VendorLagDays = 90;

    /// <summary>
    /// Ordinary changes are as large as a small bonus issue, so only a near-exact match points to one.
    /// </summary>
    private const double SmallSplitTolerance = 0.0005;

    private const double LargeSplitTolerance = 0.1;

    /// <summary>Ordinary changes are seldom this large, so from here a rough match points to the event.</summary>
    private const double MediumSplit = 1.2;

    /// <summary>A rough match is within this part of the event's effect.</summary>
    private const double RoughPart = 0.2;

    private readonly Lazy<ILookup<Security?, CorporateAction>> shareBidsByBuyer = new(() =>
        quotes
            .Market.Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Type == ActionType.Bid && action.Other is not null)
            .ToLookup(action => action.Other)
    );

    /// <summary>Whether an event changes the count by enough to be worth a finding.</summary>
    public static bool IsWorthChecking(double split) => split != 1 && !Ratios.AreClose(split, 1, LeastSplit);

    /// <summary>How near a count must come to what a split gives, for the two to be taken as a match.</summary>
    public double ToleranceFor(double split)
    {
        if (Ratios.IsJump(split, quotes.Rules.Checks.ShareMove))
        {
            return LargeSplitTolerance;
        }

        var size = Ratios.Factor(split, 1);
        return Decimals.Below(size, MediumSplit)
            ? SmallSplitTolerance
            : Math.Min(LargeSplitTolerance, (size - 1) * RoughPart);
    }

    /// <summary>How many shares one share becomes. Rights count only if the index adds their shares.</summary>
    public double ShareFactor(CorporateAction action)
    {
        if (action.Type != ActionType.Rights)
        {
            return action.SplitFactor;
        }

        // Shares that are not fungible are listed apart, and so are not in the count.
        var isAdded = action.Terms.Fungible && quotes.Rules.Actions.TakesUp(action) && HasValue(action);
        return isAdded ? 1 + action.Ratio : 1;
    }

    /// <summary>
    /// Whether events other than splits explain a count. One can undo a split or look like one, as a tender for a third
    /// undoes 3 for 2.
    /// </summary>
    public bool FitsOtherEvents(Security security, SharesRow earlier, SharesRow row, double expected, double tolerance)
    {
        var nearest = Nearest(security, earlier, row, expected);
        return nearest != expected && Ratios.AreClose(row.Shares, nearest, tolerance);
    }

    /// <summary>
    /// The count nearest to the row's that rights issues, buy-backs and shares paid for other companies can give.
    /// </summary>
    public double Nearest(Security security, SharesRow earlier, SharesRow row, double expected)
    {
        var since = DateOnly.FromDayNumber(Math.Min(earlier.Date.DayNumber, row.Date.DayNumber - VendorLagDays));
        var least = expected;
        var most = expected;
        foreach (var (_, action) in security.Actions.Between(since, row.Date))
        {
            if (action.Type == ActionType.Rights)
            {
                most *= 1 + action.Ratio;
            }
            else if (action.Type == ActionType.Tender)
            {
                least *= 1 - action.Part;
            }
        }

        foreach (var bid in shareBidsByBuyer.Value[security].Where(bid => bid.Date > since && bid.Date <= row.Date))
        {
            if (bid.Security.SharesOn(bid.Date) is { } targetShares)
            {
                most += targetShares * bid.Ratio * security.SplitFactor(bid.Date, row.Date);
            }
        }

        return Math.Clamp(row.Shares, least, most);
    }

    private bool HasValue(CorporateAction rights)
    {
        var security = rights.Security;
        var eve = rights.Date.AddDays(-1);
        try
        {
            var close = quotes.FindClose(security, eve) / security.SplitFactor(eve, rights.Date);
            return close is not null
                && new ExPrices(quotes, security.CurrencyOn(eve)).RightsHaveValue(rights, close.Value);
        }
        catch (RefusalException)
        {
            // The check on its terms reports what is missing.
            return false;
        }
    }
}
