using System.Runtime.CompilerServices;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Pricing;

/// <summary>
/// What an index holds of one constituent. It is stored as JSON, so what follows from it is given by methods and not by
/// properties.
/// </summary>
/// <param name="FreeFloat">The free float factor, from 0 to 1.</param>
/// <param name="Capping">The capping factor.</param>
internal sealed record Position(Security Security, double Shares, double FreeFloat, double Capping)
{
    /// <summary>Its value at a price that is in the index's currency.</summary>
    public double ValueAt(double price) => Held() * price;

    /// <summary>Its value at a day's close, in the index's currency.</summary>
    public double ValueOn(Quotes quotes, DateOnly date) => ValueAt(quotes.Price(Security, date));

    /// <summary>The shares that the index holds in effect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Held() => Shares * FreeFloat * Capping;
}
