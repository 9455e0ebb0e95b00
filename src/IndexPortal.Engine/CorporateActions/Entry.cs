using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>What one event did to one security at an open.</summary>
/// <param name="Rule">The section of the rule book that was applied.</param>
/// <param name="ValueChange">The change in value, in the index's currency. It is what moves the divisor.</param>
internal sealed record Entry(Security Security, string Type, string Rule, string Detail, double ValueChange);
