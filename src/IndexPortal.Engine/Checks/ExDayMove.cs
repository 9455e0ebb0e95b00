using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>How a close moved over an ex-date, beside how its events should have moved it.</summary>
/// <param name="Before">The close before, in the currency of <paramref name="Close"/>.</param>
/// <param name="Expected">That close after the events, ordinary dividends included.</param>
/// <param name="Noise">The standard deviation of the share's ordinary moves over as many days, on a log scale.</param>
internal sealed record ExDayMove(double Before, double Expected, double Close, double Noise)
{
    /// <summary>The share's ordinary move is measured over so many closes before the ex-date.</summary>
    private const int NoiseCloses = 40;

    /// <summary>A short or flat history is filled up with a few days that moved by <see cref="AssumedMove"/>.</summary>
    private const int AssumedDays = 4;

    private const double AssumedMove = 0.01;

    /// <summary>An event that moves the price by less than this cannot be told from an ordinary day.</summary>
    private const double LeastEffect = 0.03;

    /// <summary>A close that stays where it was lacks its event if it is off by this many ordinary moves.</summary>
    private const double NoisesForNoMove = 4.5;

    /// <summary>
    /// Any other close must be off by this much, and by <see cref="NoisesForMismatch"/> ordinary moves.
    /// </summary>
    private const double LeastMismatch = 0.08;

    private const double NoisesForMismatch = 7;

    /// <summary>Two companies can be worth more or less than the one they were, by up to this part of it.</summary>
    private const double MostRevaluation = 0.15;

    /// <summary>A close is near another if it is off by less than one part in so many of the events' effect.</summary>
    private const double PartsOfEffect = 3;

    /// <summary>The events are large enough to see, and the close is within a third of their effect.</summary>
    public bool ConfirmsEvents => Effect >= LeastEffect && Surprise < Effect / PartsOfEffect;

    /// <summary>The close has gone less than a third of the way, and chance does not account for that.</summary>
    public bool LacksEvents =>
        Effect >= LeastEffect
        && Distance(Close, Before) < Effect / PartsOfEffect
        && Surprise >= NoisesForNoMove * Noise;

    /// <summary>The close is much further from where its events should take it than chance accounts for.</summary>
    public bool IsMismatch => Surprise > Math.Max(LeastMismatch, NoisesForMismatch * Noise);

    public bool IsMismatchForSpinOff => IsMismatch && Math.Abs(Close - Expected) > MostRevaluation * Before;

    private double Effect => Distance(Expected, Before);

    private double Surprise => Distance(Close, Expected);

    /// <summary>
    /// The move to the first close on or after the date. Null if a close is missing, or cannot be adjusted.
    /// </summary>
    public static ExDayMove? Over(DateOnly exDate, Security security, Quotes quotes)
    {
        var prices = security.Prices;
        var row = prices.RowOn(exDate.AddDays(-1)) + 1;
        if (row == 0 || row == prices.Count)
        {
            return null;
        }

        var earlier = prices.Date(row - 1);
        var date = prices.Date(row);
        var currency = security.CurrencyOn(date);
        try
        {
            var before = quotes.Convert(prices.Close(row - 1), security.CurrencyOn(earlier), currency, date);
            var carried = quotes.CarryForward(security, prices.Close(row - 1), earlier, date);
            var expected = LessDividends(carried, security, earlier, date, quotes);
            var days = Math.Max(1, quotes.Calendar.Between(earlier.AddDays(1), date).Count());
            var noise = DailyNoise(security, row - 1) * Math.Sqrt(days);
            return expected > 0 ? new ExDayMove(before, expected, prices.Close(row), noise) : null;
        }
        catch (RefusalException)
        {
            // The checks on closes and amounts report what cannot be adjusted or converted.
            return null;
        }
    }

    /// <summary>
    /// Takes the ordinary dividends after the first day, through the second, off a price of the second.
    /// </summary>
    private static double LessDividends(
        double price,
        Security security,
        DateOnly after,
        DateOnly through,
        Quotes quotes
    )
    {
        foreach (var (_, action) in security.Actions.Between(after, through))
        {
            if (action.Type == ActionType.Dividend)
            {
                var amount = new ExPrices(quotes, security.CurrencyOn(through)).AmountPerShare(action);
                price -= amount / security.SplitFactor(action.Date, through);
            }
        }

        return price;
    }

    private static double Distance(double one, double other) => Math.Abs(Math.Log(one / other));

    /// <summary>
    /// The share's ordinary daily move, from the closes through a row. Days with events are left out.
    /// </summary>
    private static double DailyNoise(Security security, int lastRow)
    {
        var prices = security.Prices;
        var squares = AssumedDays * AssumedMove * AssumedMove;
        var days = AssumedDays;
        for (var row = Math.Max(1, lastRow - NoiseCloses + 1); row <= lastRow; row++)
        {
            if (security.Actions.Between(prices.Date(row - 1), prices.Date(row)).IsEmpty)
            {
                var move = Distance(prices.Close(row), prices.Close(row - 1));
                squares += move * move;
                days++;
            }
        }

        return Math.Sqrt(squares / days);
    }
}
