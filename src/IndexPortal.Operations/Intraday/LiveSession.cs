using IndexPortal.Engine;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.Levels;

namespace IndexPortal.Operations.Intraday;

/// <summary>Where one index stands in a cycle.</summary>
/// <param name="Levels">To publish; none while the last one stands.</param>
/// <param name="Why">For staff: why it is not simply open.</param>
/// <param name="IsAlarming">Nobody chose this state, so someone must be told.</param>
internal sealed record LiveReading(
    LiveStatus Status,
    IReadOnlyList<Level> Levels,
    string? Why = null,
    bool IsAlarming = false
);

/// <summary>One index's trading day: decides its status in each cycle.</summary>
/// <param name="end">Of its usual hours.</param>
internal sealed class LiveSession(
    LiveIndex index,
    PublicationRules rules,
    DateTime start,
    DateTime end,
    LiveSettings settings
)
{
    public IReadOnlyList<string> Ids => index.Ids;

    public IReadOnlyList<string> TradingIds => index.TradingIds;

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
        if (intervention == Intervention.Suspend || (intervention == Intervention.DelayOpening && !hasOpened))
        {
            return new LiveReading(
                intervention == Intervention.Suspend ? LiveStatus.Suspended : LiveStatus.PreOpening,
                [],
                "by an operator's decision"
            );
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

        // After the usual hours no more trades are expected, so only a silence that began before counts.
        var doubt = Silence(now < end ? now : end, trades, rates)
            ?? Doubt(trades, rates)
            ?? (finding is null ? null : $"a serious finding on {finding} is undecided");
        if (!hasOpened && !rules.CanOpen(now - start, value))
        {
            return new LiveReading(
                LiveStatus.PreOpening,
                rules.PublishesBeforeOpening ? value.Levels : [],
                doubt ?? $"{value.Traded} of {value.Constituents} constituents have traded",
                doubt is not null
            );
        }

        return doubt is not null ? new LiveReading(LiveStatus.Indicative, value.Levels, doubt, IsAlarming: true)
            : intervention == Intervention.MarkIndicative
                ? new LiveReading(LiveStatus.Indicative, value.Levels, "by an operator's decision")
            : new LiveReading(LiveStatus.Open, value.Levels);
    }

    /// <summary>An index published once a day spans markets that are shut for hours between them, so silence tells nothing about it.</summary>
    private string? Silence(
        DateTime now,
        IReadOnlyDictionary<string, LastTick> trades,
        IReadOnlyDictionary<string, LastTick> rates
    )
    {
        if (!rules.IsLive)
        {
            return null;
        }

        var (tradesSince, ratesSince) = (
            now.AddSeconds(-settings.SilentAfterSeconds),
            now.AddSeconds(-settings.RateSilentAfterSeconds)
        );
        return start <= tradesSince && !index.Ids.Any(id => trades.GetValueOrDefault(id)?.HeardAt > tradesSince)
                ? $"the feed has had no trade in any constituent for {settings.SilentAfterSeconds} seconds"
            : start <= ratesSince
            && index.Currencies.FirstOrDefault(currency =>
                currency != Engine.Market.Currencies.Euro && !(rates.GetValueOrDefault(currency)?.HeardAt > ratesSince)
            )
                is { } silent
                ? $"the feed has had no rate for {silent} for {settings.RateSilentAfterSeconds} seconds"
            : null;
    }

    private string? Doubt(IReadOnlyDictionary<string, LastTick> trades, IReadOnlyDictionary<string, LastTick> rates) =>
        (
            index.Ids.FirstOrDefault(id => trades.GetValueOrDefault(id)?.IsInDoubt == true)
            ?? index.Currencies.FirstOrDefault(currency => rates.GetValueOrDefault(currency)?.IsInDoubt == true)
        )
            is { } doubted
            ? $"the feed keeps sending a price for {doubted} that looks absurd"
            : null;
}
