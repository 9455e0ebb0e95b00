using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Gives each security its share counts and its lists of holders.</summary>
internal sealed class ShareAssembler(Intake intake, SecurityRegister register)
{
    public void Assemble()
    {
        AddShareCounts();
        AddHoldings();
    }

    /// <summary>Picks one of rows that agree, in a way that does not depend on their order.</summary>
    private static SharesRow Least(List<SharesRow> rows) =>
        rows.Count == 1 ? rows[0] : rows.OrderBy(row => row.Shares).ThenBy(row => row.FreeFloat).First();

    private static (string Value, Origin Origin) Describe(SharesRow row)
    {
        var freeFloat = row.FreeFloat?.Plain() ?? "empty";
        return ($"{row.Shares.Plain()} with free float {freeFloat}", row.Origin);
    }

    private static (string Value, Origin Origin) Describe(HoldingRow row)
    {
        var onBoard = row.OnBoard ? " on the board" : "";
        return ($"{row.Percent.Plain()}%{onBoard} {row.Concert}".TrimEnd(), row.Origin);
    }

    private void AddShareCounts()
    {
        var latest = intake.LatestUsable(ShareCountsOf, ShareCountsAgree);
        foreach (var days in latest.GroupBy(day => day.Key.Security))
        {
            var counts = days.Select(day => new Dated<SharesRow>(day.Key.Date, Least(day.Value)));
            days.Key.Shares = new Timeline<SharesRow>(counts);
        }
    }

    private IEnumerable<(SecurityDay Key, SharesRow Row)> ShareCountsOf(MarketTables tables) =>
        register
            .Known("share counts", tables.Shares, row => new Mention(row.Id, row.Date, row.Origin))
            .Select(known => (new SecurityDay(known.Security, known.Row.Date), known.Row));

    private bool ShareCountsAgree(SecurityDay day, List<SharesRow> rows) =>
        intake.Agree(rows, Describe, day.Security.Id, day.Date, "share count");

    private void AddHoldings()
    {
        var latest = intake.LatestUsable(HoldingsOf, HoldingsAgree);
        foreach (var days in latest.GroupBy(day => day.Key.Security))
        {
            var lists = days.Select(day => new Dated<List<HoldingRow>>(day.Key.Date, ListOfHolders(day.Value)));
            days.Key.Holdings = new Timeline<List<HoldingRow>>(lists);
        }
    }

    private IEnumerable<(SecurityDay Key, HoldingRow Row)> HoldingsOf(MarketTables tables) =>
        register
            .Known("holdings", tables.Holdings, row => new Mention(row.Id, row.Date, row.Origin))
            .Select(known => (new SecurityDay(known.Security, known.Row.Date), known.Row));

    /// <summary>True if no holder is given in two ways. One such holder sets the day's whole list aside.</summary>
    private bool HoldingsAgree(SecurityDay day, List<HoldingRow> rows) =>
        rows.GroupBy(row => (row.Holder, row.Type))
            .All(own => intake.Agree([.. own], Describe, day.Security.Id, day.Date, $"holding of {own.Key.Holder}"));

    /// <summary>One row for each holder, smallest stake first. A list that adds up to over 100% is refused.</summary>
    private List<HoldingRow> ListOfHolders(List<HoldingRow> rows)
    {
        List<HoldingRow> holders = [.. rows.OrderBy(row => row.Percent).DistinctBy(row => (row.Holder, row.Type))];
        var totalPercent = holders.Where(row => row.Type != HolderType.ForeignLimit).Sum(row => row.Percent);
        if (Decimals.Above(totalPercent, 100))
        {
            var first = rows[0];
            intake.Refuse(
                first.Origin,
                $"the holdings in {first.Id} on {first.Date.Iso()} add up to {totalPercent.Plain()}%. "
                    + "They cannot exceed 100%."
            );
        }

        return holders;
    }

    /// <summary>What a share count or a list of holders is about. A later delivery replaces it whole.</summary>
    private readonly record struct SecurityDay(Security Security, DateOnly Date);
}
