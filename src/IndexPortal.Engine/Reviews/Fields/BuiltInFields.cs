using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>The fields that every rule book has.</summary>
internal static class BuiltInFields
{
    public static Field Shares { get; } = new ComputedField("shares", "share count", Unit.Number, SharesOf);

    public static Field FreeFloat { get; } = new ComputedField("free_float", "free float", Unit.Fraction, FreeFloatOf);

    /// <summary>The last close, in euro.</summary>
    public static Field Price { get; } = new ComputedField("price", "close", Unit.Euro, PriceOf);

    public static Field MarketCap { get; } =
        new ComputedField("market_cap", "market capitalisation", Unit.Euro, MarketCapOf);

    /// <summary>The free float market capitalisation, which rule books shorten to FFMC.</summary>
    public static Field Ffmc { get; } =
        new ComputedField("ffmc", "free float market capitalisation", Unit.Euro, FfmcOf);

    public static IEnumerable<Field> All => [Shares, FreeFloat, Price, MarketCap, Ffmc];

    private static Value SharesOf(Security security, ReviewScope scope) => Value.Of(security.SharesOn(scope.Date));

    private static Value FreeFloatOf(Security security, ReviewScope scope)
    {
        var rule = scope.Quotes.Rules.FreeFloat;
        if (FreeFloatRule.IsAssumed(security, scope.Date))
        {
            scope.Warn(
                "neither a free float nor holdings were delivered, so no share counts as locked",
                security,
                rule.Section
            );
        }

        return new Value(rule.Of(security, scope.Date));
    }

    private static Value PriceOf(Security security, ReviewScope scope) =>
        scope.Quotes.FindClose(security, scope.Date) is { } close
            ? new Value(scope.Quotes.ToEuro(close, security, scope.Date))
            : Value.Missing;

    private static Value MarketCapOf(Security security, ReviewScope scope) =>
        scope.FindNumber(Shares, security) is { } shares
            ? Value.Of(scope.FindNumber(Price, security) * shares)
            : Value.Missing;

    private static Value FfmcOf(Security security, ReviewScope scope) =>
        scope.Value(MarketCap, security).Number is { } marketCap
            ? Value.Of(marketCap * scope.Value(FreeFloat, security).Number)
            : Value.Missing;
}
