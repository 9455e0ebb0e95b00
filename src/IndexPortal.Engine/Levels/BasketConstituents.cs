using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>Shows a basket in the form that is published.</summary>
internal static class BasketConstituents
{
    /// <summary>Each position with its close, rate and weight on that day.</summary>
    public static IReadOnlyList<Constituent> Constituents(this Basket basket, Quotes quotes, DateOnly date) =>
        new Valuation(basket, quotes, date).Constituents;
}
