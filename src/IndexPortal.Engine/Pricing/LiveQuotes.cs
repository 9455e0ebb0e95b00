namespace IndexPortal.Engine.Pricing;

/// <summary>The prices and rates of a day that has not closed yet.</summary>
/// <param name="Price">A security's latest trade, by its id; null if it has not traded.</param>
/// <param name="Rate">A currency's latest quote, in units per euro; null if there is none.</param>
internal sealed record LiveQuotes(DateOnly Day, Func<string, double?> Price, Func<string, double?> Rate);
