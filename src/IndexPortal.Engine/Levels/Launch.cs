using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>A row of a composition that is taken over.</summary>
public sealed record GivenPosition(string Id, double Shares, double FreeFloat, double Capping, Origin Origin);

/// <summary>How an index starts.</summary>
/// <param name="Start">Null for the rule book's base date. With a date given, every series starts on it.</param>
/// <param name="Composition">Replaces the launch review.</param>
public sealed record Launch(
    DateOnly? Start = null,
    double? BaseValue = null,
    IReadOnlyList<GivenPosition>? Composition = null
)
{
    /// <exception cref="RefusalException">If the index cannot start on that day.</exception>
    public DateOnly StartDate(RuleBook rules, MarketData market)
    {
        var calendar = rules.CalendarFor(market);
        if (market is not { FirstPriceDate: { } first, LastPriceDate: { } last })
        {
            throw new RefusalException("There are no prices. Add prices.csv with the columns date, id and close.");
        }

        var start = Start
            ?? rules.BaseDate
            ?? (
                rules.StartsAtFirstPrice
                    ? calendar.OnOrAfter(first)
                    : throw new RefusalException($"{rules.Id} has no base date. Give it a start date.")
            );
        if (start < first || start > last)
        {
            throw new RefusalException(
                $"{rules.Id} starts on {start.Iso()}, but the prices run from {first.Iso()} to {last.Iso()}. Give a start date within them."
            );
        }

        return calendar.IsTradingDay(start)
            ? start
            : throw new RefusalException(
                $"{rules.Id} cannot start on {start.Iso()}, which is not a trading day. The nearest are {calendar.Previous(start).Iso()} and {calendar.Next(start).Iso()}."
            );
    }

    internal double Level(RuleBook rules) =>
        BaseValue switch
        {
            null => rules.BaseValue,
            > 0 and < double.PositiveInfinity => BaseValue.Value,
            _ => throw new RefusalException(
                $"{rules.Id} cannot start at {BaseValue.Value.Plain()}. Give a base value above zero."
            ),
        };

    internal Basket? Basket(MarketData market)
    {
        if (Composition is null)
        {
            return null;
        }

        var problems = Composition
            .Where(row => market.Find(row.Id) is null)
            .Select(row => $"{row.Origin}: '{row.Id}' is not in the securities table. Add it there.")
            .Concat(
                Composition
                    .GroupBy(row => row.Id)
                    .Where(rows => rows.Count() > 1)
                    .Select(rows => $"{rows.Last().Origin}: {rows.Key} is in the composition twice. Keep one row.")
            )
            .Concat(
                Composition
                    .Where(row => row is not { Shares: > 0, FreeFloat: >= 0 and <= 1, Capping: > 0 })
                    .Select(row =>
                        $"{row.Origin}: {row.Id} needs shares and a capping factor above zero, and a free float from 0 to 1."
                    )
            )
            .ToList();
        return problems.Count > 0
            ? throw new RefusalException(problems)
            : new Basket(
                [
                    .. market.Securities.Join(
                        Composition,
                        security => security.Id,
                        row => row.Id,
                        (security, row) => new Position(security, row.Shares, row.FreeFloat, row.Capping)
                    ),
                ],
                []
            );
    }
}
