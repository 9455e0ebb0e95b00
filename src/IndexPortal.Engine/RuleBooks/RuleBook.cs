using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.Labels;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>A judgement made where the text is silent or contradicts itself, and the setting that holds it.</summary>
public sealed record Interpretation(string Section, string Setting, string Text);

/// <summary>One index's rules, checked and ready to run.</summary>
public sealed partial class RuleBook
{
    private const string EuronextDays = "euronext";
    private const string DaysWithPrices = "days_with_prices";

    /// <exception cref="RefusalException">With the file and line of the mistake.</exception>
    public RuleBook(Setting root)
    {
        Id = root["id"].Text();
        if (!IdPattern().IsMatch(Id))
        {
            throw root["id"].Error("'id' must be up to 64 lower-case letters, digits and hyphens.");
        }

        Name = root["name"].Text();
        Family = root.Find("family")?.Text() ?? Name;
        Objective = root.Find("objective")?.Text() ?? "";
        Owner = root.Find("owner")?.Text();
        Version = root.Find("version")?.Text();
        Currency = string.Intern(
            Currencies.Parse(root["currency"].Text())
                ?? throw root["currency"].Error("'currency' must be a three-letter code such as EUR.")
        );
        CalendarName = ReadCalendar(root["calendar"]);
        StartsAtFirstPrice = root.Find("base_date")?.Text() == "first price";
        BaseDate = StartsAtFirstPrice ? null : root.Find("base_date")?.Date();
        BaseValue = root["base_value"].Number(1e-6, 1e12);
        CloseTime =
            root.Find("close_time") is not { } time ? new TimeOnly(18, 0)
            : TimeOnly.TryParseExact(
                time.Text(),
                "HH:mm",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var parsed
            )
                ? parsed
            : throw time.Error("'close_time' must be a time in Paris such as \"18:00\".");
        Series = SeriesRules.Read(root["series"]);
        Returns = new ReturnRules(root.Find("returns"));
        Rates = ReadRateRule(root.Find("exchange_rates"));
        FreeFloat = new FreeFloatRule(root.Find("free_float"));
        var fields = new FieldBook(root.Find("fields"));
        Reviews = [.. root["reviews"].Entries().Select(entry => new ReviewRules(entry.Key, entry.Value, fields))];
        if (Reviews.Count == 0)
        {
            throw root["reviews"].Error("'reviews' needs at least one review: the first one launches the index.");
        }

        Actions = new ActionPolicy(root["corporate_actions"], Reviews[0]);
        Label = new LabelRules(root, Reviews[0]);
        Checks = new CheckLimits(root.Find("checks"));
        Gate = new GateLimits(root.Find("gate"));
        Publication = root.Find("publication") is { } publication ? new PublicationRules(publication) : null;
        Corrections = new CorrectionPolicy(root.Find("corrections"));
        Changes = new ChangePolicy(this, root.Find("rule_changes"));
        Governance = root.Find("governance") is { } governance ? Governance.Read(governance) : null;
        Interpretations =
        [
            .. root.Find("interpretations")
                ?.Items()
                .Select(item => new Interpretation(item.Section(), item["setting"].Text(), item["text"].Text()))
                ?? [],
        ];
        Disclosures = root.Find("disclosures")
            ?.Entries()
            .Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Text()))
            .ToList()
            ?? [];
        root.RejectUnknownKeys();
        Carried = new CarriedFigures(root);

        // A date rule that is out of order shows on some weekday of the month's first day, so a few years of them are tried now.
        _ = Enumerable.Range(2020, 7).Sum(year => ReviewsEffectiveIn(year).Count);
    }

    /// <summary>What 'calendar' can be.</summary>
    public static IReadOnlyList<string> CalendarNames { get; } =
    [EuronextDays, DaysWithPrices, .. Exchange.All.Select(exchange => exchange.Code)];

    public string Id { get; }

    public string Name { get; }

    public string Family { get; }

    public string Objective { get; }

    public string? Owner { get; }

    /// <summary>Of the text that the file implements.</summary>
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

    /// <summary>Null for an index that is calculated at the close only.</summary>
    public PublicationRules? Publication { get; }

    public GateLimits Gate { get; }

    /// <summary>"euronext", "days_with_prices" or the code of an exchange.</summary>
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

    /// <summary>Null if the file does not say who supervises the index.</summary>
    public Governance? Governance { get; }

    /// <summary>Of a disseminated free float. Null if it goes out as it is calculated.</summary>
    public int? PublishedFreeFloatDecimals => FreeFloat.PublishedDecimals;

    /// <summary>The review that launches the index, and that an extraordinary one repeats.</summary>
    public string MainReviewKind => Reviews[0].Kind;

    /// <summary>Every field that its reviews can ask about.</summary>
    public IReadOnlyList<string> FieldNames =>
        [.. Reviews.SelectMany(review => review.FieldNames).Distinct().Order(StringComparer.Ordinal)];

    internal ReturnRules Returns { get; }

    internal RateRule Rates { get; }

    internal FreeFloatRule FreeFloat { get; }

    internal IReadOnlyList<ReviewRules> Reviews { get; }

    internal ActionPolicy Actions { get; }

    internal CheckLimits Checks { get; }

    internal CarriedFigures Carried { get; }

    /// <summary>What a rule book can name without defining it.</summary>
    public static IReadOnlyList<string> FieldsIn(MarketData market) =>
        [
            .. market
                .ResearchColumns.Union(market.SecurityColumns)
                .Union(BuiltInFields.All.Select(builtIn => builtIn.Name))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>A free float as it is disseminated. No calculation uses this.</summary>
    public double PublishedFreeFloat(double exact) =>
        PublishedFreeFloatDecimals is { } decimals ? Decimals.Round(exact, decimals) : exact;

    /// <param name="market">Without it, days with prices are weekdays and an exchange has its shipped holidays.</param>
    public TradingCalendar CalendarFor(MarketData? market) =>
        CalendarName switch
        {
            EuronextDays => EuronextCalendar.Instance,
            DaysWithPrices => new PricedDaysCalendar(market?.PriceDates ?? []),
            _ => new ExchangeDaysCalendar(CalendarName, market?.Exchanges ?? ExchangeCalendars.Shipped),
        };

    /// <summary>
    /// For days still to come: it knows the delivered holidays, and does not wait for a day's prices.
    /// </summary>
    public TradingCalendar PlannedCalendar(MarketData? market) => CalendarFor(FollowsPrices ? null : market);

    /// <summary>In order of effective date.</summary>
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

    /// <summary>That kind of review starts from the constituents, and considers nobody else.</summary>
    public bool OnlyUpdates(string kind) => Review(kind).Selection[0] is ConstituentsStep;

    /// <summary>The dates that a review would have by the rule book if it took effect on that day. They may be out of order.</summary>
    public ReviewDates UsualDates(string kind, DateOnly effective, DateOnly? cutOff = null) =>
        UsualDates(kind, effective, cutOff, market: null);

    /// <summary>The same, around the holidays that have been delivered.</summary>
    public ReviewDates UsualDates(string kind, DateOnly effective, DateOnly? cutOff, MarketData? market) =>
        Review(kind).Schedule?.For(effective, cutOff, PlannedCalendar(market))
        ?? new ReviewDates(kind, cutOff ?? effective, null, effective, effective, effective);

    internal ReviewRules Review(string kind) =>
        kind == ReviewDates.LaunchKind ? Reviews[0] : Reviews.First(review => review.Kind == kind);

    private static string ReadCalendar(Setting setting)
    {
        var written = setting.Text();
        var name = written.ToLowerInvariant().Replace(' ', '_').Replace('-', '_');
        if (name is EuronextDays or DaysWithPrices)
        {
            return name;
        }

        return Exchange.Find(written)?.Code
            ?? throw setting.Error(
                $"'calendar' must be one of {EuronextDays}, {DaysWithPrices} or an exchange's code, not '{written}'."
                    + $"{Words.Suggestion(written, CalendarNames)} The codes are {string.Join(", ", Exchange.All)}."
            );
    }

    [GeneratedRegex(@"^[a-z0-9][a-z0-9-]{0,63}\z")]
    private static partial Regex IdPattern();

    private static RateRule ReadRateRule(Setting? setting)
    {
        if (setting is null)
        {
            return RateRule.Unrounded;
        }

        var decimals = setting["decimals"].Whole(least: 2, most: 12);
        var quotation = setting.Find("quoted_as")?.Choice<Quotation>() ?? Quotation.UnitsPerEuro;
        return new RateRule(decimals, quotation, setting.Section());
    }
}
