using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

public enum DiaryKind
{
    CutOff,
    SelectionAnnouncement,
    CompositionAnnouncement,
    Effective,
    CorporateAction,
}

/// <param name="Id">Stays when a review's dates move.</param>
/// <param name="Subject">The index's name for a review, the company's for a corporate action.</param>
/// <param name="Indices">Those that it bears on.</param>
public sealed record DiaryEntry(
    string Id,
    DateOnly Date,
    DiaryKind Kind,
    string Subject,
    string What,
    string Detail,
    IReadOnlyList<RuleBook> Indices,
    PublicReview? Review = null
)
{
    /// <summary>What the event does at that day's open, in each index that has given notice of it.</summary>
    public IReadOnlyList<DiaryTreatment> Treatments { get; init; } = [];
}

/// <param name="Notice">The number of the announcement that says so.</param>
public sealed record DiaryTreatment(RuleBook Index, string Text, int Notice, bool IsBackTested);

/// <summary>The public calendar: reviews' dates, and the constituents' announced corporate actions.</summary>
public sealed class Diary(Store store, Library library, PublicReviews reviews, Markets markets, Clock clock)
{
    /// <summary>Inclusive of both dates, in date order.</summary>
    public IReadOnlyList<DiaryEntry> Between(DateOnly from, DateOnly to, string? indexId, bool withDividends) =>
        [
            .. reviews
                .All(indexId)
                .Where(review => review.Dates.Kind != ReviewDates.LaunchKind)
                .SelectMany(Entries)
                .Where(entry => entry.Date >= from && entry.Date <= to)
                .Concat(Actions(from, to, indexId, withDividends))
                .OrderBy(entry => entry.Date)
                .ThenBy(entry => entry.Kind)
                .ThenBy(entry => entry.Subject, StringComparer.Ordinal),
        ];

    /// <summary>For subscribers: from a year before the last close, with all that is known ahead.</summary>
    public IReadOnlyList<DiaryEntry> Feed(string? indexId, bool withDividends) =>
        Between(
            (
                store.Read(db => db.Indices.Where(index => index.CeasedOn == null).Min(index => index.ClosedThrough))
                ?? clock.Today
            ).AddYears(-1),
            DateOnly.MaxValue,
            indexId,
            withDividends
        );

    private static IEnumerable<DiaryEntry> Entries(PublicReview review) =>
        from step in new (DateOnly? Date, DiaryKind Kind, string What)[]
        {
            (review.Dates.CutOff, DiaryKind.CutOff, "Cut-off"),
            (review.Dates.Announcement, DiaryKind.SelectionAnnouncement, "Selection announced"),
            (review.Dates.CompositionAnnouncement, DiaryKind.CompositionAnnouncement, "Composition announced"),
            (review.Dates.Effective, DiaryKind.Effective, "Effective after the close"),
        }
        where step.Date is not null
        select new DiaryEntry(
            Id(review.Index.Id, review.Dates.Kind, review.Dates.Serial, review.Dates.Scheduled, step.Kind),
            step.Date.GetValueOrDefault(),
            step.Kind,
            review.Index.Name,
            step.What,
            review.Name,
            [review.Index],
            review
        );

    internal static string Id(params object[] parts) => Packed.Hash(parts)[..32];

    private List<DiaryEntry> Actions(DateOnly from, DateOnly to, string? indexId, bool withDividends)
    {
        var indices = library.Indices().Where(rules => indexId is null || rules.Id == indexId).ToList();
        var market = markets.Latest();
        var today = clock.Today;
        return store.Read(db => new DiaryEvents(db, market, indices, today).Between(from, to, withDividends));
    }
}
