using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Files.Writing;

/// <summary>Puts the limits over which a close is held into plain words, and marks those that are defaults.</summary>
public static class GateOutline
{
    private const int PercentDecimals = 6;
    private const int PercentInWhole = 100;

    /// <param name="withInputsByHand">False where no second person is required, since they are not tested then.</param>
    public static IReadOnlyList<RuleLine> Of(RuleBookFile file, bool withInputsByHand)
    {
        var limits = file.Read().Gate;
        var own = file.Merged().Find("gate");
        var lines = OfMarket(limits, own);
        if (withInputsByHand)
        {
            lines.Add(ByHand(limits, own));
        }

        return lines;
    }

    private static List<RuleLine> OfMarket(GateLimits limits, Setting? own)
    {
        var stale = Marked(own, "stale_weight", Percent(limits.StaleWeight));
        var unchanged = Marked(own, "unchanged_weight", Percent(limits.UnchangedWeight));
        var stocks = Marked(own, "unchanged_stocks", Words.Count(limits.UnchangedStocks, "stock"));
        var move = Marked(own, "index_move", Percent(limits.IndexMove));
        var market = Marked(own, "market_move", Percent(limits.MarketMove));
        var exit = Marked(own, "exit_effect", Percent(limits.ExitEffect));
        var live = Marked(own, "live_gap", Percent(limits.LiveGap));
        var series = Marked(own, "series_gap", Percent(limits.SeriesGap));
        return
        [
            new("Stale weight", $"More than {stale} of the index has no close, although its exchange was open"),
            new(
                "Unchanged closes",
                $"At least {stocks} close exactly as the day before, and they are more than {unchanged} "
                    + "of the index or nearly all of one exchange"
            ),
            new("Index move", $"The price index moves by more than {move}"),
            new("Market move", $"The typical stock of one exchange moves more than {market} apart from the others"),
            new("Exit price", $"A leaver's exit price moves the level by more than {exit}"),
            new("Last live level", $"The close is more than {live} from the day's last live level"),
            new(
                "Gap between series",
                $"A return, hedged or leveraged series moves more than {series} apart "
                    + "from what its underlying series explains"
            ),
        ];
    }

    private static RuleLine ByHand(GateLimits limits, Setting? own)
    {
        var effect = Marked(own, "hand_effect", Percent(limits.HandEffect));
        var weight = Marked(own, "hand_weight", Percent(limits.HandWeight));
        return new RuleLine(
            "Input by hand",
            $"Values entered or accepted by hand account for more than {effect} of the level, "
                + $"or one bears on more than {weight} of the index's weight"
        );
    }

    private static string Percent(double part) => $"{Decimals.Round(part * PercentInWhole, PercentDecimals).Plain()}%";

    /// <param name="own">The file's 'gate' block; null if it has none.</param>
    private static string Marked(Setting? own, string key, string limit) =>
        own?.Find(key) is null ? $"{limit} (our default)" : limit;
}
