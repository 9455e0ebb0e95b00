namespace IndexPortal.Engine.Levels;

/// <summary>Says in plain words how a series is calculated.</summary>
internal static class SeriesWords
{
    public static string Of(SeriesRules series)
    {
        var formula = Formula(series);
        if (series.Conversion is not { } conversion)
        {
            return formula;
        }

        var converted = $"converted from {conversion.From} to {conversion.To} at each day's spot rate, unhedged";
        return series.Kind == SeriesKind.Converted ? $"{formula}, {converted}" : $"{formula}. It is {converted}";
    }

    private static string Formula(SeriesRules series)
    {
        var underlying = series.Underlying?.Code ?? "";
        return series switch
        {
            { Kind: SeriesKind.Price } =>
                "The value of the constituents over the divisor. Ordinary dividends are not reinvested",
            { Kind: SeriesKind.Net } => "Ordinary dividends are reinvested on their ex-date, "
                + "less the withholding tax of the company's country of incorporation",
            { Kind: SeriesKind.Gross } => "Ordinary dividends are reinvested in full on their ex-date",
            { Kind: SeriesKind.Decrement } => $"{underlying} less {series.Decrement}, accrued by calendar day",
            { Kind: SeriesKind.Hedged } => $"{underlying} with its foreign currencies sold one month forward",
            { Kind: SeriesKind.ExcessReturn, Financing: { } financing } =>
                $"{underlying} less interest {Terms(financing)}",
            { Financing: { } financing } => Leveraged(underlying, financing),
            _ => underlying,
        };
    }

    private static string Leveraged(string underlying, Financing financing)
    {
        var direction = financing.Factor < 0 ? "the opposite of " : "";
        var side = financing.Borrowed < 0 ? "plus" : "less";
        return $"Each day {direction}{Multiple(financing.Factor)}the move of {underlying}, "
            + $"{side} interest on {Multiple(financing.Borrowed)}the level {Terms(financing)}. "
            + "Over a longer period the return is not that multiple, and a level of 0 is final";
    }

    /// <summary>Such as "2 times ", whatever the sign. It is empty for once.</summary>
    private static string Multiple(double factor) => Math.Abs(factor) == 1 ? "" : $"{Math.Abs(factor).Plain()} times ";

    private static string Terms(Financing financing) =>
        $"at {financing.Interest}, by calendar day in a year of {financing.DaysInYear} days";
}
