using IndexPortal.Engine;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Intraday;

/// <summary>Where one index stands in a cycle.</summary>
/// <param name="Levels">The levels to publish; none while the last one stands.</param>
/// <param name="Why">For staff: why it is not simply open.</param>
/// <param name="IsAlarming">Nobody chose this state, so someone must be told.</param>
internal sealed record LiveReading(
    LiveStatus Status,
    IReadOnlyList<Level> Levels,
    string? Why = null,
    bool IsAlarming = false
)
{
    /// <summary>The series that are indicative while the index is open, since a rate of theirs is in doubt.</summary>
    public IReadOnlyList<string> DoubtedSeries { get; init; } = [];

    public LiveStatus StatusOf(string series) =>
        Status == LiveStatus.Open && DoubtedSeries.Contains(series) ? LiveStatus.Indicative : Status;
}

/// <summary>One index's trading day: decides its status in each cycle.</summary>
/// <param name="end">The end of its usual hours.</param>
internal sealed class LiveSession(
    LiveIndex index,
    PublicationRules rules,
    DateTime start,
    DateTime end,
    LiveSettings settings
)
{
    private const string ByOperator = "by an operator's decision";

    public IReadOnlyList<string> Ids => index.Ids;

    public IReadOnlyList<string> TradingIds => index.TradingIds;

    /// <summary>Values the index, and decides its status.</summary>
    /// <param name="finding">The subject of a serious finding that the day's level depends on.</param>
    public LiveReading Read(
        DateTime now,
        bool hasOpened,
        Intervention intervention,
        string? finding,
        IReadOnlyDictionary<string, LastTick> trades,
        IReadOnlyDictionary<string, LastTick> rates
    )
    {
        if (intervention == Intervention.Suspend)
        {
            return new LiveReading(LiveStatus.Suspended, [], ByOperator);
        }

        if (intervention == Intervention.DelayOpening && !hasOpened)
        {
            return new LiveReading(LiveStatus.PreOpening, [], ByOperator);
        }

        LiveValue value;
        try
        {
            value = index.Value();
        }
        catch (RefusalException refusal)
        {
            return new LiveReading(LiveStatus.Suspended, [], refusal.Message, IsAlarming: true);
        }

        var doubt = Silence(now, trades, rates) ?? AbsurdPrice(trades, rates) ?? Undecided(finding);
        var isOpen = hasOpened || rules.CanOpen(now - start, value);
        return isOpen ? AfterOpening(value, doubt, intervention) : BeforeOpening(value, doubt);
    }

    /// <summary>
    /// Marks the series whose own exchange or interest rate is in doubt. The others do not depend on it, and stay open.
    /// </summary>
    /// <param name="undecided">What the serious findings that nobody has decided on are about.</param>
    public LiveReading WithDoubtedSeries(
        LiveReading reading,
        DateTime now,
        IReadOnlySet<string> undecided,
        IReadOnlyDictionary<string, LastTick> rates
    )
    {
        var doubted = index.Series.Where(series => DoubtOn(series) is not null).ToList();
        if (reading.Status != LiveStatus.Open || doubted.Count == 0)
        {
            return reading;
        }

        var codes = doubted.ConvertAll(series => series.Series);
        var why = $"{DoubtOn(doubted[0])}, so {Words.Some(codes)} cannot be relied on";
        return reading with { DoubtedSeries = codes, Why = why, IsAlarming = true };

        string? DoubtOn(SeriesInputs series) =>
            (rules.IsLive ? SilenceOfRates(series.Currencies, EndOfSilence(now), rates) : null)
            ?? Absurd(FirstInDoubt(series.Currencies, rates))
            ?? Undecided(series.Subjects.FirstOrDefault(undecided.Contains));
    }

    private static LiveReading AfterOpening(LiveValue value, string? doubt, Intervention intervention)
    {
        if (doubt is not null)
        {
            return new LiveReading(LiveStatus.Indicative, value.Levels, doubt, IsAlarming: true);
        }

        return intervention == Intervention.MarkIndicative
            ? new LiveReading(LiveStatus.Indicative, value.Levels, ByOperator)
            : new LiveReading(LiveStatus.Open, value.Levels);
    }

    private static string? Undecided(string? finding) =>
        finding is null ? null : $"a serious finding on {finding} is undecided";

    private static string? Absurd(string? id) =>
        id is null ? null : $"the feed keeps sending a price for {id} that looks absurd";

    private static bool IsHeardSince(IReadOnlyDictionary<string, LastTick> book, string id, DateTime since) =>
        book.TryGetValue(id, out var last) && last.HeardAt > since;

    private static string? FirstInDoubt(IEnumerable<string> ids, IReadOnlyDictionary<string, LastTick> book) =>
        ids.FirstOrDefault(id => book.TryGetValue(id, out var last) && last.IsInDoubt);

    private LiveReading BeforeOpening(LiveValue value, string? doubt)
    {
        var levels = rules.PublishesBeforeOpening ? value.Levels : [];
        var why = doubt ?? $"{value.Traded} of {value.Constituents} constituents have traded";
        return new LiveReading(LiveStatus.PreOpening, levels, why, IsAlarming: doubt is not null);
    }

    /// <summary>Says what the feed has been silent about for too long; null if there is nothing.</summary>
    private string? Silence(
        DateTime now,
        IReadOnlyDictionary<string, LastTick> trades,
        IReadOnlyDictionary<string, LastTick> rates
    )
    {
        // An index published once a day spans markets that are shut for hours between them, so silence tells nothing.
        if (!rules.IsLive)
        {
            return null;
        }

        var until = EndOfSilence(now);
        return SilenceOfTrades(until, trades) ?? SilenceOfRates(index.Currencies, until, rates);
    }

    /// <summary>After the usual hours no more ticks are expected, so only a silence that began before counts.</summary>
    private DateTime EndOfSilence(DateTime now) => now < end ? now : end;

    private string? SilenceOfTrades(DateTime until, IReadOnlyDictionary<string, LastTick> trades)
    {
        var since = until.AddSeconds(-settings.SilentAfterSeconds);
        if (since < start || index.Ids.Any(id => IsHeardSince(trades, id, since)))
        {
            return null;
        }

        return $"the feed has had no trade in any constituent for {settings.SilentAfterSeconds} seconds";
    }

    private string? SilenceOfRates(
        IEnumerable<string> currencies,
        DateTime until,
        IReadOnlyDictionary<string, LastTick> rates
    )
    {
        var since = until.AddSeconds(-settings.RateSilentAfterSeconds);
        if (since < start)
        {
            return null;
        }

        var silent = currencies.FirstOrDefault(currency =>
            currency != Currencies.Euro && !IsHeardSince(rates, currency, since)
        );
        if (silent is null)
        {
            return null;
        }

        return $"the feed has had no rate for {silent} for {settings.RateSilentAfterSeconds} seconds";
    }

    /// <summary>Names a constituent or a currency whose price is in doubt; null if there is none.</summary>
    private string? AbsurdPrice(
        IReadOnlyDictionary<string, LastTick> trades,
        IReadOnlyDictionary<string, LastTick> rates
    ) => Absurd(FirstInDoubt(index.Ids, trades) ?? FirstInDoubt(index.Currencies, rates));
}
