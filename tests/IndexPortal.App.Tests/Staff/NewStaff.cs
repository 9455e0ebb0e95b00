using IndexPortal.App.Tests.Support;
using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.App.Tests.Staff;

/// <summary>A home with real data starts with an administrator alone, so its other users must be added.</summary>
internal static class NewStaff
{
    /// <summary>Adds a user who is named after their role, and signs them in.</summary>
    public static async Task<Tab> HireAsync(this Portal portal, Roles role)
    {
        var password = "";
        await portal.AsAsync(Roles.Administrator, (services, administrator) =>
            password = services.GetRequiredService<Users>().Add(administrator, role.Name(), role).Password
        );
        return await Tab.SignInAsync(portal, role.Name(), password);
    }
}
