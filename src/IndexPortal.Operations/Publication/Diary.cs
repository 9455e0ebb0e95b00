using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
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
public sealed record DiaryEntry(string Id, DateOnly Date, DiaryKind Kind, string Subject, string What, string Detail, IReadOnlyList<RuleBook> Indices, PublicReview? Review = null);

/// <summary>The public calendar: reviews' dates, and the constituents' announced corporate actions.</summary>
public sealed class Diary(Store store, Library library, PublicReviews reviews, Markets markets, Clock clock)
{
    /// <summary>Inclusive of both dates, in date order.</summary>
    public IReadOnlyList<DiaryEntry> Between(DateOnly from, DateOnly to, string? indexId, bool withDividends) =>
    [
        .. reviews.All(indexId).Where(review => review.Dates.Kind != ReviewDates.LaunchKind).SelectMany(Entries).Where(entry => entry.Date >= from && entry.Date <= to)
            .Concat(Actions(from, to, indexId, withDividends)).OrderBy(entry => entry.Date).ThenBy(entry => entry.Kind).ThenBy(entry => entry.Subject, StringComparer.Ordinal),
    ];

    /// <summary>For subscribers: from a year before the last close, with all that is known ahead.</summary>
    public IReadOnlyList<DiaryEntry> Feed(string? indexId, bool withDividends) =>
        Between((store.Read(db => db.Indices.Where(index => index.CeasedOn == null).Min(index => index.ClosedThrough)) ?? clock.Today).AddYears(-1), DateOnly.MaxValue, indexId, withDividends);

    private static IEnumerable<DiaryEntry> Entries(PublicReview review) =>
        from step in new (DateOnly? Date, DiaryKind Kind, string What)[]
        {
            (review.Dates.CutOff, DiaryKind.CutOff, "Cut-off"), (review.Dates.Announcement, DiaryKind.SelectionAnnouncement, "Selection announced"),
            (review.Dates.CompositionAnnouncement, DiaryKind.CompositionAnnouncement, "Composition announced"), (review.Dates.Effective, DiaryKind.Effective, "Effective after the close"),
        }
        where step.Date is not null
        select new DiaryEntry(
            Id(review.Index.Id, review.Dates.Kind, review.Dates.Serial, review.Dates.Scheduled, step.Kind), step.Date.GetValueOrDefault(), step.Kind, review.Index.Name, step.What, review.Name, [review.Index], review);

    private static string Id(params object[] parts) => Packed.Hash(parts)[..32];

    /// <summary>An event is public from its announcement date or, without one, from its own date.</summary>
    private List<DiaryEntry> Actions(DateOnly from, DateOnly to, string? indexId, bool withDividends)
    {
        var (today, indices) = (clock.Today, library.Indices().Where(rules => indexId is null || rules.Id == indexId).ToList());
        var days = markets.Latest().Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Date >= from && action.Date <= to && (action.Date <= today || action.Terms.Announced <= today) && (withDividends || action.Type != ActionType.Dividend))
            .GroupBy(action => action.Date);
        var ceased = store.Read(db => db.Indices.ToDictionary(index => index.Id, index => index.CeasedOn));
        return store.Read(db => days.SelectMany(day =>
        {
            var held = indices.Where(rules => !(ceased[rules.Id] <= day.Key))
                .SelectMany(rules => Calculations.DayOn(db, rules.Id, day.Key.AddDays(-1))?.Constituents ?? [], (rules, one) => (one.Id, rules)).ToLookup(pair => pair.Id, pair => pair.rules);
            return day.Where(action => held.Contains(action.Security.Id)).GroupBy(action => (action.Security, action.Type)).Select(same => new DiaryEntry(
                Id(same.Key.Security.Id, same.Key.Type, day.Key), day.Key, DiaryKind.CorporateAction, same.Key.Security.NameOn(day.Key), same.Key.Type.Name().Replace('_', ' '),
                string.Join("; ", same.Select(action => action.DescribeTerms())), [.. held[same.Key.Security.Id]]));
        }).ToList());
    }
}
