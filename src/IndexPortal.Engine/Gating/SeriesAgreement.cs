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

        if (lastLive is { Exact: > 0 } && close.After.Series.TryGetValue(lastLive.Series, out var closing))
        {
            var gap = (closing.Level / lastLive.Exact) - 1;
            var limit = close.Limits.LiveGap;
            if (Math.Abs(gap) > limit)
            {
                var text =
                    $"{lastLive.Series} closes {ProposedClose.Signed(gap)} from its last live level of "
                    + $"{lastLive.Published.Plain()}. The limit is {limit.Percent()}.";
                causes.Add(new GateCause(GateTest.LiveLevel, lastLive.Series, gap, limit, text));
            }
        }
    }

    private static GateCause? Disagreement(ProposedClose close, SeriesRules series, double move)
    {
        var limit = close.Limits.SeriesGap;
        if (series.Kind is SeriesKind.Net or SeriesKind.Gross)
        {
            // A true dividend lowers the price index and leaves the return series level, however large it is.
            var gap = move - close.Move;
            var priceMove = ProposedClose.Signed(close.Move);
            return gap > limit && move > gap / 2
                ? Cause(gap, $"the price index by {priceMove}: prices have not fallen by the dividends")
                : null;
        }

        if (
            series is { Hedging: { } hedging, Underlying.Code: var code }
            && close.After.Series[series.Code].Hedge is { } hedge
            && MoveOf(close, code) is { } underlying
        )
        {
            var expected = underlying + hedging.SpotGain(hedge, close.Quotes, close.Before.Date, close.Day);
            return Math.Abs(move - expected) > limit
                ? Cause(move - expected, $"{code} and the spot rates explain {ProposedClose.Signed(expected)}")
                : null;
        }

        return null;

        GateCause Cause(double gap, string against)
        {
            var text =
                $"{series.Code} moves by {ProposedClose.Signed(move)}, and {against}. "
                + $"The limit is a gap of {limit.Percent()}.";
            return new GateCause(GateTest.SeriesGap, series.Code, gap, limit, text);
        }
    }

    /// <summary>Null for a series that starts on this day or later.</summary>
    private static double? MoveOf(ProposedClose close, string code) =>
        close.Before.Series.TryGetValue(code, out var was) && was.Level > 0
            ? (close.After.Series[code].Level / was.Level) - 1
            : null;
}
