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
        var name = market.Find(request.Ruling.Id ?? "")?.NameOn(clock.Today);
        db.Announce(
            clock,
            new AnnouncementDraft(
                rules.Id,
                AnnouncementKind.Exception,
                $"exception {request.Id} {request.Basis}",
                $"{rules.Name}: specific treatment of {name}",
                [$"The supervisor approved an exception to §{request.Ruling.Section}: {request.Ruling.Describe()}."]
            )
        );
    }
}
