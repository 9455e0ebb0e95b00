using IndexPortal.Operations.Storage;
using IndexPortal.Tests;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Tests.Storage;

/// <summary>The test's own connection is ended from within.</summary>
[Trait("Database", "Own")]
public class LostConnectionTests() : PortalTest(DatabaseProvider.PostgreSql)
{
    private int attempts;

    [PostgreSqlFact]
    public void A_change_that_is_cut_off_is_made_again_and_stored_once()
    {
        Write(db =>
        {
            Note(db);
            db.Database.ExecuteSql($"SELECT pg_terminate_backend(pg_backend_pid()) WHERE {attempts} = 1");
        });

        Assert.Equal(
            (2, 1, null),
            (attempts, Get<AuditLog>().Check(Operator).Entries, Get<AuditLog>().Check(Operator).Fault)
        );
    }

    [PostgreSqlFact]
    public void A_commit_that_gets_no_answer_is_not_repeated()
    {
        Write(db =>
            db.Database.ExecuteSqlRaw(
                """
                CREATE FUNCTION hang_up() RETURNS trigger LANGUAGE plpgsql
                AS $$ BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); PERFORM pg_sleep(5); RETURN NULL; END $$;
                CREATE CONSTRAINT TRIGGER hang_up AFTER INSERT ON "Audit" INITIALLY DEFERRED
                FOR EACH ROW EXECUTE FUNCTION hang_up();
                """
            )
        );

        Mentions(Assert.Throws<StorageException>(() => Write(Note)).Message, "may or may not be saved");
        Assert.Equal(1, attempts);
    }

    private void Note(PortalDb db)
    {
        attempts++;
        db.Record(Get<Clock>(), "olive", "note", "", $"attempt {attempts}");
        db.SaveChanges();
    }
}
