using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>The announcements. Each is public from the moment that it is stored.</summary>
public sealed class Notices(Store store, PublicReviews reviews)
{
    /// <summary>How far after a close the next is looked for. No exchange's run of holidays is longer.</summary>
    private const int MostDaysBetweenCloses = 14;

    /// <summary>A page of announcements, the latest first.</summary>
    public Page<Announcement> List(string? indexId = null, AnnouncementKind? kind = null, int page = 1) =>
        store.Read(db =>
        {
            var notices = db
                .Announcements.Where(notice => indexId == null || notice.IndexId == indexId)
                .Where(notice => kind == null || notice.Kind == kind)
                .OrderByDescending(notice => notice.Date)
                .ThenByDescending(notice => notice.Number);
            return Page.Of(notices, page);
        });

    public Announcement? Find(int number) =>
        store.Read(db => db.Announcements.SingleOrDefault(notice => notice.Number == number));

    /// <summary>The notice that the series' next close is delayed; null if there is none, or once it is out.</summary>
    public Announcement? Delay(PublishedSeries series)
    {
        if (series is not { Last: { } last, CeasedOn: null })
        {
            return null;
        }

        var indexId = series.Index.Id;
        var keys = Enumerable
            .Range(1, MostDaysBetweenCloses)
            .Select(days => Announcer.DelayKey(indexId, last.Date.AddDays(days)))
            .ToList();
        return store.Read(db =>
            db.Announcements.Where(notice => keys.Contains(notice.Key))
                .OrderByDescending(notice => notice.Number)
                .FirstOrDefault()
        );
    }

    /// <summary>The review that a notice is about; null if there is none, or if it is being amended.</summary>
    public PublicReview? ReviewOf(Announcement notice) =>
        reviews.All(notice.IndexId).FirstOrDefault(review => review.Id == notice.ReviewId && review.IsAnnounced);
}
