using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Assembly;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market;

/// <summary>
/// Everything that was delivered, ready to be asked about any day. It never changes: more data makes a new one.
/// </summary>
public sealed class MarketData
{
    private readonly Dictionary<string, Security> byId;

    internal MarketData(IReadOnlyList<Security> securities)
    {
        Securities = securities;
        byId = securities.ToDictionary(security => security.Id);
    }

    /// <summary>The securities in order of id, which fixes the order of every sum.</summary>
    public IReadOnlyList<Security> Securities { get; }

    /// <summary>The events of all securities, in date order.</summary>
    public required Timeline<CorporateAction> Actions { get; init; }

    /// <summary>The rates of withholding tax on dividends, in percent, by country.</summary>
    public required IReadOnlyDictionary<string, Timeline<double>> Withholding { get; init; }

    /// <summary>What was set aside or looked wrong while the tables were put together.</summary>
    public required IReadOnlyList<Finding> Findings { get; init; }

    public DateOnly? FirstPriceDate => PriceDates.Length > 0 ? PriceDates[0] : null;

    public DateOnly? LastPriceDate => PriceDates.Length > 0 ? PriceDates[^1] : null;

    /// <summary>When each exchange is open.</summary>
    public ExchangeCalendars Exchanges { get; internal init; } = ExchangeCalendars.Shipped;

    /// <summary>The version of the arithmetic with which every index on this market is calculated.</summary>
    public Arithmetic Arithmetic { get; internal set; } = Arithmetic.Current;

    /// <summary>
    /// The same deliveries as the first arithmetic read them. It is null if that made the same events of them.
    /// </summary>
    internal Lazy<MarketData>? AsFirstRead { get; init; }

    /// <summary>
    /// The deliveries that it was put together from, oldest first. A finding looks up its file and line there.
    /// </summary>
    internal IReadOnlyList<MarketTables> Deliveries { get; init; } = [];

    /// <summary>Every row of events that was delivered, with those that were amended or cancelled since.</summary>
    public IEnumerable<ActionRow> DeliveredActions() => Deliveries.SelectMany(tables => tables.Actions);

    /// <summary>Each delivery's rows of one table, with those that were replaced since.</summary>
    public IEnumerable<IReadOnlyList<T>> DeliveredRows<T>(Func<MarketTables, IReadOnlyList<T>> table) =>
        Deliveries.Select(table);

    /// <summary>The names that were delivered as aliases. One need not mean the security with that id.</summary>
    public IReadOnlySet<string> DeliveredAliases() =>
        Deliveries.SelectMany(tables => tables.Aliases).Select(row => row.Alias).ToHashSet();

    /// <summary>The days on which any security has a close, in order.</summary>
    internal DateOnly[] PriceDates { get; init; } = [];

    /// <summary>The exchange rates, by currency.</summary>
    internal IReadOnlyDictionary<string, CurrencyRates> Rates { get; init; } = new Dictionary<string, CurrencyRates>();

    /// <summary>The delivered levels of other indices, by the series' name in any letter case.</summary>
    internal IReadOnlyDictionary<string, Timeline<double>> Levels { get; init; } =
        new Dictionary<string, Timeline<double>>();

    /// <summary>The interest rates.</summary>
    internal InterestRates Interest { get; init; } = InterestRates.None;

    /// <summary>The covariances of each delivered risk model, by the model's name in any letter case.</summary>
    internal IReadOnlyDictionary<string, FactorCovariances> Covariances { get; init; } =
        new Dictionary<string, FactorCovariances>();

    /// <summary>The members of other indices, by the name of the index.</summary>
    internal IReadOnlyDictionary<string, Membership> Members { get; init; } = new Dictionary<string, Membership>();

    /// <summary>The columns that the securities table was delivered with, even if they were empty.</summary>
    internal IReadOnlySet<string> SecurityColumns { get; init; } = new HashSet<string>();

    /// <summary>The columns that the research table was delivered with, even if they were empty.</summary>
    internal IReadOnlySet<string> ResearchColumns { get; init; } = new HashSet<string>();

    internal bool HasVolumes { get; init; }

    /// <summary>
    /// Puts deliveries together, oldest first. If two give a value for the same subject and date, the later one is
    /// used.
    /// </summary>
    /// <exception cref="RefusalException">With every row that makes no sense.</exception>
    public static MarketData From(params IReadOnlyList<MarketTables> deliveries) =>
        new MarketAssembler(deliveries, Arithmetic.Current).Assemble();

    /// <summary>
    /// This market for calculating with an earlier version of the arithmetic, to do a stored run again.
    /// </summary>
    public MarketData Under(Arithmetic arithmetic)
    {
        if (arithmetic == Arithmetic)
        {
            return this;
        }

        if (!arithmetic.MatchesCancellations && AsFirstRead is not null)
        {
            return AsFirstRead.Value;
        }

        var copy = (MarketData)MemberwiseClone();
        copy.Arithmetic = arithmetic;
        return copy;
    }

    public Security? Find(string id) => byId.GetValueOrDefault(id);

    /// <summary>The delivered levels of another index through a day, in date order. There may be none.</summary>
    public IReadOnlyList<Dated<double>> LevelsOf(string name, DateOnly through) =>
        [.. Levels.GetValueOrDefault(name)?.Entries.Where(level => level.Date <= through) ?? []];

    /// <summary>True if the currency has a spot rate of that very day.</summary>
    public bool HasRateOf(string currency, DateOnly day) =>
        Rates.TryGetValue(currency, out var rates) && rates.Spot.On(day)?.Date == day;

    /// <summary>The latest spot rate on or before the date, in units per euro, as it was delivered.</summary>
    public double? RateOn(string currency, DateOnly date) => Rates.GetValueOrDefault(currency)?.Spot.On(date)?.Value;

    /// <summary>
    /// The first day for which this market and an earlier one have different data, or null if they agree.
    /// </summary>
    public DateOnly? FirstDifferenceFrom(MarketData earlier) => MarketDifference.First(this, earlier);

    internal bool IsMember(Security security, string index, DateOnly date) => MembershipOf(index).Has(security, date);

    /// <summary>The members of another index on a date, in order of id.</summary>
    internal List<Security> MembersOn(string index, DateOnly date) => MembershipOf(index).On(date);

    private Membership MembershipOf(string index) => Members.GetValueOrDefault(index) ?? throw NoMembersOf(index);

    private RefusalException NoMembersOf(string index)
    {
        var lack =
            Members.Count == 0
                ? "there is no members table. Add members.csv with the columns index, id, from and to."
                : $"the members table only has {Words.Some(Members.Keys.Order())}. Add its rows.";
        return new RefusalException($"The rule book needs the members of '{index}', and {lack}");
    }
}
