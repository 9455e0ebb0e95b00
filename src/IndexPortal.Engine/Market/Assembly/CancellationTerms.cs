namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Tells which events a cancellation is about, by the terms that it repeats.</summary>
internal static class CancellationTerms
{
    /// <summary>True if the cancellation gives any term. One that gives none fits every event.</summary>
    public static bool HasTerms(CorporateAction cancellation) =>
        cancellation.Other is not null
        || cancellation.Terms is not { Amount: null, New: null, Old: null, Price: null, Percent: null };

    /// <summary>True if the event has each of the terms that the cancellation gives.</summary>
    public static bool Matches(this CorporateAction cancellation, CorporateAction action)
    {
        var asked = cancellation.Terms;
        var actual = action.Terms;

        // A cancellation that names no currency means the event's own.
        var askedCurrency = asked.Currency ?? action.Currency;
        return (cancellation.Other is null || cancellation.Other == action.Other)
            && FitsMoney(asked.Amount, askedCurrency, actual.Amount, action.Currency)
            && FitsMoney(asked.Price, askedCurrency, actual.Price, action.Currency)
            && Fits(asked.New / asked.Old, actual.New / actual.Old)
            && Fits(asked.Percent, actual.Percent);
    }

    /// <summary>Compares like <see cref="Fits"/>, where pence and pounds are one currency.</summary>
    private static bool FitsMoney(double? asked, string askedCurrency, double? actual, string actualCurrency)
    {
        if (asked is null)
        {
            return true;
        }

        var inAskedUnit = actual / Currencies.UnitsPerMajor(actualCurrency) * Currencies.UnitsPerMajor(askedCurrency);
        return Currencies.Major(askedCurrency) == Currencies.Major(actualCurrency) && Fits(asked, inAskedUnit);
    }

    /// <summary>True if no figure is asked for, or the event has that very figure.</summary>
    private static bool Fits(double? asked, double? actual)
    {
        if (asked is null)
        {
            return true;
        }

        return actual is not null && Decimals.Clean(asked.Value) == Decimals.Clean(actual.Value);
    }
}
