using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace IndexPortal.Migrations.Sqlite;

/// <summary>Gives the migration tools the model. They never open this database.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<PortalDb>
{
    public PortalDb CreateDbContext(string[] args) => new(Store.Configure(new DbContextOptionsBuilder<PortalDb>(), ":memory:").Options);
}
