namespace IndexPortal.Engine.Market;

/// <summary>Lists the dates on which two timelines of one field have values that read differently.</summary>
internal static class TimelineChanges
{
    /// <summary>Compares two timelines. One that is null has no values.</summary>
    public static IEnumerable<DataChange> Between<T>(
        DataKey key,
        Timeline<T>? was,
        Timeline<T>? now,
        Func<T, string> show
    ) => Between(key, was?.Entries ?? [], now?.Entries ?? [], show);

    /// <summary>Walks two lists side by side. Each is in date order, with at most one value for a date.</summary>
    public static IEnumerable<DataChange> Between<T>(
        DataKey key,
        IReadOnlyList<Dated<T>> was,
        IReadOnlyList<Dated<T>> now,
        Func<T, string> show
    )
    {
        var before = 0;
        var after = 0;
        while (before < was.Count || after < now.Count)
        {
            // The earliest date that is left may be in either list, or in both.
            var hasOld = after == now.Count || (before < was.Count && was[before].Date <= now[after].Date);
            var hasNew = before == was.Count || (after < now.Count && now[after].Date <= was[before].Date);
            var isSame = hasOld && hasNew && EqualityComparer<T>.Default.Equals(was[before].Value, now[after].Value);
            if (!isSame)
            {
                var date = hasOld ? was[before].Date : now[after].Date;
                var oldText = hasOld ? show(was[before].Value) : null;
                var newText = hasNew ? show(now[after].Value) : null;
                if (oldText != newText)
                {
                    var datedKey = key with { Date = date == DateOnly.MinValue ? null : date };
                    yield return new DataChange(datedKey, oldText, newText);
                }
            }

            before += hasOld ? 1 : 0;
            after += hasNew ? 1 : 0;
        }
    }
}
