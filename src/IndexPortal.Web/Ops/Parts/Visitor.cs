using System.Security.Claims;
using IndexPortal.Operations.Access;

namespace IndexPortal.Web.Ops.Parts;

/// <summary>
/// Who is looking at a staff page. The roles only decide what is offered; each operation checks them again.
/// </summary>
/// <param name="Beat">A number that changes whenever something is stored.</param>
public sealed record Visitor(ClaimsPrincipal User, Roles Roles, long Beat)
{
    public bool Is(Roles anyOf) => (Roles & anyOf) != Roles.None;
}
