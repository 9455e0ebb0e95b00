using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Tests.Storage;

/// <summary>Nodes start one at a time, even if a pooler passes the server's sessions around between them.</summary>
[Trait("Database", "Own")]
public class StartLockTests() : PortalTest(DatabaseProvider.PostgreSql)
{
    private const string HeldLocks = """
        SELECT count(*) AS "Value" FROM pg_locks JOIN pg_database ON pg_database.oid = database
        WHERE locktype = 'advisory' AND datname = current_database()
        """;

    [PgBouncerFact]
    public void Behind_PgBouncer_a_node_cannot_start_until_another_has_and_no_lock_is_left_behind()
    {
        using var pooler = new PgBouncer(Folder("pooler"), Settings.Database.ConnectionString, poolSize: 2);
        var first = NodeBehind(pooler, timeoutSeconds: 120);
        var impatient = NodeBehind(pooler, timeoutSeconds: 2);
        Exception meanwhile = null;

        first.Migrate(alone: () => meanwhile = Record.Exception(() => impatient.Migrate()));

        Mentions(Assert.IsType<StorageException>(meanwhile).Message, "another node that is starting");
        var hasStarted = false;
        NodeBehind(pooler, timeoutSeconds: 120).Migrate(alone: () => hasStarted = true);
        Assert.True(hasStarted);
        Assert.Equal(0, Read(db => db.Database.SqlQueryRaw<long>(HeldLocks).Single()));
    }

    private Migrator NodeBehind(PgBouncer pooler, int timeoutSeconds)
    {
        var settings = new PortalSettings();
        settings.Database.Provider = DatabaseProvider.PostgreSql;
        settings.Database.ConnectionString = pooler.ConnectionString;
        settings.Database.TimeoutSeconds = timeoutSeconds;
        return new Migrator(new Store(new Home(Folder($"{Guid.NewGuid():N}")), settings, new Pulse(), []));
    }
}
