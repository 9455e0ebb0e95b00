using IndexPortal.Operations.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Tests.Storage;

/// <summary>The embedded database on a bad day.</summary>
[Trait("Database", "Own")]
public class TroubleTests : PortalTest
{
    public TroubleTests()
        : base(DatabaseProvider.Sqlite) => Start();

    [Fact]
    public void A_full_disk_refuses_the_change_whole_and_the_work_goes_on_afterwards()
    {
        var entries = Get<AuditLog>().Check(Operator).Entries;

        // The page limit makes SQLite report what a full disk does.
        var error = Assert.Throws<StorageException>(() =>
            Write(db =>
            {
                db.Database.ExecuteSqlRaw("PRAGMA max_page_count = 1");
                db.Record(Get<Clock>(), "olive", "note", "", new string('x', 1 << 20));
            })
        );

        Mentions(error.Message, Home.Database, "is full", "Free some space");
        TestDatabase.Disconnect(Get<Store>());
        Assert.Equal((entries, null), (Get<AuditLog>().Check(Operator).Entries, Get<AuditLog>().Check(Operator).Fault));
        RunTo(June(5), "A=110");
        Assert.Equal(1050, Level(June(5)));
    }

    [Fact]
    public void A_lock_held_by_another_program_is_named_and_holds_no_index()
    {
        At(June(5), "18:30");
        Deliver("prices.csv", Prices(June(5), "A=110"));
        Settings.Database.TimeoutSeconds = 1;
        Restart();
        using (var other = new SqliteConnection($"Data Source={Home.Database};Pooling=false"))
        {
            other.Open();
            using var transaction = other.BeginTransaction();
            Mentions(
                Assert.Throws<StorageException>(() => Drain()).Message,
                Home.Database,
                "locked by another program"
            );
        }

        Drain();
        Assert.Equal((1050, null), (Level(June(5)), Index().Hold));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4096)]
    public void A_damaged_database_is_named_and_left_as_it_is(int from)
    {
        TestDatabase.Disconnect(Get<Store>());
        var bytes = File.ReadAllBytes(Home.Database);
        Array.Fill(bytes, (byte)0x55, from, bytes.Length - from);
        File.WriteAllBytes(Home.Database, bytes);

        Mentions(
            Assert.Throws<StorageException>(() => Get<Migrator>().Migrate()).Message,
            Home.Database,
            "is damaged",
            "restore the last backup"
        );
        Mentions(
            Assert
                .Throws<StorageException>(() => Backup.Write(Home, Path.Combine(Folder("out"), "backup.zip")))
                .Message,
            "is damaged"
        );
        Assert.Equal(bytes, File.ReadAllBytes(Home.Database));
        Assert.Empty(Directory.GetFileSystemEntries(Folder("out")));
    }
}
