using System.Security.Claims;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Looking securities up in the latest market.</summary>
public sealed class SecurityDesk(Store store, Gate gate, Markets markets)
{
    /// <summary>By id, name or ISIN, past ones too.</summary>
    public Page<Security> Search(ClaimsPrincipal user, string? text, int page)
    {
        gate.Require(user, Roles.Staff);
        return Page.Of(
            markets.Latest().Securities.Where(security => Matches(security, text?.Trim() ?? "")).AsQueryable(),
            page
        );
    }

    public Security Get(ClaimsPrincipal user, string id)
    {
        gate.Require(user, Roles.Staff);
        return markets.Latest().Find(id) ?? throw new NotFoundException($"security '{id}'");
    }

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
        || new[] { SecurityRow.Name, SecurityRow.Isin }.Any(column =>
            security
                .Attributes.GetValueOrDefault(column)
                ?.Entries.Any(entry => entry.Value.Contains(text, StringComparison.OrdinalIgnoreCase)) == true
        );
}
