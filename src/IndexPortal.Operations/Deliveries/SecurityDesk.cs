using System.Security.Claims;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Looks securities up in the latest market.</summary>
public sealed class SecurityDesk(Store store, Gate gate, Markets markets)
{
    /// <summary>The securities whose id, name or ISIN contains the text. Past names and ISINs count too.</summary>
    public Page<Security> Search(ClaimsPrincipal user, string? text, int page)
    {
        gate.Require(user, Roles.Staff);
        var sought = text?.Trim() ?? "";
        var found = markets.Latest().Securities.Where(security => Matches(security, sought));
        return Page.Of(found.AsQueryable(), page);
    }

    public Security Get(ClaimsPrincipal user, string id)
    {
        gate.Require(user, Roles.Staff);
        return markets.Latest().Find(id) ?? throw new NotFoundException($"security '{id}'");
    }

    /// <summary>The latest findings about a security, as many as fill one page.</summary>
    public IReadOnlyList<FindingRecord> Findings(ClaimsPrincipal user, string id)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
            db.Findings.Where(finding => finding.Subject == id)
                .OrderByDescending(finding => finding.Date)
                .Take(Page.Size)
                .ToList()
        );
    }

    private static bool Matches(Security security, string text) =>
        security.Id.Contains(text, StringComparison.OrdinalIgnoreCase)
        || EverHad(security, SecurityRow.Name, text)
        || EverHad(security, SecurityRow.Isin, text);

    /// <summary>Whether any value that the security has had in that column contains the text.</summary>
    private static bool EverHad(Security security, string column, string text)
    {
        var values = security.Attributes.GetValueOrDefault(column)?.Entries ?? [];
        return values.Any(entry => entry.Value.Contains(text, StringComparison.OrdinalIgnoreCase));
    }
}
