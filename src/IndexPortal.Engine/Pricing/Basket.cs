using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Pricing;

/// <summary>A composition: the positions of an index, or those that a review will give it.</summary>
/// <param name="Positions">In order of id. The array is never changed, because states share it.</param>
/// <param name="SpinOffs">The spun-off companies among them that still await their test.</param>
internal sealed record Basket(Position[] Positions, IReadOnlyList<SpinOff> SpinOffs)
{
    public static Basket Empty { get; } = new([], []);

    /// <summary>
    /// The basket as a review on an older snapshot sees it: without the securities that were first delivered later.
    /// </summary>
    public Basket WithoutStrangers()
    {
        if (SpinOffs.Count == 0 && !Array.Exists(Positions, held => held.Security.IsStranger))
        {
            return this;
        }

        return new Basket(
            [.. Positions.Where(held => !held.Security.IsStranger)],
            [.. SpinOffs.Where(spinOff => !spinOff.Parent.IsStranger && !spinOff.Child.IsStranger)]
        );
    }

    public bool Contains(Security security) => Find(security) is not null;

    /// <summary>Finds the security's position by a binary search. It gives null if the basket has none.</summary>
    public Position? Find(Security security)
    {
        var low = 0;
        var high = Positions.Length;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (Positions[middle].Security.Key < security.Key)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low < Positions.Length && Positions[low].Security == security ? Positions[low] : null;
    }

    /// <summary>The total value at a day's close, in the index's currency.</summary>
    public double Value(Quotes quotes, DateOnly date)
    {
        var value = 0.0;
        for (var index = 0; index < Positions.Length; index++)
        {
            value += Positions[index].ValueOn(quotes, date);
        }

        return Checked(value, date);
    }

    /// <summary>Passes on a value of this basket, or refuses it if an index can have no level at it.</summary>
    public double Checked(double value, DateOnly date)
    {
        if (value is > 0 and < double.PositiveInfinity)
        {
            return value;
        }

        var constituents = Words.Count(Positions.Length, "constituent");
        throw new RefusalException(
            $"On {date.Iso()} the index's {constituents} are worth {value.Plain()}, so it has no level. "
                + "Check their prices, shares and free floats."
        );
    }
}
