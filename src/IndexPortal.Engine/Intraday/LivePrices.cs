namespace IndexPortal.Engine.Intraday;

/// <summary>
/// The latest prices and rates of a day that has not closed. Where they give null, the market's own price or rate
/// stands.
/// </summary>
public sealed record LivePrices(Func<string, double?> Price, Func<string, double?> Rate);
