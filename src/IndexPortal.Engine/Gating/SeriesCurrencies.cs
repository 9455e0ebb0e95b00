using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.Gating;

/// <summary>
/// The gate's view of the exchange rates that take a series into another currency. The constituents need not depend
/// on them.
/// </summary>
internal static class SeriesCurrencies
{
    /// <summary>The series that have started, and whose whole level depends on a currency's rate.</summary>
    public static List<SeriesRules> DependingOn(string currency, ProposedClose close)
    {
        var rules = close.Quotes.Rules;
        return rules.SeriesCurrencies.Contains(currency)
            ? [.. close.After.StartedSeries(rules).Where(series => series.ConvertedWith.Contains(currency))]
            : [];
    }

    /// <summary>Holds a close at which a conversion's rate moves further than the index itself may.</summary>
    public static void TestMoves(ProposedClose close, List<GateCause> causes)
    {
        if (close.Quotes.Rules.SeriesCurrencies.Count == 0)
        {
            return;
        }

        var limit = close.Limits.IndexMove;
        var running = close.Before.StartedSeries(close.Quotes.Rules);
        foreach (var conversion in running.Select(series => series.Conversion).OfType<Conversion>().Distinct())
        {
            var move = conversion.Growth(close.Quotes, close.Before.Date, close.Day) - 1;
            if (Math.Abs(move) > limit)
            {
                var text =
                    $"The rate of {conversion.To} per {conversion.From} moves the series in {conversion.To} "
                    + $"by {ProposedClose.Signed(move)}. The limit is {limit.Percent()}.";
                causes.Add(new GateCause(GateTest.IndexMove, conversion.To, move, limit, text));
            }
        }
    }
}
