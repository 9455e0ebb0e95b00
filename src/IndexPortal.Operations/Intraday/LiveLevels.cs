using System.Collections.Concurrent;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Intraday;

/// <summary>A series' latest level.</summary>
/// <param name="Time">When that level was calculated; for an official close, the end of its day's hours.</param>
/// <param name="Change">The change since the close before, as a fraction.</param>
/// <param name="IsOfficialClose">False for a level of the day, also after hours until the close is published.</param>
public sealed record LiveLevel(
    string Series,
    DateTime Time,
    double Level,
    LiveStatus Status,
    double? Change,
    double? Open,
    double? High,
    double? Low,
    bool IsOfficialClose,
    bool IsBackTested
);

/// <summary>A series on one closed day. Open, high and low are null if the day had no official opening.</summary>
public sealed record DayBar(DateOnly Date, double? Open, double? High, double? Low, double Close);

/// <summary>What the public sees of the trading day.</summary>
public sealed class LiveLevels(Store store, Catalogue catalogue, LiveBoard board, Pulse pulse, Clock clock)
{
    /// <summary>
    /// Each series' latest level. However many are listening, it is looked up once for each cycle or commit.
    /// </summary>
    private readonly ConcurrentDictionary<string, KnownLevel> latestLevels = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Each series' levels of its latest day, which are looked up once for each cycle.</summary>
    private readonly ConcurrentDictionary<string, KnownDay> latestDays = new();

    /// <summary>Whether the series has levels during the day.</summary>
    public static bool IsLive(PublishedSeries series) =>
        series.Index.Publication?.IsLive == true && !series.Series.HasOnlyCloses;

    /// <summary>A series' latest level; null if the series is unknown, or has no level at all.</summary>
    public LiveLevel? Latest(string code)
    {
        if (Known(code) is not { } known)
        {
            return null;
        }

        if (IsLive(known.Series) && board.Of(known.Series.Index.Id) is { } reading)
        {
            return known.Level with { Status = reading.StatusOf(known.Series.Series.Code) };
        }

        return known.Level;
    }

    /// <summary>The levels published on a day, as they were published.</summary>
    /// <param name="date">Default: the latest day that has any.</param>
    public IReadOnlyList<LiveTick> Ticks(PublishedSeries series, DateOnly? date = null)
    {
        var code = series.Series.Code;
        if (date is not null)
        {
            return ReadTicks(code, date);
        }

        var cycle = board.Next;
        if (!latestDays.TryGetValue(code, out var known) || known.Cycle != cycle)
        {
            known = new KnownDay(cycle, ReadTicks(code, date: null));
            latestDays[code] = known;
        }

        return known.Ticks;
    }

    /// <summary>The closed days between the dates, inclusive.</summary>
    public IReadOnlyList<DayBar> Bars(PublishedSeries series, DateOnly? from, DateOnly? to)
    {
        var ranges = store.Read(db =>
            db.DayRanges.Where(range => range.Series == series.Series.Code).ToDictionary(range => range.Date)
        );
        var closes = catalogue.Levels(series, from, to);
        return [.. closes.Select(close => Bar(close, ranges.GetValueOrDefault(close.Date)))];
    }

    /// <summary>A day's bar. The close is a level of the day too, so it can be the high or the low.</summary>
    private static DayBar Bar(Level close, DayRange? range)
    {
        if (range is null)
        {
            return new DayBar(close.Date, Open: null, High: null, Low: null, close.Published);
        }

        var high = Math.Max(range.High, close.Published);
        var low = Math.Min(range.Low, close.Published);
        return new DayBar(close.Date, range.Open, high, low, close.Published);
    }

    /// <summary>The last live level since the last close or, if there is none, that close.</summary>
    private static LiveLevel ReadLatest(PortalDb db, PublishedSeries series, Level lastClose)
    {
        var code = series.Series.Code;
        var endOfClosedDay = Clock.Utc(lastClose.Date, TimeOnly.MaxValue);
        var tick = db
            .LiveTicks.Where(stored => stored.Series == code && stored.Time > endOfClosedDay)
            .OrderByDescending(stored => stored.Time)
            .FirstOrDefault();
        var date = tick is null ? lastClose.Date : DayOf(tick.Time);
        var range = db.DayRanges.SingleOrDefault(stored => stored.Series == code && stored.Date == date);
        return tick is null ? OfClose(series, lastClose, range) : OfTick(code, tick, lastClose, range);
    }

    private static LiveLevel OfTick(string code, LiveTick tick, Level lastClose, DayRange? range)
    {
        double? change = lastClose.Published > 0 ? (tick.Level / lastClose.Published) - 1 : null;
        return new LiveLevel(
            code,
            tick.Time,
            tick.Level,
            LiveStatus.Closed,
            change,
            range?.Open,
            range?.High,
            range?.Low,
            IsOfficialClose: false,
            IsBackTested: false
        );
    }

    private static LiveLevel OfClose(PublishedSeries series, Level close, DayRange? range)
    {
        var bar = Bar(close, range);
        var hours = LivePublisher.Hours(series.Index, close.Date);
        var time = hours?.End ?? Clock.Utc(close.Date, series.Index.CloseTime);
        return new LiveLevel(
            series.Series.Code,
            time,
            bar.Close,
            LiveStatus.Closed,
            series.DayChange,
            bar.Open,
            bar.High,
            bar.Low,
            IsOfficialClose: true,
            IsBackTested: close.Date <= series.BackTestedThrough
        );
    }

    private static DateOnly DayOf(DateTime utc) => DateOnly.FromDateTime(Clock.InParis(utc));

    private KnownLevel? Known(string code)
    {
        var cycle = board.Next;
        var beat = pulse.Beat;
        if (latestLevels.TryGetValue(code, out var known) && known.Cycle == cycle && known.Beat == beat)
        {
            return known;
        }

        if (catalogue.Find(code) is not { Last: { } lastClose } series)
        {
            return null;
        }

        var level = store.Read(db => ReadLatest(db, series, lastClose));
        known = new KnownLevel(cycle, beat, series, level);
        latestLevels[code] = known;
        return known;
    }

    private List<LiveTick> ReadTicks(string code, DateOnly? date) =>
        store.Read(db =>
        {
            var ofSeries = db.LiveTicks.Where(tick => tick.Series == code);
            var day = date ?? LatestDayOf(ofSeries);
            var from = Clock.Utc(day, TimeOnly.MinValue);
            var to = Clock.Utc(day, TimeOnly.MaxValue);
            return ofSeries.Where(tick => tick.Time >= from && tick.Time <= to).OrderBy(tick => tick.Time).ToList();
        });

    private DateOnly LatestDayOf(IQueryable<LiveTick> ticks)
    {
        var latest = ticks.Max(tick => (DateTime?)tick.Time);
        return DayOf(latest ?? clock.UtcNow);
    }

    /// <summary>A series' latest level, with the cycle and the commit for which it was looked up.</summary>
    private sealed record KnownLevel(Task Cycle, long Beat, PublishedSeries Series, LiveLevel Level);

    /// <summary>A series' levels of one day, with the cycle for which they were looked up.</summary>
    private sealed record KnownDay(Task Cycle, IReadOnlyList<LiveTick> Ticks);
}
