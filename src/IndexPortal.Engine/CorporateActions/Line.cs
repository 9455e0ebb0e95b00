using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>A position while the events of one open are applied to it.</summary>
/// <param name="currency">The security's currency at the previous close.</param>
/// <param name="rate">The index's currency for one unit of the security's.</param>
internal sealed class Line(Position position, double close, string currency, double rate)
{
    public Security Security => position.Security;

    public double Shares { get; set; } = position.Shares;

    public double FreeFloat { get; set; } = position.FreeFloat;

    public double Capping => position.Capping;

    /// <summary>The previous close as adjusted so far, in <see cref="Currency"/>. The rule books call it P.</summary>
    public double Close { get; set; } = close;

    /// <summary>
    /// True once <see cref="Close"/> is not what the share would trade at. An ordinary dividend or a spin-off lowers
    /// the market price, but the index takes that fall during the day and not at the open.
    /// </summary>
    public bool DiffersFromMarket { get; set; }

    /// <summary>What the events at this open have multiplied the shares by.</summary>
    public double ShareFactor { get; set; } = 1;

    /// <summary>The gross dividend to reinvest for each share, in the index's currency.</summary>
    public double Dividend { get; set; }

    /// <summary>The shares in effect that other companies handed out for nothing, before any split of them.</summary>
    public IReadOnlyList<(Security From, double Held)> CameFree { get; set; } = [];

    public string Currency => currency;

    public double Rate => rate;

    /// <summary>The shares that the index holds in effect.</summary>
    public double Held => Shares * FreeFloat * Capping;

    /// <summary>Its value in the index's currency.</summary>
    public double Value => Held * Close * rate;

    /// <summary>Adds shares at a price of their own. They have no claim to the dividends already counted.</summary>
    public void Receive(double gained, double price)
    {
        var shares = Shares + gained;
        if (price != Close)
        {
            Close = ((Close * Shares) + (price * gained)) / shares;
            DiffersFromMarket = true;
        }

        Dividend = Dividend * Shares / shares;
        Shares = shares;
    }

    /// <summary>How many shares this line needs, at its own factors, to hold so many more in effect.</summary>
    public double SharesToHold(double held) => held / (FreeFloat * Capping);

    /// <summary>Writes a price in the line's currency, like "12.5 EUR".</summary>
    public string Show(double price) => new Money(price, currency).ToString();

    public Position ToPosition() => position with { Shares = Shares, FreeFloat = FreeFloat };
}
