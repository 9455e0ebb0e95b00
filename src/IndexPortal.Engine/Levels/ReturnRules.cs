using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>How dividends are reinvested and taxed, and how the divisor is rounded.</summary>
internal sealed class ReturnRules(Setting? setting)
{
    private readonly int? coefficientDecimals = setting?.Find("coefficient_decimals")?.Whole(least: 4, most: 15);
    private readonly int? levelDecimals = setting?.Find("level_decimals")?.Whole(least: 2, most: 15);

    /// <summary>The rule book's own withholding rates by country. Where it has none, the market's are used.</summary>
    private readonly Dictionary<string, double>? withholding = ReadWithholding(setting?.Find("withholding"));

    /// <summary>How a return series takes in dividends.</summary>
    private enum Method
    {
        /// <summary>Dividends become index points, added to the price index's move.</summary>
        DividendPoints,

        /// <summary>Each return series has its own adjustment coefficient, lowered by each dividend.</summary>
        Coefficient,
    }

    public string Section { get; } = setting?.Section() ?? "The net series";

    /// <summary>True if each net or gross series has a divisor of its own.</summary>
    public bool HasOwnCoefficients { get; } = setting?["method"].Choice<Method>() == Method.Coefficient;

    /// <summary>One in the last decimal of an adjustment coefficient. It is zero if none is rounded.</summary>
    public double CoefficientStep => coefficientDecimals is { } places ? Math.Pow(10, -places) : 0;

    /// <summary>One in the last decimal of a net or gross level. It is zero if none is rounded.</summary>
    public double LevelStep => levelDecimals is { } places ? Math.Pow(10, -places) : 0;

    /// <summary>
    /// Rounds a divisor. Where the rule book rounds its coefficient, the divisor is the base divisor times that.
    /// </summary>
    public double RoundDivisor(double divisor, double baseDivisor) =>
        coefficientDecimals is { } places ? Decimals.Round(divisor / baseDivisor, places) * baseDivisor : divisor;

    public double RoundLevel(double level) => levelDecimals is { } places ? Decimals.Round(level, places) : level;

    /// <summary>A series on its first day, at a level.</summary>
    /// <param name="value">The index's value on that day, from which a divisor of its own follows.</param>
    public SeriesState StartSeries(SeriesRules series, double level, double value)
    {
        var hasOwnDivisor = HasOwnCoefficients && series.ReinvestsDividends;
        return new SeriesState(level, hasOwnDivisor ? value / level : null);
    }

    /// <summary>
    /// The part of a dividend that is withheld, from 0 to 1, by the country of incorporation. A missing rate is never
    /// taken as zero.
    /// </summary>
    public double WithholdingRate(Security security, DateOnly date, MarketData market)
    {
        if (security.AttributeOn(SecurityRow.Incorporation, date) is not { } country)
        {
            throw NoRate("it has no country. Add its 'incorporation' or 'country' to the securities table.");
        }

        if (withholding is not null)
        {
            if (withholding.TryGetValue(country, out var own))
            {
                return own;
            }

            throw NoRate($"the rule book has none for {country}. Add it under 'withholding' there.");
        }

        if (market.Withholding.TryGetValue(country, out var rates) && rates.TryOn(date, out var percent))
        {
            return percent / 100;
        }

        throw NoRate(
            $"there is none for {country}. "
                + $"Add {country} to the withholding table (withholding.csv, with the columns country and rate)."
        );

        RefusalException NoRate(string cause) =>
            new(
                $"{Section}: the net series needs a withholding rate for the dividend of {security.Id} "
                    + $"on {date.Iso()}, and {cause}"
            );
    }

    private static Dictionary<string, double>? ReadWithholding(Setting? rates) =>
        rates?.Entries().ToDictionary(entry => entry.Key, entry => entry.Value.Number(least: 0, most: 1));
}
