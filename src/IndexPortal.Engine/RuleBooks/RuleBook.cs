using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.Labels;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>One index's rules, checked and ready to run.</summary>
public sealed class RuleBook
{
    internal const string EuronextDays = "euronext";
    internal const string DaysWithPrices = "days_with_prices";

    /// <summary>The first of the years in which the reviews' date rules are tried out.</summary>
    private const int FirstTrialYear = 2020;

    private const int TrialYears = 7;

    /// <summary>Reads a rule book. Its keys are read in the order below, and the first mistake is reported.</summary>
    /// <exception cref="RefusalException">With the file and line of the mistake.</exception>
    public RuleBook(Setting root)
    {
        Id = RuleBookKeys.ReadId(root["id"]);
        Name = root["name"].Text();
        Family = root.Find("family")?.Text() ?? Name;
        Objective = root.Find("objective")?.Text() ?? "";
        Owner = root.Find("owner")?.Text();
        Version = root.Find("version")?.Text();
        Currency = RuleBookKeys.ReadCurrency(root["currency"]);
        CalendarName = RuleBookKeys.ReadCalendar(root["calendar"]);
        var baseDate = root.Find("base_date");
        StartsAtFirstPrice = baseDate?.Text() == "first price";
        BaseDate = StartsAtFirstPrice ? null : baseDate?.Date();
        BaseValue = root["base_value"].Number(least: 1e-6, most: 1e12);
        CloseTime = RuleBookKeys.ReadCloseTime(root.Find("close_time"));

        Series = SeriesRules.Read(root["series"], Currency);
        SeriesCurrencies = [.. Series.SelectMany(series => series.ConvertedWith).Distinct()];
        UsesInterest = Series.Any(series => series.Interest is not null);
        Returns = new ReturnRules(root.Find("returns"));
        Rates = RuleBookKeys.ReadRateRule(root.Find("exchange_rates"));
        FreeFloat = new FreeFloatRule(root.Find("free_float"));
        var fields = new FieldBook(root.Find("fields"));
        Reviews = RuleBookKeys.ReadReviews(root["reviews"], fields);
        Actions = new ActionPolicy(root["corporate_actions"], Reviews[0]);
        FollowingConflicts.Refuse(Actions, Reviews);
        Label = new LabelRules(root, Reviews[0]);
        Parent = ParentRules.Read(root, this, fields);

        Checks = new CheckLimits(root.Find("checks"));
        Gate = new GateLimits(root.Find("gate"));
        Publication = root.Find("publication") is { } publication ? new PublicationRules(publication) : null;
        Corrections = new CorrectionPolicy(root.Find("corrections"));
        Changes = new ChangePolicy(this, root.Find("rule_changes"));
        Governance = root.Find("governance") is { } governance ? Governance.Read(governance) : null;
        Interpretations = RuleBookKeys.ReadInterpretations(root.Find("interpretations"));
        Disclosures = RuleBookKeys.ReadDisclosures(root.Find("disclosures"));

        root.RejectUnknownKeys();
        Root = root;
        Carried = new CarriedFigures(root);
        RejectDatesOutOfOrder();
    }

    /// <summary>The values that 'calendar' can have.</summary>
    public static IReadOnlyList<string> CalendarNames { get; } =
    [EuronextDays, DaysWithPrices, .. Exchange.All.Select(exchange => exchange.Code)];

    public string Id { get; }

    public string Name { get; }

    public string Family { get; }

    public string Objective { get; }

    public string? Owner { get; }

    /// <summary>The version of the owner's text that the file implements.</summary>
    public string? Version { get; }

    public string Currency { get; }

    public DateOnly? BaseDate { get; }

    public bool StartsAtFirstPrice { get; }

    public double BaseValue { get; }

    /// <summary>The time in Paris by which the day's closes of all the index's markets are expected.</summary>
    public TimeOnly CloseTime { get; }

    public IReadOnlyList<SeriesRules> Series { get; }

    public IReadOnlyList<Interpretation> Interpretations { get; }

    public IReadOnlyList<KeyValuePair<string, string>> Disclosures { get; }

    public bool HasClimateTargets => Reviews.Any(review => review.HasClimateTargets);

    public bool CapsOnEffectiveDate => Reviews.Any(review => review.Weighting.Any(step => step is CapAtEffectiveStep));

    /// <summary>When the index is calculated during the day. It is null if that is at the close only.</summary>
    public PublicationRules? Publication { get; }

    public GateLimits Gate { get; }

    /// <summary>
    /// Whose trading days the index follows: "euronext", "days_with_prices" or the code of an exchange.
    /// </summary>
    public string CalendarName { get; }

    /// <summary>True if a day is a trading day only once it has prices.</summary>
    public bool FollowsPrices => CalendarName == DaysWithPrices;

    /// <summary>
    /// The section by which the supervisor decides whether a spun-off company stays; null if there is none.
    /// </summary>
    public string? CommitteeOnSpinOffs =>
        Actions.CommitteeDecidesSpinOffs ? Actions.SectionOf(ActionType.SpinOff) : null;

    public CorrectionPolicy Corrections { get; }

    public ChangePolicy Changes { get; }

    public LabelRules Label { get; }

    /// <summary>What the index is shown against, or null if the file does not say.</summary>
    public ParentRules? Parent { get; }

    /// <summary>Who supervises the index, or null if the file does not say.</summary>
    public Governance? Governance { get; }

    /// <summary>The decimals of a published free float. It is null if that goes out as it is calculated.</summary>
    public int? PublishedFreeFloatDecimals => FreeFloat.PublishedDecimals;

    /// <summary>The review that launches the index, and that an extraordinary one repeats.</summary>
    public string MainReviewKind => Reviews[0].Kind;

    /// <summary>Every field that its reviews can ask about.</summary>
    public IReadOnlyList<string> FieldNames =>
        [.. Reviews.SelectMany(review => review.FieldNames).Distinct().Order(StringComparer.Ordinal)];

    internal bool HasNetSeries => Series.Any(series => series.Kind == SeriesKind.Net);

    internal bool HasHedgedSeries => Series.Any(series => series.Kind == SeriesKind.Hedged);

    /// <summary>True if a series pays or earns interest.</summary>
    internal bool UsesInterest { get; }

    /// <summary>The currencies whose rates to the euro take its series into other currencies.</summary>
    internal IReadOnlyList<string> SeriesCurrencies { get; }

    internal ReturnRules Returns { get; }

    internal RateRule Rates { get; }

    internal FreeFloatRule FreeFloat { get; }

    /// <summary>The kinds of review. The first is the main one, which also launches the index.</summary>
    internal IReadOnlyList<ReviewRules> Reviews { get; }

    internal ActionPolicy Actions { get; }

    internal CheckLimits Checks { get; }

    internal CarriedFigures Carried { get; }

    /// <summary>The settings that it was read from. Only <see cref="ParentBook"/> reads them again.</summary>
    internal Setting Root { get; }

    /// <summary>
    /// The fields that a rule book can name without defining them: the market's columns and the built-in ones.
    /// </summary>
    public static IReadOnlyList<string> FieldsIn(MarketData market) =>
        [
            .. market
                .ResearchColumns.Union(market.SecurityColumns)
                .Union(BuiltInFields.All.Select(builtIn => builtIn.Name))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>A free float as it is published. No calculation uses this.</summary>
    public double PublishedFreeFloat(double exact) =>
        PublishedFreeFloatDecimals is { } decimals ? Decimals.Round(exact, decimals) : exact;

    /// <summary>The index's trading days.</summary>
    /// <param name="market">Without it, days with prices are weekdays and an exchange has its shipped holidays.</param>
    public TradingCalendar CalendarFor(MarketData? market) =>
        CalendarName switch
        {
            EuronextDays => EuronextCalendar.Instance,
            DaysWithPrices => new PricedDaysCalendar(market?.PriceDates ?? []),
            _ => new ExchangeDaysCalendar(CalendarName, market?.Exchanges ?? ExchangeCalendars.Shipped),
        };

    /// <summary>
    /// The calendar for days still to come. It knows the delivered holidays, and does not wait for a day's prices.
    /// </summary>
    public TradingCalendar PlannedCalendar(MarketData? market) => CalendarFor(FollowsPrices ? null : market);

    /// <summary>The scheduled reviews of every kind that take effect in a year, in order of effective date.</summary>
    public IReadOnlyList<ReviewDates> ReviewsEffectiveIn(int year, MarketData? market = null) =>
        [
            .. Reviews
                .SelectMany(review => review.Schedule?.EffectiveIn(year, CalendarFor(market)) ?? [])
                .OrderBy(dates => dates.Effective),
        ];

    public bool HasClimateTargetsAt(string kind) =>
        kind == ReviewDates.LaunchKind
            ? Reviews[0].HasClimateTargets
            : Reviews.Any(review => review.Kind == kind && review.HasClimateTargets);

    public string ReviewName(string kind) => kind == ReviewDates.LaunchKind ? "Launch" : Review(kind).Name;

    public string ReviewSection(string kind) => Review(kind).Section;

    /// <summary>True if that kind of review starts from the constituents, and considers no other security.</summary>
    public bool OnlyUpdates(string kind) => Review(kind).Selection[0] is ConstituentsStep;

    /// <summary>
    /// The dates that a review would have by the rule book if it took effect on that day. They may be out of order.
    /// </summary>
    public ReviewDates UsualDates(string kind, DateOnly effective, DateOnly? cutOff = null) =>
        UsualDates(kind, effective, cutOff, market: null);

    /// <summary>The same, around the holidays that have been delivered.</summary>
    public ReviewDates UsualDates(string kind, DateOnly effective, DateOnly? cutOff, MarketData? market) =>
        Review(kind).Schedule?.For(effective, cutOff, PlannedCalendar(market))
        ?? new ReviewDates(kind, cutOff ?? effective, Announcement: null, effective, effective, effective);

    internal ReviewRules Review(string kind) =>
        kind == ReviewDates.LaunchKind ? Reviews[0] : Reviews.First(review => review.Kind == kind);

    /// <summary>
    /// Refuses date rules that put a review's dates out of order. That may show only when a month starts on a certain
    /// weekday, so several years are tried.
    /// </summary>
    private void RejectDatesOutOfOrder()
    {
        foreach (var year in Enumerable.Range(FirstTrialYear, TrialYears))
        {
            // Working out the dates is the test: it throws if they are out of order.
            ReviewsEffectiveIn(year);
        }
    }
}
