namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>What has been settled about a stock that would weigh less than the least weight.</summary>
internal enum Fate
{
    Open,
    Dropped,

    /// <summary>It stays, with the least weight as its floor.</summary>
    Raised,
}

/// <summary>A stock's floor or ceiling.</summary>
/// <param name="Limit">The place of the limit that sets it. Null for the 0 or 100% that bound every weight.</param>
internal readonly record struct Bound(double Weight, int? Limit = null);

/// <summary>Each stock's highest floor and lowest ceiling, from all the limits on single stocks.</summary>
internal sealed class StockBounds
{
    private readonly Setup setup;

    public StockBounds(Setup setup, double?[] figures, IReadOnlyList<Fate> fates)
    {
        this.setup = setup;
        Floors = [.. Enumerable.Repeat(new Bound(0), setup.StockCount)];
        Ceilings = [.. Enumerable.Repeat(new Bound(1), setup.StockCount)];
        IsOut = new bool[setup.StockCount];
        foreach (var (place, limit) in setup.Limits.Index())
        {
            if (figures[place] is { } figure && limit.Limit.Kind is LimitKind.EachStock or LimitKind.DaysToTrade)
            {
                Narrow(limit, figure, place);
            }
        }

        var least = new Bound(setup.LeastWeight(figures), setup.PlaceOf(LimitKind.LeastWeight));
        for (var stock = 0; stock < setup.StockCount; stock++)
        {
            Settle(stock, fates[stock], least);
        }
    }

    public Bound[] Floors { get; }

    public Bound[] Ceilings { get; }

    /// <summary>Whether each stock is held at 0. Its floors then bind it no more than a stock not selected.</summary>
    public bool[] IsOut { get; }

    /// <summary>The stocks whose floor stays above their ceiling. With any, there is no solution.</summary>
    public List<int> Crossed { get; } = [];

    /// <summary>The stocks whose bounds crossed, and of which the rule book lets one win.</summary>
    public List<int> Overruled { get; } = [];

    private void Narrow(AppliedLimit limit, double figure, int place)
    {
        foreach (var (stock, gauge) in limit.Gauges.Index())
        {
            var (least, most) = limit.Ends(gauge, figure);
            var perWeight = gauge.Sum.Coefficients[0];
            if (double.IsFinite(least) && least / perWeight > Floors[stock].Weight)
            {
                Floors[stock] = new Bound(least / perWeight, place);
            }

            if (double.IsFinite(most) && most / perWeight < Ceilings[stock].Weight)
            {
                Ceilings[stock] = new Bound(Math.Max(0, most / perWeight), place);
            }
        }
    }

    private void Settle(int stock, Fate fate, Bound least)
    {
        var hasFreeFloat = setup.Portfolio.Ffmc(setup.Parent.Stocks[stock]) > 0;
        if (fate == Fate.Dropped || !hasFreeFloat)
        {
            TakeOut(stock, hasFreeFloat ? least.Limit : null);
            return;
        }

        if (!Uncross(stock))
        {
            Crossed.Add(stock);
            return;
        }

        var isTooLow = Decimals.Below(Ceilings[stock].Weight, least.Weight);
        if (fate == Fate.Raised && Floors[stock].Weight < least.Weight)
        {
            Floors[stock] = isTooLow ? least : least with { Weight = Math.Min(least.Weight, Ceilings[stock].Weight) };
        }

        if (isTooLow && fate == Fate.Raised)
        {
            Crossed.Add(stock);
        }
        else if (isTooLow)
        {
            TakeOut(stock, Ceilings[stock].Limit);
        }
    }

    /// <summary>Settles a floor and a ceiling that cross. False if the rule book lets neither win.</summary>
    private bool Uncross(int stock)
    {
        var floor = Floors[stock];
        var ceiling = Ceilings[stock];
        if (Decimals.AtMost(floor.Weight, ceiling.Weight))
        {
            Floors[stock] = floor with { Weight = Math.Min(floor.Weight, ceiling.Weight) };
            return true;
        }

        if (setup.Crossing == Crossing.NoSolution)
        {
            return false;
        }

        var winner = setup.Crossing == Crossing.FloorWins ? floor : ceiling;
        Floors[stock] = winner;
        Ceilings[stock] = winner;
        Overruled.Add(stock);
        return true;
    }

    private void TakeOut(int stock, int? limit)
    {
        IsOut[stock] = true;
        Floors[stock] = new Bound(0);
        Ceilings[stock] = new Bound(0, limit);
    }
}
