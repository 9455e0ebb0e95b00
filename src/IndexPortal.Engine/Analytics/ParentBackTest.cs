using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <summary>Back-tests the parent of a draft.</summary>
public static class ParentBackTest
{
    /// <summary>Calculates the draft's own universe at free-float weights, over the days of its back-test.</summary>
    /// <param name="series">The draft's series that the parent is to be like.</param>
    /// <param name="closed">Is told of each day. It can end the test by throwing.</param>
    /// <returns>Null if the draft has no parent that is ours, or no parent is like that series.</returns>
    /// <exception cref="RefusalException">If the data or the rules do not allow a result.</exception>
    public static BackTest? Run(
        RuleBook draft,
        SeriesRules series,
        MarketData market,
        DateOnly start,
        DateOnly through,
        Action<DateOnly> closed
    )
    {
        if (draft.Parent is not { IsOurs: true } parent || SeriesBasis.Of(series) is null)
        {
            return null;
        }

        var calculator = new IndexCalculator(parent.BookFor(draft, series), market);
        var like = calculator.Rules.Series.Single(own => own.Code == ParentRules.CodeFor(series));
        return BackTest.Run(calculator, new Launch(start), through, closed, like);
    }
}
