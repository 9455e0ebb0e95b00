using System.Globalization;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Audit;

/// <param name="Fault">Null if the log is whole.</param>
/// <param name="Head">The last entry's hash: kept somewhere else, it proves later that nothing up to here was rewritten.</param>
public sealed record AuditCheck(long Entries, string? Fault, string Head);

internal static class AuditChain
{
    /// <summary>Adds an entry to the change being made, so that both are stored or neither.</summary>
    public static void Record(this PortalDb db, Clock clock, string actor, string action, string subject, string detail)
    {
        var last = db.Audit.Local.MaxBy(entry => entry.Number) ?? db.Audit.OrderByDescending(entry => entry.Number).FirstOrDefault();
        var now = clock.UtcNow;
        var entry = new AuditEntry
        {
            Number = (last?.Number ?? 0) + 1,
            At = now.AddTicks(-(now.Ticks % TimeSpan.TicksPerMillisecond)),
            Actor = actor,
            Action = action,
            Subject = WellFormed(subject),
            Detail = WellFormed(detail),
        };
        entry.Hash = HashOf(entry, last?.Hash ?? "");
        db.Audit.Add(entry);
    }

    /// <summary>Notes the last entry outside the database. A chain alone cannot show that its end was cut off.</summary>
    public static void Anchor(PortalDb db, Home home, AuditEntry head)
    {
        // An anchor whose entry is gone is the evidence of a cut, and must outlast the entries added since.
        if (ReadAnchor(home) is not var (number, hash) || db.Audit.Any(entry => entry.Number == number && entry.Hash == hash))
        {
            File.WriteAllText(home.AuditAnchor + ".tmp", string.Create(CultureInfo.InvariantCulture, $"{head.Number} {head.Hash}\n"));
            File.Move(home.AuditAnchor + ".tmp", home.AuditAnchor, overwrite: true);
        }
    }

    public static AuditCheck Check(PortalDb db, Home home)
    {
        var anchor = ReadAnchor(home);
        var (count, previous) = (0L, "");
        foreach (var entry in db.Audit.OrderBy(entry => entry.Number))
        {
            var fault = entry.Number != count + 1 ? $"Entry {count + 1} was removed."
                : entry.Hash != HashOf(entry, previous) ? $"Entry {entry.Number} was altered."
                : entry.Number == anchor?.Number && entry.Hash != anchor?.Hash ? $"The log up to entry {entry.Number} was rewritten: its hash is not the one noted in {home.AuditAnchor}."
                : null;
            if (fault is not null)
            {
                return new AuditCheck(count, fault, previous);
            }

            (count, previous) = (entry.Number, entry.Hash);
        }

        var cut = anchor?.Number > count ? $"Entries {count + 1} to {anchor?.Number} were removed." : null;
        return new AuditCheck(count, cut ?? (anchor is null && count > 0 ? $"{home.AuditAnchor} is missing, so the end of the log cannot be checked." : null), previous);
    }

    private static (long Number, string Hash)? ReadAnchor(Home home) =>
        File.Exists(home.AuditAnchor) && File.ReadAllText(home.AuditAnchor).Trim().Split(' ') is [var number, var hash] && long.TryParse(number, CultureInfo.InvariantCulture, out var parsed) ? (parsed, hash) : null;

    /// <summary>What a database gives back must hash as what was put in.</summary>
    private static string WellFormed(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value == 0 ? " " : rune.ToString()));

    private static string HashOf(AuditEntry entry, string previous) => Packed.Hash(previous, entry.Number, entry.At.Ticks, entry.Actor, entry.Action, entry.Subject, entry.Detail);
}
