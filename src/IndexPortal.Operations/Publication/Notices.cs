using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>The announcements. Each is public from the moment that it is stored.</summary>
public sealed class Notices(Store store, PublicReviews reviews)
{
    /// <summary>The latest first.</summary>
    public Page<Announcement> List(string? indexId = null, AnnouncementKind? kind = null, int page = 1) => store.Read(db => Page.Of(
        db.Announcements.Where(notice => (indexId == null || notice.IndexId == indexId) && (kind == null || notice.Kind == kind))
            .OrderByDescending(notice => notice.Date).ThenByDescending(notice => notice.Number),
        page));

    public Announcement? Find(int number) => store.Read(db => db.Announcements.SingleOrDefault(notice => notice.Number == number));

    /// <summary>Null if it is about no review, or if that one is being amended.</summary>
    public PublicReview? ReviewOf(Announcement notice) => reviews.All(notice.IndexId).FirstOrDefault(review => review.Id == notice.ReviewId && review.IsAnnounced);
}
