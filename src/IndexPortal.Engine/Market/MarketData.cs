using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Assembly;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market;

/// <summary>Everything delivered, ready to be asked about any day. It never changes: more data makes a new one.</summary>
public sealed class MarketData
{
    private readonly Dictionary<string, Security> byId;

    internal MarketData(IReadOnlyList<Security> securities)
    {
        Securities = securities;
        byId = securities.ToDictionary(security => security.Id);
    }

    /// <summary>In order of id, which fixes the order of every sum.</summary>
    public IReadOnlyList<Security> Securities { get; }

    public required Timeline<CorporateAction> Actions { get; init; }

    /// <summary>Percent, by country.</summary>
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
    /// The same deliveries as the first arithmetic read them; null if it made the same events of them.
    /// </summary>
    internal Lazy<MarketData>? AsFirstRead { get; init; }

    /// <summary>What it was put together from, oldest first. A finding looks up its file and line there.</summary>
    internal IReadOnlyList<MarketTables> Deliveries { get; init; } = [];

    internal DateOnly[] PriceDates { get; init; } = [];

    internal IReadOnlyDictionary<string, CurrencyRates> Rates { get; init; } = new Dictionary<string, CurrencyRates>();

    internal IReadOnlyDictionary<string, Membership> Members { get; init; } = new Dictionary<string, Membership>();

    internal IReadOnlySet<string> SecurityColumns { get; init; } = new HashSet<string>();

    internal IReadOnlySet<string> ResearchColumns { get; init; } = new HashSet<string>();

    internal bool HasVolumes { get; init; }

    /// <summary>Puts deliveries together, oldest first: where two speak of the same thing, the later one counts.</summary>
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

    /// <summary>True if the currency has a spot rate of that very day.</summary>
    public bool HasRateOf(string currency, DateOnly day) =>
        Rates.TryGetValue(currency, out var rates) && rates.Spot.On(day)?.Date == day;

    /// <summary>Units per euro, as delivered.</summary>
    public double? RateOn(string currency, DateOnly date) => Rates.GetValueOrDefault(currency)?.Spot.On(date)?.Value;

    /// <summary>The first day on which this market says something else than that one; null if there is none.</summary>
    public DateOnly? FirstDifferenceFrom(MarketData earlier) => MarketDifference.First(this, earlier);

    internal bool IsMember(Security security, string index, DateOnly date) => MembershipOf(index).Has(security, date);

    /// <summary>In order of id.</summary>
    internal List<Security> MembersOn(string index, DateOnly date) => MembershipOf(index).On(date);

    private Membership MembershipOf(string index) =>
        Members.GetValueOrDefault(index)
        ?? throw new RefusalException(
            Members.Count == 0
                ? $"The rule book needs the members of '{index}', and there is no members table. Add members.csv with the columns index, id, from and to."
                : $"The rule book needs the members of '{index}', and the members table only has {Words.Some(Members.Keys.Order())}. Add its rows."
        );
}
