using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Exceptions;

/// <summary>Words the announcement of an exception. The reason for it is never published.</summary>
internal static class ExceptionAnnouncements
{
    public static void AnnounceException(
        this PortalDb db,
        Clock clock,
        RuleBook rules,
        ExceptionRequest request,
        MarketData market
    )
    {
        var ruling = request.Ruling;
        var name = market.Find(ruling.Id ?? "")?.NameOn(clock.Today);
        var key = $"exception {request.Id} {request.Basis}";
        var title = $"{rules.Name}: specific treatment of {name}";
        var body = $"The supervisor approved an exception to §{ruling.Section}: {ruling.Describe()}.";
        db.Announce(clock, new AnnouncementDraft(rules.Id, AnnouncementKind.Exception, key, title, [body]));
    }
}
