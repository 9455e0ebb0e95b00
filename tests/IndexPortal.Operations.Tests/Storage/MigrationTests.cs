using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Tests.Storage;

public class MigrationTests : PortalTest
{
    [Fact]
    public void The_model_has_no_change_without_a_migration() => Assert.False(Read(db => db.Database.HasPendingModelChanges()));

    [Fact]
    public void A_new_database_has_every_migration() => Assert.Empty(Read(db => db.Database.GetPendingMigrations().ToList()));
}
