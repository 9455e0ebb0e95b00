using System.Globalization;
using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Calendars;

/// <summary>A review selects on the cut-off's data, fixes shares on the pricing date and goes live after the effective date's close.</summary>
/// <param name="Kind">The review's key in the rule book.</param>
/// <param name="Announcement">Of the selection, where the rule book announces it before the composition.</param>
public sealed record ReviewDates(
    string Kind,
    DateOnly CutOff,
    DateOnly? Announcement,
    DateOnly Pricing,
    DateOnly CompositionAnnouncement,
    DateOnly Effective
)
{
    public const string LaunchKind = "launch";

    /// <summary>The effective date that it had before any move.</summary>
    public DateOnly Scheduled { get; init; } = Effective;

    /// <summary>Tells extraordinary reviews apart; 0 for a scheduled one.</summary>
    public int Serial { get; init; }

    /// <summary>Names the review within its index, wherever its dates move.</summary>
    [JsonIgnore]
    public string Key =>
        Serial == 0
            ? $"{Kind} {Scheduled.Iso()}"
            : string.Create(CultureInfo.InvariantCulture, $"extraordinary {Serial}");

    /// <summary>Nothing is priced or announced before it is known.</summary>
    [JsonIgnore]
    public bool AreInOrder =>
        CutOff <= Pricing
        && Pricing <= CompositionAnnouncement
        && CompositionAnnouncement <= Effective
        && !(Announcement < CutOff || Announcement > CompositionAnnouncement);

    public override string ToString() =>
        $"cut-off {CutOff.Iso()}, {(Announcement is { } day ? $"announcement {day.Iso()}, " : "")}pricing {Pricing.Iso()}, composition announcement {CompositionAnnouncement.Iso()}, effective {Effective.Iso()}";

    internal static ReviewDates Launch(DateOnly day) => new(LaunchKind, day, null, day, day, day);

    /// <summary>It has the same <see cref="Key"/>.</summary>
    internal bool IsSameReview(ReviewDates other) =>
        Serial == other.Serial && (Serial != 0 || (Kind == other.Kind && Scheduled == other.Scheduled));

    internal RefusalException Refusal(string section, string cause) =>
        new(
            $"The {(Kind == LaunchKind ? "launch on" : "review effective")} {Effective.Iso()} stops at {section}: {cause}"
        );
}
