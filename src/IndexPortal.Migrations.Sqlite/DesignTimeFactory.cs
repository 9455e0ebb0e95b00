using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore.Design;

namespace IndexPortal.Migrations.Sqlite;

internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<PortalDb>
{
    public PortalDb CreateDbContext(string[] args) => PortalDb.Unconnected(DatabaseProvider.Sqlite);
}
