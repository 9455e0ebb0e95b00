using System.Globalization;
using IndexPortal.Operations.Audit;

namespace IndexPortal.Operations.Storage;

/// <summary>
/// Writes and checks the audit log. Each entry's hash covers the hash before it, so a later change shows.
/// A chain alone cannot show that its end was cut off, so the last entry is also noted in a file, the anchor.
/// </summary>
internal static class AuditChain
{
    private static readonly Lock Anchoring = new();

    /// <summary>Adds an entry to the change being made, so that both are stored or neither.</summary>
    public static void Record(this PortalDb db, Clock clock, string actor, string action, string subject, string detail)
    {
        var last = db.Audit.Local.MaxBy(entry => entry.Number) ?? LastStored(db);
        var entry = new AuditEntry
        {
            Number = (last?.Number ?? 0) + 1,
            At = ToWholeMilliseconds(clock.UtcNow),
            Actor = actor,
            Action = action,
            Subject = Packed.WellFormed(subject),
            Detail = Packed.WellFormed(detail),
        };
        entry.Hash = HashOf(entry, last?.Hash ?? "");
        db.Audit.Add(entry);
    }

    /// <summary>Notes a committed entry in the anchor, if there is an entry and the anchor may move to it.</summary>
    public static void Anchor(Store store, AuditEntry? head)
    {
        lock (Anchoring)
        {
            try
            {
                if (head is not null && MayMoveAnchor(store, head))
                {
                    WriteAnchor(store.Home, head);
                }
            }
            catch (Exception error) when (error is IOException or StorageException)
            {
                // The change is committed, and must not be reported as failed.
                // An anchor that lags is still true, and the next entry brings it up to date.
            }
        }
    }

    /// <summary>Notes in the anchor the last entry that any node has made.</summary>
    public static void AnchorLatest(Store store) => Anchor(store, store.Read(LastStored));

    /// <summary>Follows the chain from its first entry to the first fault, and compares it with the anchor.</summary>
    public static AuditCheck Check(PortalDb db, Home home)
    {
        var anchor = ReadAnchor(home);
        var sound = new Link(Number: 0, Hash: "");
        foreach (var entry in db.Audit.OrderBy(entry => entry.Number))
        {
            if (FaultOf(entry, sound, anchor, home) is { } fault)
            {
                return new AuditCheck(sound.Number, fault, sound.Hash);
            }

            sound = new Link(entry.Number, entry.Hash);
        }

        return new AuditCheck(sound.Number, FaultOfEnd(sound.Number, anchor, home), sound.Hash);
    }

    private static string? FaultOf(AuditEntry entry, Link previous, Link? anchor, Home home)
    {
        if (entry.Number != previous.Number + 1)
        {
            return $"Entry {previous.Number + 1} was removed.";
        }

        if (entry.Hash != HashOf(entry, previous.Hash))
        {
            return $"Entry {entry.Number} was altered.";
        }

        if (anchor is not null && entry.Number == anchor.Number && entry.Hash != anchor.Hash)
        {
            return $"The log up to entry {entry.Number} was rewritten: "
                + $"its hash is not the one noted in {home.AuditAnchor}.";
        }

        return null;
    }

    private static string? FaultOfEnd(long count, Link? anchor, Home home)
    {
        if (anchor is null)
        {
            return count > 0 ? $"{home.AuditAnchor} is missing, so the end of the log cannot be checked." : null;
        }

        return anchor.Number > count ? $"Entries {count + 1} to {anchor.Number} were removed." : null;
    }

    /// <summary>
    /// The anchor moves only forward, and only while the log still has its entry. An anchor whose entry is gone is
    /// the evidence of a cut, and must outlast the entries added since.
    /// </summary>
    private static bool MayMoveAnchor(Store store, AuditEntry head)
    {
        var anchor = ReadAnchor(store.Home);
        if (anchor is null)
        {
            return true;
        }

        var (number, hash) = anchor;
        return number < head.Number
            && store.Read(db => db.Audit.Any(entry => entry.Number == number && entry.Hash == hash));
    }

    private static void WriteAnchor(Home home, AuditEntry head)
    {
        var draft = FormattableString.Invariant($"{home.AuditAnchor}.{Environment.ProcessId}");
        File.WriteAllText(draft, FormattableString.Invariant($"{head.Number} {head.Hash}\n"));
        File.Move(draft, home.AuditAnchor, overwrite: true);
    }

    /// <summary>The entry that the anchor notes; null if the file is missing or has something else in it.</summary>
    private static Link? ReadAnchor(Home home)
    {
        if (!File.Exists(home.AuditAnchor))
        {
            return null;
        }

        var words = File.ReadAllText(home.AuditAnchor).Trim().Split(' ');
        if (words is [var digits, var hash] && long.TryParse(digits, CultureInfo.InvariantCulture, out var number))
        {
            return new Link(number, hash);
        }

        return null;
    }

    private static AuditEntry? LastStored(PortalDb db) =>
        db.Audit.OrderByDescending(entry => entry.Number).FirstOrDefault();

    /// <summary>Cuts a time to what every database gives back unchanged, since the hash covers it.</summary>
    private static DateTime ToWholeMilliseconds(DateTime time) =>
        time.AddTicks(-(time.Ticks % TimeSpan.TicksPerMillisecond));

    private static string HashOf(AuditEntry entry, string previous) =>
        Packed.Hash(previous, entry.Number, entry.At.Ticks, entry.Actor, entry.Action, entry.Subject, entry.Detail);

    /// <summary>An entry's place in the chain.</summary>
    private sealed record Link(long Number, string Hash);
}
