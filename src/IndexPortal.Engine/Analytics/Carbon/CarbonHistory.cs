namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>Works out where an index's carbon went, from one year's end to the next and against its parent.</summary>
public static class CarbonHistory
{
    /// <summary>Few enough that full coverage is exactly one, whatever the noise in the sum of the weights.</summary>
    private const int CoverageDecimals = 10;

    /// <summary>The figures at the launch and at the last of the days in each year, the earliest first.</summary>
    /// <param name="days">
    /// The launch, and then in order every day on which figures were ever shown. A reader may have kept those of a day
    /// that is no longer given, so they still count against what later days may show. A later day never changes what
    /// an earlier one shows.
    /// </param>
    /// <param name="leastCompanies">The fewest companies that a figure may stem from. With 1, all is shown.</param>
    public static IReadOnlyList<CarbonClose> Of(IReadOnlyList<CarbonDay> days, int leastCompanies = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(leastCompanies, 1);
        var guard = new ResearchGuard(leastCompanies);
        var done = new List<Measured>();
        foreach (var day in days)
        {
            var start = done.FindLast(earlier => earlier.Day.Date.Year < day.Date.Year) ?? done.FirstOrDefault();
            var close = WithParent(OfIndex(day, start, guard), day, guard);
            done.Add(new Measured(day, close));
        }

        var closes = done.ConvertAll(measured => measured.Close);
        var lastOfYears = closes.Skip(1).GroupBy(close => close.Date.Year).Select(year => year.Last());
        return [.. closes.Take(1), .. lastOfYears];
    }

    private static CarbonClose OfIndex(CarbonDay day, Measured? start, ResearchGuard guard)
    {
        var from = start?.Close.Index.Intensity;
        var parts = start is null || from is null ? null : ChangeSplit.Of(start.Day.Index, day.Index);
        var footprint = FootprintOf(day.Index, parts, guard);
        return new CarbonClose(day.Date, footprint)
        {
            From = start?.Day.Date,
            Change = Waterfall(from, parts, footprint.Intensity, guard),
        };
    }

    private static CarbonClose WithParent(CarbonClose close, CarbonDay day, ResearchGuard guard)
    {
        if (day.Parent is null)
        {
            return close;
        }

        var parts = close.Index.Intensity is null ? null : GapSplit.Of(day);
        var parent = FootprintOf(day.Parent, parts, guard);
        return close with { Parent = parent, Gap = Waterfall(parent.Intensity, parts, close.Index.Intensity, guard) };
    }

    private static Footprint FootprintOf(
        IReadOnlyList<CarbonHolding> holdings,
        IReadOnlyList<SplitPart>? fromShown,
        ResearchGuard guard
    )
    {
        var covered = Emitters.Of(holdings);
        var intensity = guard.Average(covered.Intensity, fromShown);
        var owned = intensity is null ? null : guard.Average(covered.OwnedTonnes);
        return new Footprint(intensity, owned, Coverage: Decimals.Round(covered.Weight, CoverageDecimals));
    }

    private static CarbonWaterfall? Waterfall(
        double? start,
        IReadOnlyList<SplitPart>? parts,
        double? end,
        ResearchGuard guard
    )
    {
        if (start is null || parts is null || end is null)
        {
            return null;
        }

        return WaterfallRounding.Between(start.Value, guard.Steps(parts), end.Value);
    }

    /// <summary>A day with the figures that it may show.</summary>
    private sealed record Measured(CarbonDay Day, CarbonClose Close);
}
