using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Weighting;

namespace IndexPortal.Engine.Levels;

/// <summary>A review that is past its cut-off and not yet in effect.</summary>
/// <param name="Current">The constituents at the cut-off's close.</param>
/// <param name="Selection">What it selected. This is kept only until it is priced.</param>
/// <param name="Pending">The new composition, once it is priced.</param>
/// <param name="MemoryBefore">What its pricing replaced, to go back to if it is cancelled or computed again.</param>
internal sealed record OpenReview(
    ReviewDates Dates,
    Basket Current,
    FrozenSelection? Selection = null,
    Basket? Pending = null,
    ReviewMemory? MemoryBefore = null
);
