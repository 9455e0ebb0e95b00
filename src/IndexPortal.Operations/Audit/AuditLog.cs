using System.Globalization;
using System.Security.Claims;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Audit;

/// <summary>Reading and checking the audit log. Nothing changes or removes an entry.</summary>
public sealed class AuditLog(Store store, Gate gate)
{
    /// <summary>Newest first.</summary>
    public Page<AuditEntry> Search(ClaimsPrincipal user, string? text, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => Page.Of(Matching(db, text).OrderByDescending(entry => entry.Number), page));
    }

    public string Export(ClaimsPrincipal user, string? text)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
            CsvWriter.ToText(
                "number,time,actor,action,subject,detail,hash",
                Matching(db, text)
                    .OrderBy(entry => entry.Number)
                    .AsEnumerable()
                    .Select(entry =>
                        new CsvCell[]
                        {
                            entry.Number,
                            entry.At.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture),
                            entry.Actor,
                            entry.Action,
                            entry.Subject,
                            entry.Detail,
                            entry.Hash,
                        }
                    )
            )
        );
    }

    public AuditCheck Check(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        return CheckFromConsole();
    }

    public AuditCheck CheckFromConsole() => store.Read(db => AuditChain.Check(db, store.Home));

    /// <summary>In any case. SQLite lowers only ASCII letters, so the text is also tried as it was typed.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Globalization",
        "CA1304",
        Justification = "The database lowers the text."
    )]
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Globalization",
        "CA1311",
        Justification = "The database lowers the text."
    )]
    private static IQueryable<AuditEntry> Matching(PortalDb db, string? text)
    {
        var (typed, lower) = (Page.Containing(text), Page.Containing(text?.ToLowerInvariant()));
        return from entry in db.Audit
            let line = entry.Actor + " " + entry.Action + " " + entry.Subject + " " + entry.Detail
            where EF.Functions.Like(line, typed, Page.Escape) || EF.Functions.Like(line.ToLower(), lower, Page.Escape)
            select entry;
    }
}
