using IndexPortal.Engine.Market;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>A cell taken apart into a number and the currency beside it, as in "$41.25" or "1,45 EUR".</summary>
/// <param name="Number">The cell without its currency.</param>
/// <param name="Currency">A code, or one of the <see cref="CurrencySigns"/> that several currencies share.</param>
internal sealed record MoneyText(string Number, string Currency)
{
    /// <summary>What may stand beside a currency's sign: the signs of a number, and spaces.</summary>
    private const string Padding = "-−+() \u00A0\u202F\u2009";

    /// <summary>The codes that count beside a number. Any three letters will not do, since MIO is a unit.</summary>
    private const string Codes =
        "AED ARS AUD BGN BRL CAD CHF CLP CNH CNY COP CZK DKK EGP EUR GBP GBX HKD HUF IDR ILS INR ISK JPY KRW KWD MAD "
        + "MXN MYR NOK NZD PEN PHP PLN QAR RON RUB SAR SEK SGD THB TRY TWD USD VND ZAR";

    private static readonly HashSet<string> KnownCodes = [.. Codes.Split(' ')];

    private static readonly Dictionary<string, string> Signs = new()
    {
        ["$"] = "$",
        ["¥"] = "¥",
        ["￥"] = "¥",
        ["kr"] = "kr",
        ["kr."] = "kr",
        ["€"] = Currencies.Euro,
        ["£"] = Currencies.Pound,
        ["p"] = Currencies.Pence,
        ["GBp"] = Currencies.Pence,
        ["US$"] = "USD",
        ["$US"] = "USD",
        ["C$"] = "CAD",
        ["CA$"] = "CAD",
        ["A$"] = "AUD",
        ["AU$"] = "AUD",
        ["NZ$"] = "NZD",
        ["HK$"] = "HKD",
        ["S$"] = "SGD",
        ["NT$"] = "TWD",
        ["MX$"] = "MXN",
        ["R$"] = "BRL",
        ["Fr."] = "CHF",
        ["zł"] = "PLN",
        ["Kč"] = "CZK",
        ["Ft"] = "HUF",
        ["円"] = "JPY",
        ["₹"] = "INR",
        ["₩"] = "KRW",
        ["₺"] = "TRY",
        ["₪"] = "ILS",
        ["₽"] = "RUB",
        ["฿"] = "THB",
        ["₱"] = "PHP",
        ["₫"] = "VND",
    };

    /// <summary>The currency that a sign or a well-known code stands for, or null if the text is neither.</summary>
    public static string? CurrencyOf(string text) => KnownCodes.Contains(text) ? text : Signs.GetValueOrDefault(text);

    /// <summary>Takes a cell apart. Returns null if it has no currency before or after its digits.</summary>
    public static MoneyText? Parse(ReadOnlySpan<char> cell)
    {
        var firstDigit = cell.IndexOfAnyInRange('0', '9');
        if (firstDigit < 0)
        {
            return null;
        }

        var before = cell[..firstDigit].Trim(Padding);
        var after = cell[(cell.LastIndexOfAnyInRange('0', '9') + 1)..].Trim(Padding);

        // In $.50 the point belongs to the number.
        return Without(before is "$." ? "$" : before, cell) ?? Without(after, cell);
    }

    private static MoneyText? Without(ReadOnlySpan<char> sign, ReadOnlySpan<char> cell)
    {
        if (sign.IsEmpty || CurrencyOf(sign.ToString()) is not { } currency)
        {
            return null;
        }

        var at = cell.IndexOf(sign);
        return new MoneyText(string.Concat(cell[..at].Trim(), cell[(at + sign.Length)..].Trim()), currency);
    }
}
