namespace IndexPortal.Engine.Market;

/// <summary>Currency codes. Pence are the one minor unit that prices may be quoted in.</summary>
public static class Currencies
{
    public const string Euro = "EUR";
    public const string Pence = "GBX";
    public const string Pound = "GBP";

    private const int CodeLength = 3;
    private const double PenceInPound = 100;

    /// <summary>
    /// Reads a currency code as the engine writes it, or gives null if the text is not one. <c>GBp</c> means pence; in
    /// every other spelling, case is ignored.
    /// </summary>
    public static string? Parse(string text)
    {
        if (text == "GBp")
        {
            return Pence;
        }

        var isCode = text.Length == CodeLength && text.All(char.IsAsciiLetter);
        return isCode ? text.ToUpperInvariant() : null;
    }

    /// <summary>The currency that exchange rates are quoted for: pounds for pence, and otherwise the same.</summary>
    public static string Major(string currency) => currency == Pence ? Pound : currency;

    internal static double UnitsPerMajor(string currency) => currency == Pence ? PenceInPound : 1;
}
