using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>A basket at one day's close, position by position.</summary>
internal sealed class Valuation
{
    private readonly Basket basket;
    private readonly DateOnly date;
    private readonly Line[] lines;

    public Valuation(Basket basket, Quotes quotes, DateOnly date)
    {
        (this.basket, this.date, lines) = (basket, date, new Line[basket.Positions.Length]);
        var total = 0.0;
        for (var index = 0; index < lines.Length; index++)
        {
            var held = basket.Positions[index];
            var (close, currency) = (quotes.Close(held.Security, date), held.Security.CurrencyOn(date));
            ref var line = ref lines[index];
            (line.Id, line.Currency, line.Shares, line.FreeFloat, line.Capping, line.Close) = (
                held.Security.Id,
                currency,
                held.Shares,
                held.FreeFloat,
                held.Capping,
                close
            );
            total += line.Weight = held.ValueAt(quotes.Convert(close, currency, quotes.Rules.Currency, date));
            line.Rate = quotes.Convert(1, currency, quotes.Rules.Currency, date);
        }

        Value = basket.Checked(total, date);
        foreach (ref var line in lines.AsSpan())
        {
            line.Weight /= total;
        }
    }

    /// <summary>The same as <see cref="Basket.Value"/>.</summary>
    public double Value { get; }

    public IReadOnlyList<Constituent> Constituents =>
        new PackedList<Line, Constituent>(lines, static line => new Constituent(
            line.Id,
            line.Shares,
            line.FreeFloat,
            line.Capping,
            line.Close,
            line.Currency,
            line.Rate,
            line.Weight
        ));

    public bool IsOf(Basket other, DateOnly day) => ReferenceEquals(other, basket) && day == date;

    /// <summary>Half the sum of the changes in weight, in order of id.</summary>
    public double OneWayTurnoverTo(Valuation after)
    {
        var (sum, was, now) = (0.0, 0, 0);
        while (was < lines.Length || now < after.lines.Length)
        {
            var order =
                was == lines.Length ? 1
                : now == after.lines.Length ? -1
                : string.CompareOrdinal(lines[was].Id, after.lines[now].Id);
            sum += Math.Abs((order < 0 ? 0 : after.lines[now++].Weight) - (order > 0 ? 0 : lines[was++].Weight));
        }

        return sum / 2;
    }

    private record struct Line(
        string Id,
        double Shares,
        double FreeFloat,
        double Capping,
        double Close,
        string Currency,
        double Rate,
        double Weight
    );
}
