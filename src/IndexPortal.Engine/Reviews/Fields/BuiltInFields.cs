using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>The fields that every rule book has.</summary>
internal static class BuiltInFields
{
    public static Field Shares { get; } =
        new ComputedField("shares", "share count", Unit.Number, (security, scope) =>
            Value.Of(security.SharesOn(scope.Date))
        );

    public static Field FreeFloat { get; } =
        new ComputedField("free_float", "free float", Unit.Fraction, (security, scope) =>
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
        });

    public static Field Price { get; } =
        new ComputedField("price", "close", Unit.Euro, (security, scope) =>
            scope.Quotes.FindClose(security, scope.Date) is { } close
                ? new Value(scope.Quotes.ToEuro(close, security, scope.Date))
                : Value.Missing
        );

    public static Field MarketCap { get; } =
        new ComputedField("market_cap", "market capitalisation", Unit.Euro, (security, scope) =>
            scope.FindNumber(Shares, security) is { } shares
                ? Value.Of(scope.FindNumber(Price, security) * shares)
                : Value.Missing
        );

    public static Field Ffmc { get; } =
        new ComputedField("ffmc", "free float market capitalisation", Unit.Euro, (security, scope) =>
            scope.Value(MarketCap, security).Number is { } full
                ? Value.Of(full * scope.Value(FreeFloat, security).Number)
                : Value.Missing
        );

    public static IEnumerable<Field> All => [Shares, FreeFloat, Price, MarketCap, Ffmc];
}
