namespace IndexPortal.Engine.Market;

/// <summary>
/// The signs that several currencies share, such as $. A delivered row keeps such a sign in place of a currency's code,
/// since only its security can say which currency is meant.
/// </summary>
public static class CurrencySigns
{
    private static readonly Dictionary<string, string[]> Shared = new()
    {
        ["$"] = ["USD", "CAD", "AUD", "NZD", "HKD", "SGD", "TWD", "MXN", "BRL", "CLP", "COP", "ARS"],
        ["¥"] = ["JPY", "CNY", "CNH"],
        ["kr"] = ["SEK", "NOK", "DKK", "ISK"],
    };

    public static bool IsShared(string? stated) => stated is not null && Shared.ContainsKey(stated);

    /// <summary>Whether a code is that currency's, or a shared sign can stand for it.</summary>
    public static bool Fits(string stated, string currency) =>
        stated == currency || (Shared.TryGetValue(stated, out var currencies) && currencies.Contains(currency));
}
