using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>
/// Works out the two legs of one close. It follows <see cref="SeriesCloser"/>, but takes no figure from it, so a
/// comparison with the level tests it.
/// </summary>
internal sealed class DayLegs
{
    private readonly ClosedDay day;
    private readonly SeriesRules series;
    private readonly SeriesRules source;
    private readonly OpeningBook book;
    private readonly double[] valuesBefore;
    private readonly double[] valuesAtClose;
    private readonly double totalBefore;

    /// <param name="valuesBefore">The value of each position of the previous close, at that close.</param>
    /// <param name="valuesAtClose">The value of each position of this close, at this close.</param>
    public DayLegs(ClosedDay day, SeriesRules series, double[] valuesBefore, double[] valuesAtClose)
    {
        this.day = day;
        this.series = series;
        this.valuesBefore = valuesBefore;
        this.valuesAtClose = valuesAtClose;
        source = series.Chain.Last();
        totalBefore = valuesBefore.Sum();
        var outlook = day.Calculator.Lookahead.For(day.Before, day.Date);
        book = new DayCloser(Quotes).Open(day.Before, day.Date, outlook).Book;
    }

    /// <summary>The level that this day's data gives the previous close, over the level that it had.</summary>
    public double Revaluation =>
        StateBefore.Divisor is { } own
            ? totalBefore / own / StateBefore.Level
            : totalBefore / day.Before.Divisor / day.Before.PriceLevel;

    private Quotes Quotes => day.Calculator.Quotes;

    private Position[] Positions => day.Step.State.Live.Positions;

    private SeriesState StateBefore => day.Before.Series[source.Code].BeforeConversion();

    /// <summary>True if the series has its own divisor, which reinvests each dividend at the open.</summary>
    private bool ReinvestsAtOpen => StateBefore.Divisor is not null;

    /// <summary>What the leavers gain at their exit prices, with their dividends. Null if that is nothing.</summary>
    public Leg? Exits()
    {
        var gains = book
            .Exits.Select(exit => (exit.Line.Security.Id, Gain: ExitGain(exit) + DividendOf(exit.Line)))
            .Where(exit => exit.Gain != 0)
            .Select(exit => new Stake(exit.Id, Weight: 0, exit.Gain / totalBefore))
            .ToList();
        if (gains.Count == 0)
        {
            return null;
        }

        var weights = day.Before.Live.Positions.Zip(valuesBefore, (held, value) =>
            new Stake(held.Security.Id, value / totalBefore, Contribution: 0)
        );
        return new Leg([.. weights, .. gains]);
    }

    /// <summary>What the constituents gain from the open to the close, with their dividends.</summary>
    public Leg Session()
    {
        var (opening, closing) = OpeningAndClosingValues();
        var total = opening.Sum();
        var invested = InvestedPart();
        var currencyGrowth = CurrencyGrowth();
        var positions = Positions;
        var stakes = new List<Stake>(positions.Length);
        for (var index = 0; index < positions.Length; index++)
        {
            var weight = opening[index] / total;
            var gain = invested * (closing[index] - opening[index]) / total;
            var contribution = (gain * currencyGrowth) + (weight * (currencyGrowth - 1));
            stakes.Add(new Stake(positions[index].Security.Id, weight, contribution));
        }

        stakes.AddRange(HandedOut(perValue: invested * currencyGrowth / total));
        return new Leg(stakes);
    }

    private static double ExitGain((Line Line, double Price) exit) =>
        exit.Line.Held * (exit.Price - exit.Line.Close) * exit.Line.Rate;

    private (double[] Opening, double[] Closing) OpeningAndClosingValues()
    {
        var opening = CarriedValues();
        double[] closing = [.. valuesAtClose];
        foreach (var line in book.Staying)
        {
            var index = PlaceOf(line);
            var dividend = DividendOf(line);
            opening[index] = ReinvestsAtOpen ? line.Value - dividend : line.Value;
            closing[index] += ReinvestsAtOpen ? 0 : dividend;
        }

        return (opening, closing);
    }

    /// <summary>The previous close's value of each of today's positions. Both lists are in order of id.</summary>
    private double[] CarriedValues()
    {
        var before = day.Before.Live.Positions;
        var positions = Positions;
        if (ReferenceEquals(before, positions))
        {
            return [.. valuesBefore];
        }

        var carried = new double[positions.Length];
        var was = 0;
        for (var now = 0; now < positions.Length; now++)
        {
            var key = positions[now].Security.Key;
            while (was < before.Length && before[was].Security.Key < key)
            {
                was++;
            }

            var wasHeld = was < before.Length && before[was].Security.Key == key;
            carried[now] = wasHeld ? valuesBefore[was] : 0;
        }

        return carried;
    }

    /// <summary>
    /// Moves the value of shares that came free to the company that handed them out. Else a spin-off would show as a
    /// loss of the one and a windfall of the other, which may be in another industry.
    /// </summary>
    /// <param name="perValue">The contribution of one unit of the index's currency at the close.</param>
    private IEnumerable<Stake> HandedOut(double perValue)
    {
        foreach (var line in book.Staying)
        {
            foreach (var (giver, held) in line.CameFree)
            {
                var contribution = perValue * held * line.ShareFactor * Quotes.Price(line.Security, day.Date);
                yield return new Stake(giver.Id, Weight: 0, contribution);
                yield return new Stake(line.Security.Id, Weight: 0, -contribution);
            }
        }
    }

    /// <summary>
    /// The part of the series that is in shares during the session. Dividend points keep a leaver's dividend as cash
    /// until the close.
    /// </summary>
    private double InvestedPart()
    {
        var inShares = totalBefore + book.Exits.Sum(ExitGain);
        var inCash = ReinvestsAtOpen ? 0 : book.PayingLeavers.Sum(DividendOf);
        return inShares / (inShares + inCash);
    }

    /// <summary>What the day's exchange rates multiply a series in another currency by.</summary>
    private double CurrencyGrowth()
    {
        var growth = 1.0;
        foreach (var link in series.Chain)
        {
            growth *= link.Conversion?.Growth(Quotes, day.Before.Date, day.Date) ?? 1;
        }

        return growth;
    }

    /// <summary>The line's dividends that the series reinvests, in the index's currency.</summary>
    private double DividendOf(Line line)
    {
        if (!source.ReinvestsDividends || line.Dividend <= 0)
        {
            return 0;
        }

        var isNet = source.Kind == SeriesKind.Net;
        var tax = isNet ? Quotes.Rules.Returns.WithholdingRate(line.Security, day.Date, Quotes.Market) : 0;
        return line.Held * line.Dividend * (1 - tax);
    }

    private int PlaceOf(Line line) => Array.FindIndex(Positions, held => held.Security == line.Security);
}
