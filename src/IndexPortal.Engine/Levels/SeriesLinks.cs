using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// Reads what a series follows and which currency it is in. It refuses the chains that have no one clear meaning.
/// </summary>
internal static class SeriesLinks
{
    /// <param name="earlier">The series listed above this one.</param>
    public static SeriesRules ReadUnderlying(Setting setting, SeriesKind kind, IReadOnlyList<SeriesRules> earlier)
    {
        var code = setting.Text();
        var underlying = earlier.FirstOrDefault(series => series.Code == code)
            ?? throw setting.Error($"'{code}' is not a series listed above this one.");
        if (kind == SeriesKind.Hedged)
        {
            RequireHedgeable(underlying, setting);
        }

        return underlying;
    }

    /// <summary>The series' change of currency, or null if it makes none.</summary>
    /// <param name="from">The currency of its underlying series or, if it has none, of the index.</param>
    public static Conversion? ReadConversion(Setting series, SeriesKind kind, string from)
    {
        var setting = kind == SeriesKind.Converted ? series["currency"] : series.Find("currency");
        if (setting is null)
        {
            return null;
        }

        var to = RuleBookKeys.ReadCurrency(setting);
        if (kind == SeriesKind.Converted && Currencies.Major(to) == Currencies.Major(from))
        {
            throw setting.Error($"'{series["of"].Text()}' is in {from} already. Give another currency.");
        }

        if (to == from)
        {
            return null;
        }

        if (kind is SeriesKind.Price or SeriesKind.Net or SeriesKind.Gross or SeriesKind.Converted)
        {
            return new Conversion(from, to);
        }

        // Converting before the formula and converting after it give different levels.
        throw setting.Error(
            $"this series is in {from}, as '{series["of"].Text()}' is. To calculate it in {to}, make 'of' a series "
                + $"in {to}. To convert its levels, add a series with 'kind: converted' and 'currency: {to}'."
        );
    }

    /// <summary>A hedge sells the constituents' currencies at their weights, so the series must hold those.</summary>
    private static void RequireHedgeable(SeriesRules underlying, Setting setting)
    {
        if (underlying.IsOrFollows(SeriesKind.Leveraged))
        {
            throw setting.Error(
                $"'{underlying.Code}' is leveraged, so it cannot be hedged at the constituents' weights. "
                    + "Hedge first, and make the leveraged series follow the hedged one."
            );
        }

        if (underlying.Chain.Any(series => series.Kind == SeriesKind.Converted && series.HasOnlyCloses))
        {
            throw setting.Error(
                $"'{underlying.Code}' is hedged already, into another currency. "
                    + $"Hedge an unhedged series in {underlying.Currency} instead."
            );
        }
    }
}
