using IndexPortal.Engine.Market;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>
/// The part of <see cref="Disclosure"/> that says which securities the public may know of. One that is in the data but
/// has never traded can give a listing or a spin-off away.
/// </summary>
internal static class PublicSecurities
{
    /// <summary>The ids of those that have had a close by today, or that a public spin-off hands out.</summary>
    public static HashSet<string> Ids(PortalDb db, MarketData market, DateOnly today)
    {
        var doubts = new Doubts(db);
        var traded = market.Securities.Where(security => security.Prices.RowOn(today) >= 0);
        var spunOff = market
            .Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Type == ActionType.SpinOff && IsPublic(action, doubts, today))
            .Select(action => action.Other)
            .OfType<Security>();
        return [.. traded.Concat(spunOff).Select(security => security.Id)];
    }

    /// <summary>
    /// Without a date of announcement, an event counts from its own date. One in doubt waits until then.
    /// </summary>
    private static bool IsPublic(CorporateAction action, Doubts doubts, DateOnly today)
    {
        var isAnnounced = (action.Terms.Announced ?? action.Date) <= today;
        return isAnnounced && (action.Date < today || !doubts.Cover(action));
    }
}
