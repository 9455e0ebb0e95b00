using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Intraday;

/// <summary>Stores what one cycle of live publication has found, within the caller's transaction.</summary>
/// <param name="now">The time of the cycle.</param>
internal sealed class CycleWriter(PortalDb db, DateTime now, DateOnly today)
{
    /// <summary>Stores the statuses, without their levels, for the nodes that did not run the cycle.</summary>
    public void ReplaceEdition(List<IndexReading> readings)
    {
        var statuses = readings.ToDictionary(row => row.Rules.Id, row => row.Reading with { Levels = [] });
        db.LiveEditions.ExecuteDelete();
        db.LiveEditions.Add(new LiveEdition { Time = now, Readings = Packed.Pack(statuses) });
    }

    /// <summary>
    /// Stores the live levels, and each series' open, high and low. An index that publishes only its close gets only
    /// the latter, and a series that has only closes gets neither.
    /// </summary>
    public void AddLevels(List<IndexReading> readings)
    {
        var ranges = db
            .DayRanges.AsNoTracking()
            .Where(range => range.Date == today)
            .ToDictionary(range => range.Series);
        var storedAlready = db.LiveTicks.Where(tick => tick.Time >= now).Select(tick => tick.Series).ToHashSet();
        foreach (var (rules, reading) in readings)
        {
            foreach (var level in reading.Levels.Where(level => !HasOnlyCloses(rules, level)))
            {
                var status = reading.StatusOf(level.Series);
                if (rules.Publication?.IsLive == true && !storedAlready.Contains(level.Series))
                {
                    AddTick(level, status);
                }

                if (status == LiveStatus.Open)
                {
                    OpenOrWiden(ranges.GetValueOrDefault(level.Series), level);
                }
            }
        }
    }

    public void DeleteOldLevels(int keepDays)
    {
        var oldest = now.AddDays(-keepDays);
        db.LiveTicks.Where(tick => tick.Time < oldest).ExecuteDelete();
    }

    private static bool HasOnlyCloses(RuleBook rules, Level level) =>
        rules.Series.First(series => series.Code == level.Series).HasOnlyCloses;

    private void AddTick(Level level, LiveStatus status)
    {
        var tick = new LiveTick
        {
            Series = level.Series,
            Time = now,
            Level = level.Published,
            Status = status,
        };
        db.LiveTicks.Add(tick);
    }

    /// <summary>Makes the level the day's official open if there is none yet, or else a new high or low.</summary>
    private void OpenOrWiden(DayRange? range, Level level)
    {
        var value = level.Published;
        if (range is null)
        {
            var opening = new DayRange
            {
                Series = level.Series,
                Date = level.Date,
                Open = value,
                High = value,
                Low = value,
                OpenedAt = now,
            };
            db.DayRanges.Add(opening);
        }
        else if (value > range.High || value < range.Low)
        {
            db.DayRanges.Update(range with { High = Math.Max(range.High, value), Low = Math.Min(range.Low, value) });
        }
    }
}
