using System.Globalization;
using IndexPortal.Operations.Audit;

namespace IndexPortal.Operations.Storage;

internal static class AuditChain
{
    private static readonly Lock Anchoring = new();

    /// <summary>Adds an entry to the change being made, so that both are stored or neither.</summary>
    public static void Record(this PortalDb db, Clock clock, string actor, string action, string subject, string detail)
    {
        var last = db.Audit.Local.MaxBy(entry => entry.Number)
            ?? db.Audit.OrderByDescending(entry => entry.Number).FirstOrDefault();
        var now = clock.UtcNow;
        var entry = new AuditEntry
        {
            Number = (last?.Number ?? 0) + 1,
            At = now.AddTicks(-(now.Ticks % TimeSpan.TicksPerMillisecond)),
            Actor = actor,
            Action = action,
            Subject = Packed.WellFormed(subject),
            Detail = Packed.WellFormed(detail),
        };
        entry.Hash = HashOf(entry, last?.Hash ?? "");
        db.Audit.Add(entry);
    }

    /// <summary>Notes the last entry outside the database. A chain alone cannot show that its end was cut off.</summary>
    public static void Anchor(Store store, AuditEntry? head)
    {
        lock (Anchoring)
        {
            try
            {
                // An anchor whose entry is gone is the evidence of a cut, and must outlast the entries added since.
                if (
                    head is not null
                    && (
                        ReadAnchor(store.Home) is not var (number, hash)
                        || (
                            number < head.Number
                            && store.Read(db => db.Audit.Any(entry => entry.Number == number && entry.Hash == hash))
                        )
                    )
                )
                {
                    var draft = FormattableString.Invariant($"{store.Home.AuditAnchor}.{Environment.ProcessId}");
                    File.WriteAllText(
                        draft,
                        string.Create(CultureInfo.InvariantCulture, $"{head.Number} {head.Hash}\n")
                    );
                    File.Move(draft, store.Home.AuditAnchor, overwrite: true);
                }
            }
            catch (Exception error) when (error is IOException or StorageException)
            {
                // The change is committed, and must not be reported as failed. An anchor that lags is still true, and the next entry brings it up.
            }
        }
    }

    /// <summary>Notes the last entry that any node has made.</summary>
    public static void AnchorLatest(Store store)
    {
        var head = store.Read(db => db.Audit.OrderByDescending(entry => entry.Number).FirstOrDefault());
        Anchor(store, head);
    }

    public static AuditCheck Check(PortalDb db, Home home)
    {
        var anchor = ReadAnchor(home);
        var (count, previous) = (0L, "");
        foreach (var entry in db.Audit.OrderBy(entry => entry.Number))
        {
            var fault =
                entry.Number != count + 1 ? $"Entry {count + 1} was removed."
                : entry.Hash != HashOf(entry, previous) ? $"Entry {entry.Number} was altered."
                : entry.Number == anchor?.Number && entry.Hash != anchor?.Hash
                    ? $"The log up to entry {entry.Number} was rewritten: its hash is not the one noted in {home.AuditAnchor}."
                : null;
            if (fault is not null)
            {
                return new AuditCheck(count, fault, previous);
            }

            (count, previous) = (entry.Number, entry.Hash);
        }

        var cut = anchor?.Number > count ? $"Entries {count + 1} to {anchor?.Number} were removed." : null;
        return new AuditCheck(
            count,
            cut
                ?? (
                    anchor is null && count > 0
                        ? $"{home.AuditAnchor} is missing, so the end of the log cannot be checked."
                        : null
                ),
            previous
        );
    }

    private static (long Number, string Hash)? ReadAnchor(Home home) =>
        File.Exists(home.AuditAnchor)
        && File.ReadAllText(home.AuditAnchor).Trim().Split(' ') is [var number, var hash]
        && long.TryParse(number, CultureInfo.InvariantCulture, out var parsed)
            ? (parsed, hash)
            : null;

    private static string HashOf(AuditEntry entry, string previous) =>
        Packed.Hash(previous, entry.Number, entry.At.Ticks, entry.Actor, entry.Action, entry.Subject, entry.Detail);
}
