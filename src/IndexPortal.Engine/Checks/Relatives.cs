using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Checks;

/// <summary>The securities that have, or once had, the same ISIN or company as another.</summary>
internal sealed class Relatives(MarketData market)
{
    private readonly ILookup<string, Security> byIsin = By(SecurityRow.Isin, market);
    private readonly ILookup<string, Security> byCompany = By(SecurityRow.Company, market);

    public IEnumerable<Security> WithIsinOf(Security security) => Sharing(SecurityRow.Isin, byIsin, security);

    public bool AreRelated(Security one, Security other) => Of(one).Contains(other);

    /// <summary>
    /// The lines that a security may have taken over from, as under a new ISIN: its relatives, if it started to trade
    /// after the date and after they did. Lines that have long traded side by side rightly have the same events.
    /// </summary>
    public IEnumerable<Security> PredecessorsOf(Security security, DateOnly startedAfter)
    {
        var start = FirstClose(security);
        return start > startedAfter ? Of(security).Where(other => FirstClose(other) < start) : [];
    }

    private static DateOnly FirstClose(Security security) =>
        security.Prices.Count > 0 ? security.Prices.Date(0) : DateOnly.MaxValue;

    private static IEnumerable<string> Values(string column, Security security) =>
        security.Attributes.TryGetValue(column, out var timeline) ? timeline.Entries.Select(entry => entry.Value) : [];

    private static ILookup<string, Security> By(string column, MarketData market) =>
        market
            .Securities.SelectMany(
                security => Values(column, security),
                (security, value) => (Value: value, Security: security)
            )
            .ToLookup(pair => pair.Value, pair => pair.Security);

    private static IEnumerable<Security> Sharing(string column, ILookup<string, Security> lookup, Security security) =>
        Values(column, security).SelectMany(value => lookup[value]).Where(other => other != security).Distinct();

    private IEnumerable<Security> Of(Security security) =>
        WithIsinOf(security).Union(Sharing(SecurityRow.Company, byCompany, security));
}
