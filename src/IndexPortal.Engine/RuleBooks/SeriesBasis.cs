using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>What two series must share for their returns to be compared.</summary>
/// <param name="Kind">How dividends count: price, net or gross.</param>
/// <param name="HedgedInto">The currency into which the series is hedged. Null if it is not.</param>
public sealed record SeriesBasis(SeriesKind Kind, string Currency, string? HedgedInto = null)
{
    /// <summary>
    /// The basis of a series, before any decrement. Null for a series that borrows or lends: no parent is like it.
    /// </summary>
    public static SeriesBasis? Of(SeriesRules series)
    {
        if (series.IsOrFollows(SeriesKind.Leveraged) || series.IsOrFollows(SeriesKind.ExcessReturn))
        {
            return null;
        }

        var hedged = series.Chain.FirstOrDefault(link => link.Kind == SeriesKind.Hedged);
        return new SeriesBasis(series.Chain.Last().Kind, series.Currency, hedged?.Currency);
    }

    /// <summary>True if the series is on this basis, and has nothing taken off.</summary>
    public bool Fits(SeriesRules series) => Of(series) == this && !series.IsOrFollows(SeriesKind.Decrement);

    /// <summary>The basis in words, such as "net return in EUR".</summary>
    public override string ToString()
    {
        var plain = $"{Kind.Name()} return in {Currency}";
        if (HedgedInto is null)
        {
            return plain;
        }

        return HedgedInto == Currency ? $"{plain}, hedged" : $"{plain}, hedged into {HedgedInto}";
    }
}
