using System.Globalization;
using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Calendars;

/// <summary>
/// The dates of one review. It selects on the cut-off's data, fixes shares on the pricing date and goes live after the
/// effective date's close.
/// </summary>
/// <param name="Kind">The review's key in the rule book.</param>
/// <param name="Announcement">
/// The day on which the selection is announced, if the rule book has that before the composition.
/// </param>
public sealed record ReviewDates(
    string Kind,
    DateOnly CutOff,
    DateOnly? Announcement,
    DateOnly Pricing,
    DateOnly CompositionAnnouncement,
    DateOnly Effective
)
{
    /// <summary>The kind of the review that starts an index. It follows the rule book's first review.</summary>
    public const string LaunchKind = "launch";

    /// <summary>The effective date that it had before any move.</summary>
    public DateOnly Scheduled { get; init; } = Effective;

    /// <summary>The number that tells extraordinary reviews apart. It is 0 for a scheduled one.</summary>
    public int Serial { get; init; }

    /// <summary>Names the review within its index, wherever its dates move.</summary>
    [JsonIgnore]
    public string Key =>
        Serial == 0
            ? $"{Kind} {Scheduled.Iso()}"
            : string.Create(CultureInfo.InvariantCulture, $"extraordinary {Serial}");

    /// <summary>
    /// Whether the dates follow each other, so that nothing is priced or announced before it is known.
    /// </summary>
    [JsonIgnore]
    public bool AreInOrder =>
        CutOff <= Pricing
        && Pricing <= CompositionAnnouncement
        && CompositionAnnouncement <= Effective
        && (Announcement is null || (CutOff <= Announcement && Announcement <= CompositionAnnouncement));

    public override string ToString()
    {
        var announcement = Announcement is { } day ? $"announcement {day.Iso()}, " : "";
        return $"cut-off {CutOff.Iso()}, {announcement}pricing {Pricing.Iso()}, "
            + $"composition announcement {CompositionAnnouncement.Iso()}, effective {Effective.Iso()}";
    }

    /// <summary>The dates of a launch, where everything happens on one day.</summary>
    internal static ReviewDates Launch(DateOnly day) =>
        new(LaunchKind, CutOff: day, Announcement: null, Pricing: day, CompositionAnnouncement: day, Effective: day);

    /// <summary>Whether the other has the same <see cref="Key"/>. This is quicker than writing out both keys.</summary>
    internal bool IsSameReview(ReviewDates other)
    {
        if (Serial != other.Serial)
        {
            return false;
        }

        var isExtraordinary = Serial != 0;
        return isExtraordinary || (Kind == other.Kind && Scheduled == other.Scheduled);
    }

    /// <summary>Makes the error that stops this review at a section of its rule book.</summary>
    internal RefusalException Refusal(string section, string cause)
    {
        var review = Kind == LaunchKind ? "launch on" : "review effective";
        return new RefusalException($"The {review} {Effective.Iso()} stops at {section}: {cause}");
    }
}
