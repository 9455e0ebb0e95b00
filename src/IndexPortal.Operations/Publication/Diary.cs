using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>What an entry of the public calendar marks. The entries of one day come in this order.</summary>
public enum DiaryKind
{
    CutOff,
    SelectionAnnouncement,
    CompositionAnnouncement,
    Effective,
    CorporateAction,
}

/// <summary>One entry of the public calendar.</summary>
/// <param name="Id">Names the entry for subscribers. It stays when a review's dates move.</param>
/// <param name="Subject">The index's name for a review, the company's for a corporate action.</param>
/// <param name="Indices">The indices that it bears on.</param>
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

/// <summary>What an event does in one index, in words.</summary>
/// <param name="Notice">The number of the announcement that says so.</param>
public sealed record DiaryTreatment(RuleBook Index, string Text, int Notice, bool IsBackTested);

/// <summary>The public calendar: reviews' dates, and the constituents' announced corporate actions.</summary>
public sealed class Diary(Store store, Library library, PublicReviews reviews, Markets markets, Clock clock)
{
    /// <summary>How many characters of a hash make an entry's id.</summary>
    private const int IdLength = 32;

    /// <summary>The entries in date order, inclusive of both dates.</summary>
    /// <param name="indexId">Null for all indices.</param>
    public IReadOnlyList<DiaryEntry> Between(DateOnly from, DateOnly to, string? indexId, bool withDividends)
    {
        var ofReviews = reviews
            .All(indexId)
            .Where(review => review.Dates.Kind != ReviewDates.LaunchKind)
            .SelectMany(EntriesOf)
            .Where(entry => entry.Date >= from && entry.Date <= to);
        var ofEvents = Events(from, to, indexId, withDividends);
        return ofReviews
            .Concat(ofEvents)
            .OrderBy(entry => entry.Date)
            .ThenBy(entry => entry.Kind)
            .ThenBy(entry => entry.Subject, StringComparer.Ordinal)
            .ToList();
    }

    /// <summary>The entries for subscribers: from a year before the last close, with all that is known ahead.</summary>
    public IReadOnlyList<DiaryEntry> Feed(string? indexId, bool withDividends)
    {
        var lastClose = store.Read(db =>
            db.Indices.Where(index => index.CeasedOn == null).Min(index => index.ClosedThrough)
        );
        var from = (lastClose ?? clock.Today).AddYears(-1);
        return Between(from, DateOnly.MaxValue, indexId, withDividends);
    }

    /// <summary>Makes an entry's id from the things that identify it.</summary>
    internal static string Id(params object[] parts) => Packed.Hash(parts)[..IdLength];

    private static IEnumerable<DiaryEntry> EntriesOf(PublicReview review)
    {
        var dates = review.Dates;
        yield return Entry(review, dates.CutOff, DiaryKind.CutOff, "Cut-off");
        if (dates.Announcement is { } selection)
        {
            yield return Entry(review, selection, DiaryKind.SelectionAnnouncement, "Selection announced");
        }

        var composition = dates.CompositionAnnouncement;
        yield return Entry(review, composition, DiaryKind.CompositionAnnouncement, "Composition announced");
        yield return Entry(review, dates.Effective, DiaryKind.Effective, "Effective after the close");
    }

    private static DiaryEntry Entry(PublicReview review, DateOnly date, DiaryKind kind, string what)
    {
        var id = Id(review.Index.Id, review.Dates.Kind, review.Dates.Serial, review.Dates.Scheduled, kind);
        return new DiaryEntry(id, date, kind, review.Index.Name, what, review.Name, [review.Index], review);
    }

    private List<DiaryEntry> Events(DateOnly from, DateOnly to, string? indexId, bool withDividends)
    {
        var indices = library.Indices().Where(rules => indexId is null || rules.Id == indexId).ToList();
        var market = markets.Latest();
        var today = clock.Today;
        return store.Read(db => new DiaryEvents(db, market, indices, today).Between(from, to, withDividends));
    }
}
