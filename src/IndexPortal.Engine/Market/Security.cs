using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market;

/// <summary>One listed line of shares, and all that one <see cref="MarketData"/> knows about it.</summary>
public sealed class Security
{
    private const int StrangerKey = -1;

    private readonly IReadOnlyDictionary<string, Timeline<string>> attributes;
    private readonly Timeline<string> currency;

    /// <summary>
    /// Its bids, removals and relistings. Most securities have none and are asked at every review, so this is then
    /// null, which is the quickest to test.
    /// </summary>
    private Timeline<CorporateAction>? listing;

    /// <summary>Its suspensions, and the resumptions and relistings that end them.</summary>
    private Timeline<CorporateAction> trading = Timeline<CorporateAction>.Empty;

    internal Security(int key, string id, IReadOnlyDictionary<string, Timeline<string>> attributes)
    {
        Key = key;
        Id = id;
        this.attributes = attributes;
        currency = attributes[SecurityRow.Currency];
        OnlyCurrency = currency.Entries is [var only] ? string.Intern(only.Value) : null;
    }

    public string Id { get; }

    public PriceHistory Prices { get; internal set; } = PriceHistory.Empty;

    public Timeline<SharesRow> Shares { get; internal set; } = Timeline<SharesRow>.Empty;

    /// <summary>Its events in date order and, within a day, in the order in which they apply.</summary>
    public Timeline<CorporateAction> Actions { get; private set; } = Timeline<CorporateAction>.Empty;

    /// <summary>Its research values, by field.</summary>
    public IReadOnlyDictionary<string, Timeline<Value>> Research { get; internal set; } =
        new Dictionary<string, Timeline<Value>>();

    /// <summary>Its cells of the securities table, by column.</summary>
    public IReadOnlyDictionary<string, Timeline<string>> Attributes => attributes;

    /// <summary>The days for which a list of its holders was delivered.</summary>
    public IEnumerable<DateOnly> HoldingDates => Holdings.Entries.Select(entry => entry.Date);

    /// <summary>Its place in <see cref="MarketData.Securities"/>, which is in order of id.</summary>
    internal int Key { get; }

    /// <summary>Its currency for all time, or null if it has more than one row for its currency.</summary>
    internal string? OnlyCurrency { get; }

    /// <summary>Each list of its holders that was delivered.</summary>
    internal Timeline<List<HoldingRow>> Holdings { get; set; } = Timeline<List<HoldingRow>>.Empty;

    /// <summary>The first spin-off that handed out this security's shares.</summary>
    internal CorporateAction? SpunOffBy { get; set; }

    /// <summary>True if it is only an id, made by <see cref="Stranger"/>.</summary>
    internal bool IsStranger => Key < 0;

    /// <summary>Stands for a security that was first delivered after this market. It has no data.</summary>
    internal static Security Stranger(string id)
    {
        var noCurrency = new Dictionary<string, Timeline<string>> { [SecurityRow.Currency] = Timeline<string>.Empty };
        return new Security(StrangerKey, id, noCurrency);
    }

    /// <summary>The currency that it is quoted in. Before its first dated row, it has that row's currency.</summary>
    public string CurrencyOn(DateOnly date) => OnlyCurrency ?? DatedCurrency(date);

    /// <summary>A column of the securities table. Incorporation and domicile default to the country.</summary>
    public string? AttributeOn(string name, DateOnly date)
    {
        if (attributes.TryGetValue(name, out var timeline) && timeline.TryOn(date, out var value))
        {
            return value;
        }

        var defaultsToCountry = name is SecurityRow.Incorporation or SecurityRow.Domicile;
        return defaultsToCountry ? AttributeOn(SecurityRow.Country, date) : null;
    }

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

    /// <summary>
    /// Roughly where a day's trading should start: the close before it, in that day's shares. It is null if there is no
    /// such close, after a change of currency, and after an event that can take any part of the price.
    /// </summary>
    public double? OpeningGuide(DateOnly day)
    {
        var row = Prices.RowOn(day.AddDays(-1));
        if (row < 0)
        {
            return null;
        }

        var closeDate = Prices.Date(row);
        foreach (var (_, action) in Actions.Between(closeDate, day))
        {
            var isDividendOrSplit = action.Type == ActionType.Dividend || action.SplitFactor != 1;
            if (!isDividendOrSplit)
            {
                return null;
            }
        }

        return CurrencyOn(day) == CurrencyOn(closeDate) ? Prices.Close(row) / SplitFactor(closeDate, day) : null;
    }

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

    /// <summary>
    /// The first day after the date on which <see cref="SharesOn"/> may change: that of its next share count or event.
    /// </summary>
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

    /// <summary>The bid or removal by which it has left the market on the date, or null if it has not.</summary>
    internal CorporateAction? LeftBy(DateOnly date) =>
        listing is not null && ExitsBy(date) is [var first, ..] ? first.Value : null;

    /// <summary>The suspension in force on the date.</summary>
    internal CorporateAction? SuspensionOn(DateOnly date) =>
        trading.On(date)?.Value is { Type: ActionType.Suspension } suspension ? suspension : null;

    internal void SetActions(Timeline<CorporateAction> actions)
    {
        Actions = actions;
        var listingEvents = EventsOf(type => type is ActionType.Bid or ActionType.Removal or ActionType.Relisting);
        listing = listingEvents.Entries.Count > 0 ? listingEvents : null;
        trading = EventsOf(type => type is ActionType.Suspension or ActionType.Resumption or ActionType.Relisting);
    }

    private Timeline<CorporateAction> EventsOf(Func<ActionType, bool> isWanted) =>
        new(Actions.Entries.Where(entry => isWanted(entry.Value.Type)));

    private string DatedCurrency(DateOnly date) =>
        currency.TryOn(date, out var code) ? code : currency.Entries[0].Value;
}
