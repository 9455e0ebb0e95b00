using System.Collections.Concurrent;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Intraday;

/// <summary>A series' latest level.</summary>
/// <param name="Time">When that level was calculated; for an official close, the end of its day's hours.</param>
/// <param name="Change">Against the close before.</param>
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

/// <summary>Open, high and low are null for a day that had no official opening.</summary>
public sealed record DayBar(DateOnly Date, double? Open, double? High, double? Low, double Close);

/// <summary>What the public sees of the day.</summary>
public sealed class LiveLevels(Store store, Catalogue catalogue, LiveBoard board, Pulse pulse, Clock clock)
{
    /// <summary>However many are listening, each series is looked up once for each cycle or commit.</summary>
    private readonly ConcurrentDictionary<
        string,
        (Task Cycle, long Beat, PublishedSeries Series, LiveLevel Level)
    > latest = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, (Task Cycle, IReadOnlyList<LiveTick> Ticks)> latestDays = new();

    public static bool IsLive(PublishedSeries series) =>
        series.Index.Publication?.IsLive == true && series.Series.Kind != SeriesKind.Hedged;

    /// <summary>Null for an unknown series, or one without any level.</summary>
    public LiveLevel? Latest(string code)
    {
        var (cycle, beat) = (board.Next, pulse.Beat);
        if (!latest.TryGetValue(code, out var known) || known.Cycle != cycle || known.Beat != beat)
        {
            if (catalogue.Find(code) is not { Last: { } last } series)
            {
                return null;
            }

            latest[code] = known = (cycle, beat, series, store.Read(db => Look(db, series, last)));
        }

        return IsLive(known.Series) && board.Of(known.Series.Index.Id) is { } reading
            ? known.Level with
            {
                Status = reading.Status,
            }
            : known.Level;
    }

    /// <summary>The levels published on a day, as they were published. Default: the latest day that has any.</summary>
    public IReadOnlyList<LiveTick> Ticks(PublishedSeries series, DateOnly? date = null)
    {
        var (cycle, code) = (board.Next, series.Series.Code);
        return date is not null ? ReadTicks(code, date)
            : latestDays.TryGetValue(code, out var known) && known.Cycle == cycle ? known.Ticks
            : (latestDays[code] = (cycle, ReadTicks(code, null))).Item2;
    }

    /// <summary>The closed days between the dates, inclusive.</summary>
    public IReadOnlyList<DayBar> Bars(PublishedSeries series, DateOnly? from, DateOnly? to)
    {
        var ranges = store.Read(db =>
            db.DayRanges.Where(range => range.Series == series.Series.Code).ToDictionary(range => range.Date)
        );
        return
        [
            .. catalogue.Levels(series, from, to).Select(level => Bar(level, ranges.GetValueOrDefault(level.Date))),
        ];
    }

    /// <summary>The close is a level of the day too.</summary>
    private static DayBar Bar(Level close, DayRange? range) =>
        new(
            close.Date,
            range?.Open,
            range is null ? null : Math.Max(range.High, close.Published),
            range is null ? null : Math.Min(range.Low, close.Published),
            close.Published
        );

    private static LiveLevel Look(PortalDb db, PublishedSeries series, Level last)
    {
        var (code, afterClose) = (series.Series.Code, Clock.Utc(last.Date, TimeOnly.MaxValue));
        var tick = db
            .LiveTicks.Where(stored => stored.Series == code && stored.Time > afterClose)
            .OrderByDescending(stored => stored.Time)
            .FirstOrDefault();
        var date = tick is null ? last.Date : DateOnly.FromDateTime(Clock.InParis(tick.Time));
        var range = db.DayRanges.SingleOrDefault(stored => stored.Series == code && stored.Date == date);
        if (tick is not null)
        {
            return new LiveLevel(
                code,
                tick.Time,
                tick.Level,
                LiveStatus.Closed,
                last.Published > 0 ? (tick.Level / last.Published) - 1 : null,
                range?.Open,
                range?.High,
                range?.Low,
                false,
                false
            );
        }

        var (bar, time) = (
            Bar(last, range),
            LivePublisher.Hours(series.Index, date)?.End ?? Clock.Utc(date, series.Index.CloseTime)
        );
        return new LiveLevel(
            code,
            time,
            bar.Close,
            LiveStatus.Closed,
            series.DayChange,
            bar.Open,
            bar.High,
            bar.Low,
            true,
            date <= series.BackTestedThrough
        );
    }

    private List<LiveTick> ReadTicks(string code, DateOnly? date) =>
        store.Read(db =>
        {
            var own = db.LiveTicks.Where(tick => tick.Series == code);
            var day = date
                ?? DateOnly.FromDateTime(Clock.InParis(own.Max(tick => (DateTime?)tick.Time) ?? clock.UtcNow));
            var (from, to) = (Clock.Utc(day, TimeOnly.MinValue), Clock.Utc(day, TimeOnly.MaxValue));
            return own.Where(tick => tick.Time >= from && tick.Time <= to).OrderBy(tick => tick.Time).ToList();
        });
}
