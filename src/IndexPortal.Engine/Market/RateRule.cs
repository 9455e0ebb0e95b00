using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Market;

/// <summary>How a rule book rounds exchange rates, if it does.</summary>
internal sealed class RateRule(Setting? setting)
{
    private readonly int? decimals = setting?["decimals"].Whole(2, 12);
    private readonly Quotation quotation = setting?.Find("quoted_as")?.Choice<Quotation>() ?? Quotation.UnitsPerEuro;

    private enum Quotation
    {
        UnitsPerEuro,
        EurosPerUnit,
    }

    public string? Section { get; } = setting?.Section();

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
