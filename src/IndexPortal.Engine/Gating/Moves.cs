using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Gating;

/// <summary>The gate's tests of how far the closes and the level have moved: too much, or not at all.</summary>
internal static class Moves
{
    /// <summary>An exchange's file looks like an old one if this part of its closes is unchanged.</summary>
    private const double UnchangedPartOfExchange = 0.8;

    /// <summary>With fewer stocks than this, a median is one company's news and not a market's move.</summary>
    private const int LeastStocksInMarket = 5;

    public static void Test(ProposedClose close, List<GateCause> causes)
    {
        TestUnchanged(close, causes);
        var limit = close.Limits.IndexMove;
        if (Math.Abs(close.Move) > limit)
        {
            var text = $"The index moves by {ProposedClose.Signed(close.Move)}. The limit is {limit.Percent()}.";
            causes.Add(new GateCause(GateTest.IndexMove, close.Quotes.Rules.Id, close.Move, limit, text));
        }

        if (!ReferenceEquals(close.Before.Live, close.After.Live))
        {
            TestExitPrices(close, causes);
        }

        // Two markets can only be further apart than the limit if most of one has moved by half of it.
        if (close.Venues.Length > 1 && Array.Exists(close.Venues, venue => HasMostlyMoved(venue)))
        {
            TestMarkets(close, causes);
        }
    }

    private static bool HasMostlyMoved(Venue venue) => venue.Moved > 0 && 2 * venue.Moved >= venue.Fresh;

    /// <summary>
    /// Finds an exit price that is far from the close. It moves the level for good, and no later close can show that it
    /// was wrong.
    /// </summary>
    private static void TestExitPrices(ProposedClose close, List<GateCause> causes)
    {
        var limit = close.Limits.ExitEffect;
        foreach (var (line, price) in close.Open.Exits)
        {
            var effect = line.Held * (price - line.Close) * line.Rate / close.ValueBefore;
            if (Math.Abs(effect) > limit)
            {
                var text =
                    $"{line.Security.Id} leaves at {line.Show(price)} against a close of {line.Close.Plain()}, "
                    + $"which moves the level by {ProposedClose.Signed(effect)}. The limit is {limit.Percent()}.";
                causes.Add(new GateCause(GateTest.ExitPrice, line.Security.Id, effect, limit, text));
            }
        }
    }

    /// <summary>Finds yesterday's file under today's date, for the whole index or for one exchange.</summary>
    private static void TestUnchanged(ProposedClose close, List<GateCause> causes)
    {
        var unchanged = 0;
        var fresh = 0;
        foreach (var venue in close.Venues)
        {
            // Some vendors repeat the last close on a holiday.
            if (!venue.IsShut)
            {
                unchanged += venue.Unchanged;
                fresh += venue.Fresh;
            }
        }

        if (unchanged == 0)
        {
            return;
        }

        if (UnchangedIndex(close, unchanged, fresh) is { } ofIndex)
        {
            causes.Add(ofIndex);
            return;
        }

        foreach (var venue in close.Venues)
        {
            if (!venue.IsShut && UnchangedExchange(close, venue) is { } ofExchange)
            {
                causes.Add(ofExchange);
            }
        }
    }

    /// <param name="unchanged">How many closes from open exchanges are exactly the one before.</param>
    /// <param name="fresh">How many closes have come from open exchanges.</param>
    private static GateCause? UnchangedIndex(ProposedClose close, int unchanged, int fresh)
    {
        if (unchanged < close.Limits.UnchangedStocks)
        {
            return null;
        }

        var open = close.Venues.Where(venue => !venue.IsShut);
        var weight = UnchangedWeight(close, open) / close.WeightOf(open.SelectMany(venue => venue.Positions));
        var limit = close.Limits.UnchangedWeight;
        if (weight > limit)
        {
            var text =
                $"{unchanged} of {fresh} closes, {weight.Percent()} of the weight on open exchanges, are exactly "
                + $"those of the day before. The limit is {limit.Percent()}. It may be an old file under a new date.";
            return new GateCause(GateTest.Unchanged, close.Quotes.Rules.Id, weight, limit, text);
        }

        return null;
    }

    /// <summary>
    /// If most of an exchange's constituents are unchanged, tests all of its closes, in the index or not.
    /// </summary>
    private static GateCause? UnchangedExchange(ProposedClose close, Venue venue)
    {
        // A limit of 100% on the unchanged weight turns this test off too.
        var isTested = close.Limits.UnchangedWeight < 1;
        if (!isTested || venue.Unchanged < Math.Max(1, UnchangedPartOfExchange * venue.Fresh))
        {
            return null;
        }

        var trading = venue.Trading(close.Market, close.Day).ToList();
        var unchanged = CountUnchanged(trading, close.Day);
        var part = (double)unchanged / trading.Count;
        if (unchanged >= close.Limits.UnchangedStocks && part >= UnchangedPartOfExchange)
        {
            var text =
                $"{unchanged} of the {trading.Count} closes from {venue.Name} are exactly those of the day "
                + $"before, for {UnchangedWeight(close, [venue]).Percent()} of the index. "
                + "It may be an old file under a new date.";
            return new GateCause(GateTest.Unchanged, venue.Code, part, UnchangedPartOfExchange, text);
        }

        return null;
    }

    private static int CountUnchanged(List<Security> securities, DateOnly day) =>
        securities.Count(security => Venue.IsUnchanged(security, day));

    private static double UnchangedWeight(ProposedClose close, IEnumerable<Venue> venues) =>
        close.WeightOf(
            venues.SelectMany(venue => venue.Positions).Where(held => Venue.IsUnchanged(held.Security, close.Day))
        );

    /// <summary>Finds one exchange's file in another unit, or of another day.</summary>
    private static void TestMarkets(ProposedClose close, List<GateCause> causes)
    {
        var limit = close.Limits.MarketMove;
        var moves = close
            .Venues.Where(venue => !venue.IsShut)
            .ToDictionary(venue => venue, venue => MovesOf(close, venue.Positions.Select(held => held.Security)));

        // The furthest mover comes first and is then left out, so that it does not make the sound ones look wrong.
        var furthestFirst = moves
            .Where(pair => pair.Value.Count > 0)
            .OrderByDescending(pair => Math.Abs(Median(pair.Value)))
            .ToList();
        foreach (var (venue, own) in furthestFirst)
        {
            List<double> others = [.. moves.Where(pair => pair.Key != venue).SelectMany(pair => pair.Value)];
            if (others.Count < LeastStocksInMarket || Math.Abs(Median(own) - Median(others)) <= limit)
            {
                continue;
            }

            var whole = MovesOf(close, venue.Trading(close.Market, close.Day));
            var gap = whole.Count < LeastStocksInMarket ? 0 : Median(whole) - Median(others);
            if (Math.Abs(gap) > limit)
            {
                var text =
                    $"The typical stock of {venue.Name} moves by {ProposedClose.Signed(Median(whole))}, against "
                    + $"{ProposedClose.Signed(Median(others))} elsewhere. The limit is a gap of {limit.Percent()}.";
                causes.Add(new GateCause(GateTest.MarketMove, venue.Code, gap, limit, text));
                moves.Remove(venue);
            }
        }
    }

    private static List<double> MovesOf(ProposedClose close, IEnumerable<Security> securities) =>
        [.. securities.Select(close.MoveOf).OfType<double>()];

    private static double Median(List<double> values)
    {
        values.Sort();
        return (values[(values.Count - 1) / 2] + values[values.Count / 2]) / 2;
    }
}
