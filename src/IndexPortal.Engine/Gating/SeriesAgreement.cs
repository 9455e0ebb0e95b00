using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.Gating;

/// <summary>The gate's tests of each series against the one that it follows, and against the last live level.</summary>
internal static class SeriesAgreement
{
    public static void Test(ProposedClose close, Level? lastLive, List<GateCause> causes)
    {
        var series = close.Quotes.Rules.Series;
        for (var index = 0; index < series.Count; index++)
        {
            if (MoveOf(close, series[index].Code) is { } move && Disagreement(close, series[index], move) is { } cause)
            {
                causes.Add(cause);
            }
        }

        if (lastLive is { Exact: > 0 } && AgainstLiveLevel(close, lastLive) is { } liveGap)
        {
            causes.Add(liveGap);
        }
    }

    private static GateCause? AgainstLiveLevel(ProposedClose close, Level lastLive)
    {
        if (!close.After.Series.TryGetValue(lastLive.Series, out var closing))
        {
            return null;
        }

        var gap = (closing.Level / lastLive.Exact) - 1;
        var limit = close.Limits.LiveGap;
        if (Math.Abs(gap) > limit)
        {
            var text =
                $"{lastLive.Series} closes {ProposedClose.Signed(gap)} from its last live level of "
                + $"{lastLive.Published.Plain()}. The limit is {limit.Percent()}.";
            return new GateCause(GateTest.LiveLevel, lastLive.Series, gap, limit, text);
        }

        return null;
    }

    private static GateCause? Disagreement(ProposedClose close, SeriesRules series, double move) =>
        series switch
        {
            { ReinvestsDividends: true } => AgainstPriceIndex(close, series),
            { Financing: { } financing } => AgainstUnderlying(close, series, financing, move),
            _ => AgainstUnhedged(close, series, move),
        };

    /// <summary>
    /// Tests a return series. A true dividend lowers the price index and leaves the return series level, however large
    /// it is. A series in another currency is compared before its conversion.
    /// </summary>
    private static GateCause? AgainstPriceIndex(ProposedClose close, SeriesRules series)
    {
        var was = close.Before.Series[series.Code].BeforeConversion();
        var move = (close.After.Series[series.Code].BeforeConversion().Level / was.Level) - 1;
        var gap = move - close.Move;
        if (gap > close.Limits.SeriesGap && move > gap / 2)
        {
            var priceMove = ProposedClose.Signed(close.Move);
            var against = $"the price index by {priceMove}: prices have not fallen by the dividends";
            return Cause(close, series, move, gap, against);
        }

        return null;
    }

    /// <summary>
    /// Tests a leveraged or excess return series against its multiple of its underlying's move. What is left over is
    /// the interest, so this finds a rate in the wrong unit.
    /// </summary>
    private static GateCause? AgainstUnderlying(
        ProposedClose close,
        SeriesRules series,
        Financing financing,
        double move
    )
    {
        var underlying = series.Underlying?.Code ?? "";
        var underlyingMove = MoveOf(close, underlying) ?? 0;
        var expected = financing.GrowthBeforeInterest(1 + underlyingMove) - 1;
        var gap = move - expected;
        if (Math.Abs(gap) > close.Limits.SeriesGap)
        {
            var against =
                $"{underlying} explains {ProposedClose.Signed(expected)}: the rest is interest at {financing.Interest}";
            return Cause(close, series, move, gap, against);
        }

        return null;
    }

    /// <summary>Tests a hedged series against the one that it hedges. Any other series passes.</summary>
    private static GateCause? AgainstUnhedged(ProposedClose close, SeriesRules series, double move)
    {
        if (series.Hedging is not { } hedging || series.Underlying is not { } underlying)
        {
            return null;
        }

        if (
            close.After.Series[series.Code].Hedge is not { } hedge
            || MoveOf(close, underlying.Code) is not { } unhedged
        )
        {
            return null;
        }

        var expected = unhedged + hedging.SpotGain(hedge, close.Quotes, close.Before.Date, close.Day);
        var gap = move - expected;
        if (Math.Abs(gap) > close.Limits.SeriesGap)
        {
            var against = $"{underlying.Code} and the spot rates explain {ProposedClose.Signed(expected)}";
            return Cause(close, series, move, gap, against);
        }

        return null;
    }

    private static GateCause Cause(ProposedClose close, SeriesRules series, double move, double gap, string against)
    {
        var limit = close.Limits.SeriesGap;
        var unit = series.Conversion is { } conversion ? $" in {conversion.From}" : "";
        var text =
            $"{series.Code} moves by {ProposedClose.Signed(move)}{unit}, and {against}. "
            + $"The limit is a gap of {limit.Percent()}.";
        return new GateCause(GateTest.SeriesGap, series.Code, gap, limit, text);
    }

    /// <summary>A series' move over the day. Null for one that starts on this day or later.</summary>
    private static double? MoveOf(ProposedClose close, string code) =>
        close.Before.Series.TryGetValue(code, out var was) && was.Level > 0
            ? (close.After.Series[code].Level / was.Level) - 1
            : null;
}
