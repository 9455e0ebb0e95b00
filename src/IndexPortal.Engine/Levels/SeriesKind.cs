namespace IndexPortal.Engine.Levels;

/// <summary>The formulas that a series can have.</summary>
public enum SeriesKind
{
    /// <summary>Follows prices only. Ordinary dividends are not reinvested.</summary>
    Price,

    /// <summary>Reinvests dividends after withholding tax.</summary>
    Net,

    /// <summary>Reinvests dividends in full.</summary>
    Gross,

    /// <summary>Follows another series, less a yearly charge.</summary>
    Decrement,

    /// <summary>Follows another series, with its foreign currencies sold forward.</summary>
    Hedged,

    /// <summary>Takes a multiple of another series' daily move, with interest. A negative one makes it short.</summary>
    Leveraged,

    /// <summary>Follows another series, less the interest on its level.</summary>
    ExcessReturn,

    /// <summary>Follows another series in another currency, unhedged.</summary>
    Converted,
}
