using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Levels;

/// <summary>The next thing that an index has to do, and the day whose close it needs.</summary>
public sealed record Work(WorkKind Kind, DateOnly Date, ReviewDates? Review = null);
