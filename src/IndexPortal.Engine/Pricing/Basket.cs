using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Pricing;

internal sealed record Position(Security Security, double Shares, double FreeFloat, double Capping)
{
    /// <param name="price">In the index's currency.</param>
    public double ValueAt(double price) => Held() * price;

    public double ValueOn(Quotes quotes, DateOnly date) => ValueAt(quotes.Price(Security, date));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Held() => Shares * FreeFloat * Capping;
}

/// <summary>A spun-off company that has not yet had its first close, and so not its test.</summary>
internal sealed record SpinOff(Security Parent, Security Child, DateOnly Date)
{
    /// <summary>It is no company but a detached right, which leaves after its first close without a test.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsRight { get; init; }
}

/// <summary>A composition.</summary>
/// <param name="Positions">In order of id. Never changed: states share them.</param>
internal sealed record Basket(Position[] Positions, IReadOnlyList<SpinOff> SpinOffs)
{
    public static Basket Empty { get; } = new([], []);

    /// <summary>What a review on an older snapshot sees of it.</summary>
    public Basket WithoutStrangers()
    {
        var known = SpinOffs.Count == 0;
        foreach (var held in Positions)
        {
            known &= !held.Security.IsStranger;
        }

        return known
            ? this
            : new(
                [.. Positions.Where(held => !held.Security.IsStranger)],
                [.. SpinOffs.Where(spinOff => !spinOff.Parent.IsStranger && !spinOff.Child.IsStranger)]
            );
    }

    public bool Contains(Security security) => Find(security) is not null;

    public Position? Find(Security security)
    {
        var (low, high) = (0, Positions.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = Positions[middle].Security.Key < security.Key ? (middle + 1, high) : (low, middle);
        }

        return low < Positions.Length && Positions[low].Security == security ? Positions[low] : null;
    }

    /// <summary>In the index's currency.</summary>
    public double Value(Quotes quotes, DateOnly date)
    {
        var value = 0.0;
        for (var index = 0; index < Positions.Length; index++)
        {
            value += Positions[index].ValueOn(quotes, date);
        }

        return Checked(value, date);
    }

    /// <summary>The value, if an index can have a level at it.</summary>
    public double Checked(double value, DateOnly date) =>
        value is > 0 and < double.PositiveInfinity
            ? value
            : throw new RefusalException(
                $"On {date.Iso()} the index's {Words.Count(Positions.Length, "constituent")} are worth {value.Plain()}, so it has no level. Check their prices, shares and free floats."
            );
}
