using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Security.Claims;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Audit;

/// <summary>Reads and checks the audit log. Nothing changes or removes an entry.</summary>
public sealed class AuditLog(Store store, Gate gate)
{
    /// <summary>Lists the entries that contain the text, the newest first.</summary>
    public Page<AuditEntry> Search(ClaimsPrincipal user, string? text, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => Page.Of(Matching(db, text).OrderByDescending(entry => entry.Number), page));
    }

    /// <summary>Writes the entries that contain the text as CSV, the oldest first.</summary>
    public string Export(ClaimsPrincipal user, string? text)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
        {
            var entries = Matching(db, text).OrderBy(entry => entry.Number).AsEnumerable();
            return CsvWriter.ToText("number,time,actor,action,subject,detail,hash", entries.Select(Row));
        });
    }

    public AuditCheck Check(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        return CheckFromConsole();
    }

    public AuditCheck CheckFromConsole() => store.Read(db => AuditChain.Check(db, store.Home));

    private static CsvCell[] Row(AuditEntry entry)
    {
        var time = entry.At.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture);
        return [entry.Number, time, entry.Actor, entry.Action, entry.Subject, entry.Detail, entry.Hash];
    }

    /// <summary>
    /// The entries that contain the text, in upper or lower case. SQLite lowers only ASCII letters, so the text is also
    /// tried as it was typed.
    /// </summary>
    [SuppressMessage("Globalization", "CA1304", Justification = "The database lowers the text.")]
    [SuppressMessage("Globalization", "CA1311", Justification = "The database lowers the text.")]
    private static IQueryable<AuditEntry> Matching(PortalDb db, string? text)
    {
        var typed = Page.Containing(text);
        var lower = Page.Containing(text?.ToLowerInvariant());
        return from entry in db.Audit
            let line = entry.Actor + " " + entry.Action + " " + entry.Subject + " " + entry.Detail
            where EF.Functions.Like(line, typed, Page.Escape) || EF.Functions.Like(line.ToLower(), lower, Page.Escape)
            select entry;
    }
}
