using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.Labels;

/// <summary>What the label monitor needs of an index's history.</summary>
/// <param name="Reviews">The reviews in order, starting with the launch. There must be at least that one.</param>
/// <param name="Load">Gives what one of those reviews decided.</param>
/// <param name="HeldOn">
/// Gives the constituents after the last close on or before a day, at that close's weights. Null if there was none.
/// </param>
/// <param name="ClosedThrough">The index's last close.</param>
public sealed record IndexPast(
    IReadOnlyList<ReviewDates> Reviews,
    Func<ReviewDates, LabelReview> Load,
    Func<DateOnly, IReadOnlyList<Constituent>?> HeldOn,
    DateOnly ClosedThrough
);
