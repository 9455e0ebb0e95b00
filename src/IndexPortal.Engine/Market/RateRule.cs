namespace IndexPortal.Engine.Market;

/// <summary>How a rule book rounds exchange rates, if it does.</summary>
/// <param name="decimals">The decimals that are kept, or null if rates are used as they are delivered.</param>
internal sealed class RateRule(int? decimals, Quotation quotation, string? section)
{
    public static RateRule Unrounded { get; } = new(decimals: null, Quotation.UnitsPerEuro, section: null);

    public string? Section => section;

    /// <summary>All that decides how it rounds, so that rules which round alike can share their results.</summary>
    public (int? Decimals, bool PerEuro) Rounding => (decimals, quotation == Quotation.UnitsPerEuro);

    /// <summary>
    /// Rounds a rate the way round that the rule book quotes it. The result is in units per euro again.
    /// </summary>
    public double Round(double unitsPerEuro)
    {
        if (decimals is not { } places)
        {
            return unitsPerEuro;
        }

        var isPerEuro = quotation == Quotation.UnitsPerEuro;
        var rounded = Decimals.Round(isPerEuro ? unitsPerEuro : 1 / unitsPerEuro, places);
        if (rounded == 0)
        {
            throw new RefusalException(
                $"{Section}: the exchange rate {unitsPerEuro.Plain()} is zero when rounded to {places} decimals."
            );
        }

        return isPerEuro ? rounded : 1 / rounded;
    }
}
