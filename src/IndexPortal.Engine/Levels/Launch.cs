using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>How an index starts.</summary>
/// <param name="Start">The day on which every series starts, or null for the rule book's base dates.</param>
/// <param name="BaseValue">The first level, or null for the rule book's.</param>
/// <param name="Composition">A composition to take over, or null to run a launch review.</param>
public sealed record Launch(
    DateOnly? Start = null,
    double? BaseValue = null,
    IReadOnlyList<GivenPosition>? Composition = null
)
{
    /// <summary>The day of the index's first level.</summary>
    /// <exception cref="RefusalException">If the index cannot start on that day.</exception>
    public DateOnly StartDate(RuleBook rules, MarketData market)
    {
        if (market is not { FirstPriceDate: { } first, LastPriceDate: { } last })
        {
            throw new RefusalException("There are no prices. Add prices.csv with the columns date, id and close.");
        }

        if (Start is null && rules.BaseDate is null && !rules.StartsAtFirstPrice)
        {
            throw new RefusalException($"{rules.Id} has no base date. Give it a start date.");
        }

        var calendar = rules.CalendarFor(market);
        var start = Start ?? rules.BaseDate ?? calendar.OnOrAfter(first);
        if (start < first || start > last)
        {
            throw new RefusalException(
                $"{rules.Id} starts on {start.Iso()}, but the prices run from {first.Iso()} to {last.Iso()}. "
                    + "Give a start date within them."
            );
        }

        if (!calendar.IsTradingDay(start))
        {
            throw new RefusalException(
                $"{rules.Id} cannot start on {start.Iso()}, which is not a trading day. "
                    + $"The nearest are {calendar.Previous(start).Iso()} and {calendar.Next(start).Iso()}."
            );
        }

        return start;
    }

    /// <summary>The index's first level.</summary>
    internal double Level(RuleBook rules) =>
        BaseValue switch
        {
            null => rules.BaseValue,
            > 0 and < double.PositiveInfinity => BaseValue.Value,
            _ => throw new RefusalException(
                $"{rules.Id} cannot start at {BaseValue.Value.Plain()}. Give a base value above zero."
            ),
        };

    /// <summary>The composition that is taken over, or null if none is given.</summary>
    /// <exception cref="RefusalException">With every row that cannot be used.</exception>
    internal Basket? Basket(MarketData market)
    {
        if (Composition is null)
        {
            return null;
        }

        var problems = Problems(Composition, market).ToList();
        if (problems.Count > 0)
        {
            throw new RefusalException(problems);
        }

        // The join keeps the market's order, which is that of the ids.
        var positions = market.Securities.Join(
            Composition,
            security => security.Id,
            row => row.Id,
            (security, row) => new Position(security, row.Shares, row.FreeFloat, row.Capping)
        );
        return new Basket([.. positions], SpinOffs: []);
    }

    private static IEnumerable<string> Problems(IReadOnlyList<GivenPosition> rows, MarketData market)
    {
        foreach (var row in rows.Where(row => market.Find(row.Id) is null))
        {
            yield return $"{row.Origin}: '{row.Id}' is not in the securities table. Add it there.";
        }

        foreach (var repeats in rows.GroupBy(row => row.Id).Where(same => same.Count() > 1))
        {
            yield return $"{repeats.Last().Origin}: {repeats.Key} is in the composition twice. Keep one row.";
        }

        foreach (var row in rows.Where(row => row is not { Shares: > 0, FreeFloat: >= 0 and <= 1, Capping: > 0 }))
        {
            yield return $"{row.Origin}: {row.Id} needs shares and a capping factor above zero, "
                + "and a free float from 0 to 1.";
        }
    }
}
