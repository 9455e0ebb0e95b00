using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>The days of an index or of its parent.</summary>
/// <param name="Days">Its closes, in date order.</param>
/// <param name="ConstituentsOn">What it holds on a day without a close. Null if that is not known.</param>
public sealed record AttributedSide(
    IEnumerable<DayReturn> Days,
    Func<DateOnly, IReadOnlyList<Constituent>?> ConstituentsOn
);

/// <summary>Walks through the days of an index and its parent side by side.</summary>
public static class Attributor
{
    /// <summary>
    /// The sums of each of some runs of days that follow each other. Each is given as soon as it is done, so a day
    /// that is refused does not take the earlier runs with it.
    /// </summary>
    /// <param name="ends">The last day of each run, in date order.</param>
    public static IEnumerable<AttributionSums> Sums(
        AttributedSide index,
        AttributedSide parent,
        Classification classification,
        IEnumerable<DateOnly> ends
    )
    {
        using var indexDays = new Cursor(index);
        using var parentDays = new Cursor(parent);
        foreach (var end in ends)
        {
            var builder = new SumsBuilder(classification);
            while (Enumerable.Min([indexDays.NextDate, parentDays.NextDate]) is { } day && day <= end)
            {
                builder.Add(indexDays.Take(day), parentDays.Take(day));
            }

            yield return builder.Build();
        }
    }

    /// <summary>A place in one side's days.</summary>
    private sealed class Cursor : IDisposable
    {
        private readonly AttributedSide side;
        private readonly IEnumerator<DayReturn> days;
        private DayReturn? next;

        public Cursor(AttributedSide side)
        {
            this.side = side;
            days = side.Days.GetEnumerator();
            Advance();
        }

        public DateOnly? NextDate => next?.Date;

        public void Dispose() => days.Dispose();

        /// <summary>The side's close of the day or, if it has none, its last weights standing still.</summary>
        public DayReturn Take(DateOnly day)
        {
            if (next is { } close && close.Date == day)
            {
                Advance();
                return close;
            }

            var held = side.ConstituentsOn(day)
                ?? throw new RefusalException($"The weights of {day.Iso()} are not known.");
            return new DayReturn(day, exits: null, Leg.Standing(held));
        }

        private void Advance() => next = days.MoveNext() ? days.Current : null;
    }
}
