namespace IndexPortal.Engine.Market;

/// <summary>Which way round a rate is written when it is rounded.</summary>
internal enum Quotation
{
    UnitsPerEuro,
    EurosPerUnit,
}

/// <summary>How a rule book rounds exchange rates, if it does.</summary>
/// <param name="decimals">Null if rates are used as they are delivered.</param>
internal sealed class RateRule(int? decimals, Quotation quotation, string? section)
{
    public static RateRule Unrounded { get; } = new(decimals: null, Quotation.UnitsPerEuro, section: null);

    public string? Section => section;

    /// <summary>Rules with the same one round alike.</summary>
    public (int? Decimals, bool PerEuro) Rounding => (decimals, quotation == Quotation.UnitsPerEuro);

    public double Round(double unitsPerEuro)
    {
        if (decimals is not { } places)
        {
            return unitsPerEuro;
        }

        var rounded = Decimals.Round(quotation == Quotation.UnitsPerEuro ? unitsPerEuro : 1 / unitsPerEuro, places);
        return rounded == 0
                ? throw new RefusalException(
                    $"{Section}: the exchange rate {unitsPerEuro.Plain()} is zero when rounded to {places} decimals."
                )
            : quotation == Quotation.UnitsPerEuro ? rounded
            : 1 / rounded;
    }
}
