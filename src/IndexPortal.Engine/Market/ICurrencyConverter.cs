namespace IndexPortal.Engine.Market;

/// <summary>
/// Converts amounts between currencies. The market has the rates, but each rule book rounds them its own way.
/// </summary>
internal interface ICurrencyConverter
{
    /// <summary>Converts at that day's spot rates.</summary>
    double Convert(double amount, string from, string to, DateOnly date);

    /// <summary>Converts at that day's reference rates, and at the spot rates where there are none.</summary>
    double ConvertDividend(double amount, string from, string to, DateOnly date);
}
