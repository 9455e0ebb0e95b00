using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>Looks for spot rates that jump, are upside down or have stopped moving.</summary>
internal sealed class SpotRateChecks(Quotes quotes, RowFinder rowFinder)
{
    /// <summary>Near parity an inverted rate is no jump. From this move on, it is told from an ordinary day.</summary>
    private const double LeastInversion = 0.03;

    private const double InversionTolerance = 0.01;

    /// <summary>A rate floats if it moved on each of so many days, and by <see cref="FloatingMove"/> a day.</summary>
    private const int FloatingDays = 5;

    private const double FloatingMove = 0.0005;

    /// <summary>
    /// A pound has always cost more than a euro. A first rate above this is taken for euros per pound.
    /// </summary>
    private const double MostPoundsPerEuro = 1.05;

    /// <summary>
    /// A first rate below this, for one of the <see cref="SmallUnits"/>, is taken for euros per unit.
    /// </summary>
    private const double LeastSmallUnitsPerEuro = 0.9;

    /// <summary>Currencies of which a euro has always bought well over one unit.</summary>
    private static readonly HashSet<string> SmallUnits =
    [
        "AUD",
        "BGN",
        "BRL",
        "CAD",
        "CNY",
        "CZK",
        "DKK",
        "HKD",
        "HUF",
        "IDR",
        "ILS",
        "INR",
        "ISK",
        "JPY",
        "KRW",
        "MXN",
        "MYR",
        "NOK",
        "NZD",
        "PHP",
        "PLN",
        "RON",
        "SEK",
        "SGD",
        "THB",
        "TWD",
        "ZAR",
    ];

    private CheckLimits Limits => quotes.Rules.Checks;

    public void Run(string currency, Timeline<double> spot, CheckWindow window, List<Finding> findings)
    {
        var rates = spot.Entries;
        var lastChange = 0;
        foreach (var index in window.RowsInUse(spot, (one, next) => one == next).Where(index => index > 0))
        {
            var rate = rates[index];
            if (rate.Value != rates[index - 1].Value)
            {
                lastChange = index;
            }

            var finding =
                lastChange == index
                    ? Move(currency, rates[index - 1], rate)
                    : Frozen(currency, rates, lastChange, rate);
            if (finding is not null)
            {
                findings.Add(finding);
            }
        }

        if (InvertedThroughout(currency, spot, window) is { } inverted)
        {
            findings.Add(inverted);
        }
    }

    private static bool LooksInverted(string currency, double rate) =>
        currency == Currencies.Pound
            ? rate > MostPoundsPerEuro
            : SmallUnits.Contains(currency) && rate < LeastSmallUnitsPerEuro;

    private static bool WasFloating(IReadOnlyList<Dated<double>> rates, int last)
    {
        if (last < FloatingDays)
        {
            return false;
        }

        var moves = Enumerable
            .Range(last - FloatingDays + 1, FloatingDays)
            .Select(index => Math.Abs((rates[index].Value / rates[index - 1].Value) - 1))
            .ToList();
        return moves.Min() > 0 && moves.Average() >= FloatingMove;
    }

    private Finding? Move(string currency, Dated<double> last, Dated<double> rate)
    {
        var isJump = Ratios.IsJump(rate.Value / last.Value, Limits.RateMove);
        var isInverse =
            Ratios.IsJump(rate.Value / last.Value, LeastInversion)
            && Ratios.AreClose(rate.Value, 1 / last.Value, InversionTolerance);
        if (!isJump && !isInverse)
        {
            return null;
        }

        var change = $"the rate goes from {last.Value.Plain()} on {last.Date.Iso()} to {rate.Value.Plain()}";
        if (isJump)
        {
            var jump = $"{change}. Rates are units per euro.";
            return new Finding(FindingKind.RateJump, Severity.Serious, currency, rate.Date, jump);
        }

        var detail = $"{change} ({Origin(currency, rate)}), which is its inverse. Deliver it in units per euro.";
        return new Finding(FindingKind.InvertedRate, Severity.Serious, currency, rate.Date, detail)
        {
            Evidence = change,
        };
    }

    /// <summary>Finds a series that is upside down from its first row, and so has no jump to give it away.</summary>
    private Finding? InvertedThroughout(string currency, Timeline<double> spot, CheckWindow window)
    {
        if (spot.Through(window.Through) is not [var first, ..])
        {
            return null;
        }

        var inForce = spot.On(window.FirstDay) ?? first;
        if (!LooksInverted(currency, first.Value) || !LooksInverted(currency, inForce.Value))
        {
            return null;
        }

        var evidence = $"the rates start at {first.Value.Plain()}";
        var detail =
            $"{evidence} ({Origin(currency, first)}), which looks like euros per {currency}. "
            + "Deliver them all in units per euro.";
        return new Finding(FindingKind.InvertedRate, Severity.Serious, currency, first.Date, detail)
        {
            Evidence = evidence,
        };
    }

    /// <summary>A floating rate that is repeated day after day. A pegged one may stand still.</summary>
    /// <param name="first">The row on which the rate took its present value.</param>
    private Finding? Frozen(string currency, IReadOnlyList<Dated<double>> rates, int first, Dated<double> rate)
    {
        if (!WasFloating(rates, first) || !quotes.Calendar.IsTradingDay(rate.Date))
        {
            return null;
        }

        var days = quotes.Calendar.Between(rates[first].Date.AddDays(1), rate.Date).Count();
        if (days % Limits.StaleTradingDays != 0)
        {
            return null;
        }

        var evidence = $"the rate has stood at {rate.Value.Plain()} since {rates[first].Date.Iso()}";
        var detail =
            $"{evidence} ({Origin(currency, rate)}), though it moved every day before. "
            + "The source may be repeating an old rate: deliver each day's own.";
        return new Finding(FindingKind.FrozenRate, Severity.Serious, currency, rate.Date, detail)
        {
            Evidence = evidence,
        };
    }

    private string Origin(string currency, Dated<double> rate) =>
        rowFinder.OfRate(currency, rate.Date, row => row.Rate);
}
