namespace IndexPortal.Engine.Market;

/// <summary>
/// An amount in a currency. Its number can only be had by naming the currency that it is wanted in,
/// so it cannot be added to a close, or compared with one, without being converted.
/// </summary>
internal readonly struct Money(double amount, string currency)
{
    public string Currency => currency;

    /// <summary>The number in another currency, at that day's spot rates. An amount of zero needs no rate.</summary>
    public double In(string wanted, ICurrencyConverter rates, DateOnly ratesOn) =>
        amount == 0 ? 0 : rates.Convert(amount, currency, wanted, ratesOn);

    /// <summary>
    /// The number in another currency at the reference rates, where there are any. This is how dividends are converted.
    /// </summary>
    public double AtReferenceRatesIn(string wanted, ICurrencyConverter rates, DateOnly ratesOn) =>
        rates.ConvertDividend(amount, currency, wanted, ratesOn);

    /// <summary>
    /// The same number under another currency. It repeats a fault of <see cref="Arithmetic.First"/>, for replays.
    /// </summary>
    public Money MistakenFor(string other) => new(amount, other);

    /// <summary>Writes the amount like "12.5 EUR".</summary>
    public override string ToString() => $"{amount.Plain()} {currency}";
}
