using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Tests.Storage;

public class MigrationTests : PortalTest
{
    [Theory]
    [InlineData(DatabaseProvider.Sqlite)]
    [InlineData(DatabaseProvider.PostgreSql)]
    [InlineData(DatabaseProvider.SqlServer)]
    public void The_model_has_no_change_without_a_migration(DatabaseProvider provider)
    {
        using var db = PortalDb.Unconnected(provider);
        Assert.False(db.Database.HasPendingModelChanges(), "Run scripts/add-migration.");
    }

    [Fact]
    public void A_database_from_a_newer_version_is_refused()
    {
        Get<Migrator>().Migrate();
        Write(db =>
            db.Database.ExecuteSqlRaw("INSERT INTO \"__EFMigrationsHistory\" VALUES ('99990101000000_Later', '99.0.0')")
        );

        Refused(() => Get<Migrator>().Migrate(), "newer version");
    }

    [Fact]
    public void A_home_whose_database_is_gone_does_not_start_a_new_portal()
    {
        Start();
        var stray = new Home(Folder("stray"));
        File.Copy(Home.AuditAnchor, stray.AuditAnchor);

        Refused(
            () => new Migrator(new Store(stray, new PortalSettings(), new Pulse(), [])).Migrate(),
            "missing or empty",
            "restore a backup"
        );
        Assert.False(File.Exists(stray.Database));
    }

    [Fact]
    public void Text_that_a_database_cannot_hold_is_no_error() =>
        Assert.Empty(Get<AuditLog>().Search(Operator, "a\0b\ud800", 1).Items);
}
