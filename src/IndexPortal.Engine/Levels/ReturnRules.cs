using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>How dividends are reinvested and taxed, and how the divisor is rounded.</summary>
internal sealed class ReturnRules(Setting? setting)
{
    private readonly int? coefficientDecimals = setting?.Find("coefficient_decimals")?.Whole(4, 15);
    private readonly int? levelDecimals = setting?.Find("level_decimals")?.Whole(2, 15);
    private readonly Dictionary<string, double>? withholding = setting
        ?.Find("withholding")
        ?.Entries()
        .ToDictionary(entry => entry.Key, entry => entry.Value.Number(0, 1));

    private enum Method
    {
        /// <summary>Dividends become index points, added to the price index's move.</summary>
        DividendPoints,

        /// <summary>Each return series has its own adjustment coefficient, lowered by each dividend.</summary>
        Coefficient,
    }

    public string Section { get; } = setting?.Section() ?? "The net series";

    public bool HasOwnCoefficients { get; } = setting?["method"].Choice<Method>() == Method.Coefficient;

    /// <summary>Where the rule book rounds its coefficient, the divisor is the base divisor times that.</summary>
    public double RoundDivisor(double divisor, double baseDivisor) =>
        coefficientDecimals is { } places ? Decimals.Round(divisor / baseDivisor, places) * baseDivisor : divisor;

    public double RoundLevel(double level) => levelDecimals is { } places ? Decimals.Round(level, places) : level;

    /// <summary>0…1, by the country of incorporation. A missing rate is never taken as zero.</summary>
    public double WithholdingRate(Security security, DateOnly date, MarketData market)
    {
        var country = security.AttributeOn(SecurityRow.Incorporation, date)
            ?? throw new RefusalException(
                $"{Need()}, and it has no country. Add its 'incorporation' or 'country' to the securities table."
            );
        if (withholding is not null)
        {
            return withholding.TryGetValue(country, out var own)
                ? own
                : throw new RefusalException(
                    $"{Need()}, and the rule book has none for {country}. Add it under 'withholding' there."
                );
        }

        return market.Withholding.TryGetValue(country, out var rates) && rates.TryOn(date, out var percent)
            ? percent / 100
            : throw new RefusalException(
                $"{Need()}, and there is none for {country}. Add {country} to the withholding table (withholding.csv, with the columns country and rate)."
            );

        string Need() =>
            $"{Section}: the net series needs a withholding rate for the dividend of {security.Id} on {date.Iso()}";
    }
}
