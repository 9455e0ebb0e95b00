using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore.Design;

namespace IndexPortal.Migrations.SqlServer;

internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<PortalDb>
{
    public PortalDb CreateDbContext(string[] args) => PortalDb.Unconnected(DatabaseProvider.SqlServer);
}
