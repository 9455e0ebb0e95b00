using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Checks;

/// <summary>Looks for one security under two ids, which an index would take in twice.</summary>
internal sealed class ListingCheck(Relatives relatives, RowFinder rowFinder)
{
    public void Run(Security security, CheckWindow window, List<Finding> findings)
    {
        foreach (var other in relatives.WithIsinOf(security))
        {
            // Each pair is reported once, under the id that started to trade later.
            if (security.Prices.Count == 0 || other.Prices.Count == 0 || !StartedLater(security, other))
            {
                continue;
            }

            var start = security.Prices.Date(0);
            var firstUsed = start > window.FirstDay ? start : window.FirstDay;
            var areBothListed = security.LeftBy(firstUsed) is null && other.LeftBy(firstUsed) is null;
            var overlap = start <= window.Through && start <= LastClose(other);
            if (!areBothListed || !overlap || AreLinesOfOneCompany(security, other, start))
            {
                continue;
            }

            var evidence = $"it has the same ISIN as {other.Id}, and both have closes";
            var detail =
                $"{evidence} ({rowFinder.OfSecurity(security)}), so an index can take it in twice. "
                + "Keep one id and make the other its alias; give listings on two markets the same 'company'.";
            findings.Add(
                new Finding(FindingKind.ListedTwice, Severity.Serious, security.Id, start, detail)
                {
                    Evidence = evidence,
                }
            );
        }
    }

    private static bool StartedLater(Security security, Security other) =>
        security.Prices.Date(0) == other.Prices.Date(0)
            ? security.Key > other.Key
            : security.Prices.Date(0) > other.Prices.Date(0);

    private static DateOnly LastClose(Security security) => security.Prices.Date(security.Prices.Count - 1);

    /// <summary>
    /// Whether the two are one company's listings on two markets. That is no fault: reviews keep only the main line.
    /// </summary>
    private static bool AreLinesOfOneCompany(Security one, Security other, DateOnly day)
    {
        var isOneCompany =
            one.AttributeOn(SecurityRow.Company, day) is { } company
            && company == other.AttributeOn(SecurityRow.Company, day);
        var isOneMarket =
            one.CurrencyOn(day) == other.CurrencyOn(day)
            && one.AttributeOn(SecurityRow.Country, day) == other.AttributeOn(SecurityRow.Country, day)
            && one.AttributeOn(SecurityRow.Exchange, day) == other.AttributeOn(SecurityRow.Exchange, day);
        return isOneCompany && !isOneMarket;
    }
}
