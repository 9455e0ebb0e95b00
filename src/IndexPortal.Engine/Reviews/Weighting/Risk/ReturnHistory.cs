using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>
/// Measures securities' price returns in the index's currency, over the periods of a window that ends on the cut-off
/// date. It reads nothing dated after that.
/// </summary>
internal sealed class ReturnHistory(ReviewScope scope, RiskPeriod period, int months, SuspectPrices suspects)
{
    private const int DaysInWeek = 7;

    /// <summary>A wrong close that leaves its period's return under this does the model no harm.</summary>
    private const double HarmlessReturn = 0.1;

    /// <summary>The day before the first period, and then the last day of each period.</summary>
    private readonly DateOnly[] ends = Ends(scope.Date, period, months);

    public int Periods => ends.Length - 1;

    /// <summary>A security's return in each period, oldest first. Null marks a period in which it has none.</summary>
    public double?[] Of(Security security)
    {
        var returns = new double?[Periods];
        var from = RowFor(security, ends[0]);
        for (var index = 0; index < returns.Length; index++)
        {
            var to = RowFor(security, ends[index + 1]);
            if (from is { } first && to is { } last && last > first)
            {
                returns[index] = Between(security, first, last);
            }

            from = to;
        }

        return returns;
    }

    private static DateOnly[] Ends(DateOnly cutOff, RiskPeriod period, int months)
    {
        var start = cutOff.AddMonths(-months);
        var days = period == RiskPeriod.Weekly ? DaysInWeek : 1;
        var ends = new List<DateOnly> { cutOff };
        for (var day = cutOff.AddDays(-days); day >= start; day = day.AddDays(-days))
        {
            if (period == RiskPeriod.Weekly || day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))
            {
                ends.Add(day);
            }
        }

        ends.Reverse();
        return [.. ends];
    }

    /// <summary>
    /// The row of the close that stands for a day. There is none if the share is suspended, if its last close is a week
    /// old, or if that cannot be converted: a return over a longer gap would pass for that of one period.
    /// </summary>
    private int? RowFor(Security security, DateOnly day)
    {
        var row = security.Prices.RowOn(day);
        if (row < 0 || security.SuspensionOn(day) is not null)
        {
            return null;
        }

        var date = security.Prices.Date(row);
        var isRecent = day.DayNumber - date.DayNumber < DaysInWeek;
        return isRecent && CanConvert(security, date) ? row : null;
    }

    private bool CanConvert(Security security, DateOnly date)
    {
        var from = Currencies.Major(security.CurrencyOn(date));
        var to = Currencies.Major(scope.Quotes.Rules.Currency);
        if (from == to)
        {
            return true;
        }

        suspects.CheckRate(from, date);
        suspects.CheckRate(to, date);
        return HasRate(from) && HasRate(to);

        bool HasRate(string currency) => currency == Currencies.Euro || scope.Market.RateOn(currency, date) is not null;
    }

    /// <summary>The return from one close to a later one.</summary>
    private double? Between(Security security, int first, int last)
    {
        if (FindAdjustment(security, first, last) is not { } adjustment)
        {
            return null;
        }

        // A close that stands still is far more often stale than calm, and would pass for a share without risk.
        var prices = security.Prices;
        if (Decimals.Clean(prices.Close(last) * adjustment / prices.Close(first)) == 1)
        {
            return null;
        }

        var growth = PriceAt(security, last) * adjustment / PriceAt(security, first);
        if (Math.Abs(growth - 1) > Math.Min(HarmlessReturn, scope.Quotes.Rules.Checks.PriceMove / 2))
        {
            CheckMoves(security, first, last);
        }

        return growth - 1;
    }

    /// <summary>Looks at each day's move, since a whole week's can be large without any fault.</summary>
    private void CheckMoves(Security security, int first, int last)
    {
        for (var row = first; row < last; row++)
        {
            var growth = PriceAt(security, row + 1) / PriceAt(security, row);
            var adjustment = FindAdjustment(security, row, row + 1) ?? 1;
            suspects.CheckMove(security, security.Prices.Date(row + 1), growth, adjustment);
        }
    }

    private double PriceAt(Security security, int row) =>
        scope.Quotes.ToIndexCurrency(security.Prices.Close(row), security, security.Prices.Date(row));

    /// <summary>
    /// What the later close is multiplied by to undo the events since the earlier one: 2 after a split in two. It is
    /// null if one of them cannot be valued. An old event of a company outside the index must not stop a review.
    /// </summary>
    private double? FindAdjustment(Security security, int first, int last)
    {
        var prices = security.Prices;
        if (security.Actions.Between(prices.Date(first), prices.Date(last)).IsEmpty)
        {
            return 1;
        }

        try
        {
            var adjustment = 1.0;
            for (var row = first; row < last; row++)
            {
                adjustment *= AdjustmentAfter(security, row);
            }

            return adjustment;
        }
        catch (RefusalException)
        {
            scope.Warn("the risk model leaves out a return, since an event in that period cannot be valued", security);
            return null;
        }
    }

    /// <summary>The same from one close to the next, so that each event meets the close just before it.</summary>
    private double AdjustmentAfter(Security security, int row)
    {
        var close = security.Prices.Close(row);
        var date = security.Prices.Date(row);
        var next = security.Prices.Date(row + 1);
        var withoutEvents = scope.Quotes.Convert(close, security.CurrencyOn(date), security.CurrencyOn(next), next);
        return withoutEvents / scope.Quotes.CarryForward(security, close, date, next);
    }
}
