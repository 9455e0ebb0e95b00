namespace IndexPortal.Engine.Market;

public static class Currencies
{
    public const string Euro = "EUR";
    public const string Pence = "GBX";
    public const string Pound = "GBP";

    /// <summary>The code as the engine writes it, or null if it is not one. <c>GBp</c> is pence; every other spelling ignores case.</summary>
    public static string? Parse(string text) =>
        text == "GBp" ? Pence
        : text.Length == 3 && text.All(char.IsAsciiLetter) ? text.ToUpperInvariant()
        : null;

    /// <summary>The currency that exchange rates are quoted for.</summary>
    public static string Major(string currency) => currency == Pence ? Pound : currency;

    internal static double UnitsPerMajor(string currency) => currency == Pence ? 100 : 1;
}
