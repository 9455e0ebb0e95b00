using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>
/// Collects the closes and rates in a risk model's window that look wrong. The checks on the data start with the
/// index, so nothing else has looked at most of that window.
/// </summary>
internal sealed class SuspectPrices(ReviewScope scope)
{
    /// <summary>An event that moves the close by less than a split of 6 for 5 is lost among ordinary moves.</summary>
    private const double LeastPlainEvent = 1.2;

    private const int StaleRateDays = 7;

    private readonly List<(Security Security, DateOnly Date)> jumps = [];
    private readonly SortedDictionary<string, (DateOnly First, DateOnly Last)> staleRates = new(StringComparer.Ordinal);

    /// <summary>The rise that undoes the fall that the rule book's checks take for suspect.</summary>
    private readonly double leastJump = 1 / (1 - scope.Quotes.Rules.Checks.PriceMove);

    /// <summary>Looks at the move from one close to the next.</summary>
    /// <param name="date">The day of the later close.</param>
    /// <param name="growth">The later close over the earlier one, as delivered.</param>
    /// <param name="adjustment">What the growth is multiplied by to undo the events between them.</param>
    public void CheckMove(Security security, DateOnly date, double growth, double adjustment)
    {
        var move = SizeOf(growth * adjustment);
        var ignoresEvent = Decimals.AtLeast(SizeOf(adjustment), LeastPlainEvent) && move > SizeOf(growth);
        if (ignoresEvent || Decimals.AtLeast(move, leastJump))
        {
            jumps.Add((security, date));
        }
    }

    /// <summary>Looks at the age of the rate at which a day's close is converted.</summary>
    public void CheckRate(string currency, DateOnly date)
    {
        var rate = scope.Market.Rates.GetValueOrDefault(currency)?.Spot.On(date);
        if (rate?.Date <= date.AddDays(-StaleRateDays))
        {
            var (first, last) = staleRates.GetValueOrDefault(currency, (date, date));
            staleRates[currency] = (date < first ? date : first, date > last ? date : last);
        }
    }

    public void Warn()
    {
        var days = Words.Some(jumps.Select(jump => $"{jump.Security.Id} on {jump.Date.Iso()}"));
        foreach (var (security, _) in jumps)
        {
            scope.Warn(
                $"the risk model counts a move that does not fit the events ({days}); "
                    + "check for a wrong or adjusted close, a wrong ex-date or a missing event",
                security
            );
        }

        foreach (var (currency, (first, last)) in staleRates)
        {
            scope.Warn(
                $"the risk model converts closes at a {currency} rate that is a week old or more, first on "
                    + $"{first.Iso()} and last on {last.Iso()}; add the missing rates"
            );
        }
    }

    /// <summary>How large a move is, either way: 2 for a doubling and for a halving.</summary>
    private static double SizeOf(double growth) => Math.Max(growth, 1 / growth);
}
