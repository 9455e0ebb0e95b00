using IndexPortal.Engine.CorporateActions;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// The dividends of one open that a net or gross series reinvests. Amounts are in the index's currency, and after
/// withholding tax for a net series.
/// </summary>
/// <param name="OfStayers">The dividends of the shares that stay in the index.</param>
/// <param name="OfLeavers">The dividends of the shares that went ex-dividend and then left.</param>
internal readonly record struct Reinvestment(double OfStayers, double OfLeavers)
{
    public double Total => OfStayers + OfLeavers;

    public static Reinvestment At(OpeningBook book, SeriesKind kind) =>
        new(Sum(book.Paying, book, kind), Sum(book.PayingLeavers, book, kind));

    /// <summary>
    /// The dividends in points of the price index. A share that paid and then left was held under the old divisor, so
    /// its dividend is worth what it was then.
    /// </summary>
    public double InPoints(double divisorBefore, double divisorAfter) =>
        (OfStayers / divisorAfter) + (OfLeavers / divisorBefore);

    private static double Sum(IEnumerable<Line> lines, OpeningBook book, SeriesKind kind)
    {
        var returns = book.Quotes.Rules.Returns;
        var sum = 0.0;
        foreach (var line in lines)
        {
            var tax = kind == SeriesKind.Net ? returns.WithholdingRate(line.Security, book.Day, book.Quotes.Market) : 0;
            sum += line.Held * line.Dividend * (1 - tax);
        }

        return sum;
    }
}
