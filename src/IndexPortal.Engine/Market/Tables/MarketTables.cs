using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Market.Tables;

/// <summary>
/// One delivery's rows as they were read: in any order, with securities still named as the vendor names them.
/// </summary>
public sealed class MarketTables
{
    public List<SecurityRow> Securities { get; init; } = [];

    public List<AliasRow> Aliases { get; init; } = [];

    /// <summary>The closes. They are too many for JSON, so they are stored apart.</summary>
    [JsonIgnore]
    public List<PriceColumn> Prices { get; init; } = [];

    public List<SharesRow> Shares { get; init; } = [];

    public List<HoldingRow> Holdings { get; init; } = [];

    public List<RateRow> Rates { get; init; } = [];

    public List<ActionRow> Actions { get; init; } = [];

    public List<ResearchRow> Research { get; init; } = [];

    public List<MemberRow> Members { get; init; } = [];

    public List<WithholdingRow> Withholding { get; init; } = [];

    public List<HolidayRow> Holidays { get; init; } = [];

    public List<InterestRow> Interest { get; init; } = [];

    public List<CovarianceRow> Covariances { get; init; } = [];

    public List<LevelRow> Levels { get; init; } = [];

    /// <summary>
    /// The columns that the securities table had, even if they were empty. With them, a rule book can tell "no value"
    /// from "not delivered".
    /// </summary>
    public HashSet<string> SecurityColumns { get; init; } = [];

    /// <summary>The columns that the research table had, even if they were empty.</summary>
    public HashSet<string> ResearchColumns { get; init; } = [];

    /// <summary>Appends the rows and columns of other tables to these.</summary>
    public void Add(MarketTables more)
    {
        Securities.AddRange(more.Securities);
        Aliases.AddRange(more.Aliases);
        Prices.AddRange(more.Prices);
        Shares.AddRange(more.Shares);
        Holdings.AddRange(more.Holdings);
        Rates.AddRange(more.Rates);
        Actions.AddRange(more.Actions);
        Research.AddRange(more.Research);
        Members.AddRange(more.Members);
        Withholding.AddRange(more.Withholding);
        Holidays.AddRange(more.Holidays);
        Interest.AddRange(more.Interest);
        Covariances.AddRange(more.Covariances);
        Levels.AddRange(more.Levels);
        SecurityColumns.UnionWith(more.SecurityColumns);
        ResearchColumns.UnionWith(more.ResearchColumns);
    }
}
