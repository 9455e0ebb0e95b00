using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>A basket at one day's close, position by position.</summary>
internal sealed class Valuation
{
    private readonly Basket basket;
    private readonly DateOnly date;
    private readonly Row[] rows;

    public Valuation(Basket basket, Quotes quotes, DateOnly date)
    {
        this.basket = basket;
        this.date = date;
        rows = new Row[basket.Positions.Length];
        var total = 0.0;
        for (var index = 0; index < rows.Length; index++)
        {
            var held = basket.Positions[index];
            var close = quotes.Close(held.Security, date);
            var currency = held.Security.CurrencyOn(date);
            var value = held.ValueAt(quotes.Convert(close, currency, quotes.Rules.Currency, date));
            total += value;

            // The fields are set in place, which is quicker than copying a whole row.
            ref var row = ref rows[index];
            row.Id = held.Security.Id;
            row.Shares = held.Shares;
            row.FreeFloat = held.FreeFloat;
            row.Capping = held.Capping;
            row.Close = close;
            row.Currency = currency;
            row.Rate = quotes.Convert(1, currency, quotes.Rules.Currency, date);
            row.Weight = value;
        }

        // Each row holds its value until the total is known.
        Value = basket.Checked(total, date);
        foreach (ref var row in rows.AsSpan())
        {
            row.Weight /= total;
        }
    }

    /// <summary>The total value, which is the same as <see cref="Basket.Value"/>.</summary>
    public double Value { get; }

    public IReadOnlyList<Constituent> Constituents => new PackedList<Row, Constituent>(rows, Unpack);

    /// <summary>True if this is the valuation of that very basket on that day.</summary>
    public bool IsOf(Basket other, DateOnly day) => ReferenceEquals(other, basket) && day == date;

    /// <summary>
    /// Half the sum of the changes in weight. The two baskets are walked side by side, in order of id.
    /// </summary>
    public double OneWayTurnoverTo(Valuation after)
    {
        var sum = 0.0;
        var was = 0;
        var now = 0;
        while (was < rows.Length || now < after.rows.Length)
        {
            // The first id that is left may be in either basket, or in both.
            var order = CompareIds(rows, was, after.rows, now);
            var wasHeld = order <= 0;
            var isHeld = order >= 0;
            var oldWeight = wasHeld ? rows[was].Weight : 0;
            var newWeight = isHeld ? after.rows[now].Weight : 0;
            sum += Math.Abs(newWeight - oldWeight);
            was += wasHeld ? 1 : 0;
            now += isHeld ? 1 : 0;
        }

        return sum / 2;
    }

    /// <summary>Compares the ids at two places. A place past the end comes after every id.</summary>
    private static int CompareIds(Row[] first, int inFirst, Row[] second, int inSecond)
    {
        if (inFirst == first.Length)
        {
            return 1;
        }

        return inSecond == second.Length ? -1 : string.CompareOrdinal(first[inFirst].Id, second[inSecond].Id);
    }

    private static Constituent Unpack(Row row) =>
        new(row.Id, row.Shares, row.FreeFloat, row.Capping, row.Close, row.Currency, row.Rate, row.Weight);

    /// <summary>A <see cref="Constituent"/> as a plain value.</summary>
    private record struct Row(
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
