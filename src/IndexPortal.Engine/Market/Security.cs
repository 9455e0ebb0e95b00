using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market;

/// <summary>A listed line and all that one <see cref="MarketData"/> knows about it.</summary>
public sealed class Security
{
    private readonly IReadOnlyDictionary<string, Timeline<string>> attributes;
    private readonly Timeline<string> currency;

    /// <summary>Null for most securities, which are asked about it at every review.</summary>
    private Timeline<CorporateAction>? listing;
    private Timeline<CorporateAction> trading = Timeline<CorporateAction>.Empty;

    internal Security(int key, string id, IReadOnlyDictionary<string, Timeline<string>> attributes)
    {
        (Key, Id, this.attributes) = (key, id, attributes);
        currency = attributes[SecurityRow.Currency];
        OnlyCurrency = currency.Entries is [var only] ? string.Intern(only.Value) : null;
    }

    public string Id { get; }

    public PriceHistory Prices { get; internal set; } = PriceHistory.Empty;

    public Timeline<SharesRow> Shares { get; internal set; } = Timeline<SharesRow>.Empty;

    /// <summary>In date order and, within a day, in the order they apply.</summary>
    public Timeline<CorporateAction> Actions { get; private set; } = Timeline<CorporateAction>.Empty;

    public IReadOnlyDictionary<string, Timeline<Value>> Research { get; internal set; } =
        new Dictionary<string, Timeline<Value>>();

    public IReadOnlyDictionary<string, Timeline<string>> Attributes => attributes;

    /// <summary>The days for which a list of its holders was delivered.</summary>
    public IEnumerable<DateOnly> HoldingDates => Holdings.Entries.Select(entry => entry.Date);

    /// <summary>Its place in <see cref="MarketData.Securities"/>, which is in order of id.</summary>
    internal int Key { get; }

    /// <summary>Null if it has more than one row for its currency.</summary>
    internal string? OnlyCurrency { get; }

    internal Timeline<List<HoldingRow>> Holdings { get; set; } = Timeline<List<HoldingRow>>.Empty;

    /// <summary>The first spin-off that handed out this security's shares.</summary>
    internal CorporateAction? SpunOffBy { get; set; }

    /// <summary>Only a name: see <see cref="Stranger"/>.</summary>
    internal bool IsStranger => Key < 0;

    /// <summary>Stands for a security that was first delivered after this market. It has no data.</summary>
    internal static Security Stranger(string id) =>
        new(-1, id, new Dictionary<string, Timeline<string>> { [SecurityRow.Currency] = Timeline<string>.Empty });

    /// <summary>Before its first dated row, a security has that row's currency.</summary>
    public string CurrencyOn(DateOnly date) => OnlyCurrency ?? DatedCurrency(date);

    /// <summary>A column of the securities table. Incorporation and domicile default to the country.</summary>
    public string? AttributeOn(string name, DateOnly date) =>
        attributes.TryGetValue(name, out var timeline) && timeline.TryOn(date, out var value) ? value
        : name is SecurityRow.Incorporation or SecurityRow.Domicile ? AttributeOn(SecurityRow.Country, date)
        : null;

    /// <summary>
    /// The code of the exchange where it trades: the one given, or else its country's main one.
    /// A country without a shipped calendar stands for its own exchange. Empty if neither is given.
    /// </summary>
    public string ExchangeOn(DateOnly date)
    {
        if (AttributeOn(SecurityRow.Exchange, date) is { } given)
        {
            return ExchangeCalendars.CodeOf(given);
        }

        var country = AttributeOn(SecurityRow.Country, date) ?? "";
        return Exchange.MainOf(country)?.Code ?? country;
    }

    public string NameOn(DateOnly date) => AttributeOn(SecurityRow.Name, date) ?? Id;

    public Value ResearchOn(string field, DateOnly date) =>
        Research.TryGetValue(field, out var timeline) && timeline.TryOn(date, out var value) ? value : Value.Missing;

    /// <summary>The latest share count, carried forward through splits, bonus issues and scrip dividends.</summary>
    public double? SharesOn(DateOnly date) =>
        Shares.On(date) is { } row ? row.Value.Shares * SplitFactor(row.Date, date) : null;

    /// <summary>Roughly where a day's trading should start: the close before it, in that day's shares. Null after an event that can take any part of the price.</summary>
    public double? OpeningGuide(DateOnly day) =>
        Prices.RowOn(day.AddDays(-1)) is var row and >= 0
        && Actions
            .Between(Prices.Date(row), day)
            .ToArray()
            .All(entry => entry.Value.Type is ActionType.Dividend || entry.Value.SplitFactor != 1)
        && CurrencyOn(day) == CurrencyOn(Prices.Date(row))
            ? Prices.Close(row) / SplitFactor(Prices.Date(row), day)
            : null;

    public override string ToString() => Id;

    /// <summary>How many shares one share became, after the first day through the second.</summary>
    internal double SplitFactor(DateOnly after, DateOnly through)
    {
        var factor = 1.0;
        foreach (var (_, action) in Actions.Between(after, through))
        {
            factor *= action.SplitFactor;
        }

        return factor;
    }

    /// <summary><see cref="SharesOn"/> stays what it is on the date until this day, at the least.</summary>
    internal DateOnly NextChangeInShares(DateOnly date)
    {
        var next = Shares.Between(date, DateOnly.MaxValue) is [var row, ..] ? row.Date : DateOnly.MaxValue;
        return Actions.Between(date, next) is [var action, ..] ? action.Date : next;
    }

    /// <summary>The bids, removals and relistings dated on or before the date, oldest first.</summary>
    internal ReadOnlySpan<Dated<CorporateAction>> ListingEventsBy(DateOnly date) =>
        listing is null ? [] : listing.Between(DateOnly.MinValue, date);

    /// <summary>The bids and removals dated on or before the date that no relisting followed, oldest first.</summary>
    internal ReadOnlySpan<Dated<CorporateAction>> ExitsBy(DateOnly date)
    {
        var events = ListingEventsBy(date);
        var first = events.Length;
        while (first > 0 && events[first - 1].Value.Type != ActionType.Relisting)
        {
            first--;
        }

        return events[first..];
    }

    internal CorporateAction? LeftBy(DateOnly date) =>
        listing is not null && ExitsBy(date) is [var first, ..] ? first.Value : null;

    /// <summary>The suspension in force on the date.</summary>
    internal CorporateAction? SuspensionOn(DateOnly date) =>
        trading.On(date)?.Value is { Type: ActionType.Suspension } suspension ? suspension : null;

    internal void SetActions(Timeline<CorporateAction> actions)
    {
        Actions = actions;
        listing = new(
            actions.Entries.Where(entry =>
                entry.Value.Type is ActionType.Bid or ActionType.Removal or ActionType.Relisting
            )
        );
        listing = listing.Entries.Count > 0 ? listing : null;
        trading = new(
            actions.Entries.Where(entry =>
                entry.Value.Type is ActionType.Suspension or ActionType.Resumption or ActionType.Relisting
            )
        );
    }

    private string DatedCurrency(DateOnly date) =>
        currency.TryOn(date, out var code) ? code : currency.Entries[0].Value;
}
