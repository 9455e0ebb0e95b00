using IndexPortal.Operations.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Web.Api;

/// <summary>
/// Checks the role before a route looks at its request, so that a caller without it is told that first. The operation
/// still checks the role itself.
/// </summary>
internal static class RoleFirst
{
    /// <summary>A group with the same address, for the routes that need this role.</summary>
    public static RouteGroupBuilder For(this RouteGroupBuilder routes, Roles role) =>
        routes
            .MapGroup("")
            .AddEndpointFilter(
                (context, next) =>
                {
                    var gate = context.HttpContext.RequestServices.GetRequiredService<Gate>();
                    var hasRole = gate.RolesOf(context.HttpContext.User).HasFlag(role);
                    return hasRole ? next(context) : throw new AccessDeniedException(role);
                }
            );
}
