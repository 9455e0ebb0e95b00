using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>
/// Splits the closes of one price, net or gross series by company, and checks each against the series' own level.
/// Use an instance from one thread at a time.
/// </summary>
/// <param name="code">The series' code. It may be a converted series that follows one of those kinds.</param>
public sealed class DaySplitter(string code)
{
    /// <summary>What the order of a day's sums can do to its growth.</summary>
    private const double Noise = 1e-11;

    /// <summary>The last basket valued. A day's closing values are the next day's opening ones.</summary>
    private (Basket Basket, Quotes Quotes, DateOnly Date, double[] Values)? last;

    /// <exception cref="RefusalException">If the companies' parts do not give the day's return.</exception>
    public DayReturn Split(ClosedDay day)
    {
        var quotes = day.Calculator.Quotes;
        var series = SeriesOn(day);
        var valuesBefore = Values(day.Before.Live, quotes, day.Before.Date);
        var valuesAtClose = Values(day.Step.State.Live, quotes, day.Date);
        var legs = new DayLegs(day, series, valuesBefore, valuesAtClose);
        var exits = legs.Exits();
        var session = legs.Session();

        var slack = Slack(day, series.Chain.Last());
        var revaluation = Math.Abs(legs.Revaluation - 1) > slack ? legs.Revaluation : 1;
        var explained = revaluation * (1 + (exits?.Return ?? 0)) * (1 + session.Return);
        var level = day.Step.State.Series[code].Level;
        var rounding = level / day.Before.Series[code].Level / explained;
        var isExplained = Math.Abs(rounding - 1) <= slack;
        if (!isExplained)
        {
            throw new RefusalException($"On {day.Date.Iso()} the companies' parts do not add up to the day's return.");
        }

        return new DayReturn(day.Date, exits, session) { Revaluation = revaluation, Rounding = rounding };
    }

    /// <summary>The most that the rule book's own rounding can do to a day's growth, as a fraction.</summary>
    private static double Slack(ClosedDay day, SeriesRules source)
    {
        var returns = day.Calculator.Rules.Returns;
        return Noise + At(day.Before) + At(day.Step.State);

        double At(IndexState state)
        {
            var own = state.Series[source.Code].BeforeConversion();
            var ofDivisor = returns.CoefficientStep * state.BaseDivisor / (own.Divisor ?? state.Divisor);
            var ofLevel = source.ReinvestsDividends ? returns.LevelStep / own.Level : 0;
            return ofDivisor + ofLevel;
        }
    }

    /// <summary>The series' rules, in the version of the rule book that closed the day.</summary>
    private SeriesRules SeriesOn(ClosedDay day)
    {
        var series = day.Calculator.Rules.Series.FirstOrDefault(rules => rules.Code == code);
        if (series is null || !day.Before.Series.ContainsKey(code))
        {
            throw new RefusalException($"The series has no return on {day.Date.Iso()}.");
        }

        if (series.Chain.SkipLast(1).Any(link => link.Kind != SeriesKind.Converted))
        {
            throw new RefusalException($"On {day.Date.Iso()} the series does not follow from its companies alone.");
        }

        return series;
    }

    /// <summary>Each position's value at a close, in the index's currency.</summary>
    private double[] Values(Basket basket, Quotes quotes, DateOnly date)
    {
        if (last is { } known && ReferenceEquals(known.Basket, basket) && known.Quotes == quotes && known.Date == date)
        {
            return known.Values;
        }

        var values = new double[basket.Positions.Length];
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = basket.Positions[index].ValueOn(quotes, date);
        }

        last = (basket, quotes, date, values);
        return values;
    }
}
