using System.IO.Compression;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Tests.Storage;

[Trait("Database", "Own")]
public class BackupTests : PortalTest
{
    public BackupTests()
        : base(DatabaseProvider.Sqlite) => Start();

    private string Zip => Path.Combine(Folder("out"), "backup.zip");

    [Fact]
    public void Backups_made_while_days_are_closed_each_restore_and_replay()
    {
        var zips = new List<string>();
        var isDone = false;
        var errors = AtOnce(
            () =>
            {
                Array.ForEach([5, 6, 7, 10], day => RunTo(June(day), $"A={100 + day}"));
                Volatile.Write(ref isDone, true);
            },
            () =>
            {
                var isLast = false;
                while (!isLast && zips.Count < 8)
                {
                    isLast = Volatile.Read(ref isDone);
                    zips.Add($"{Zip}{zips.Count}");
                    Backup.Write(Home, zips[^1]);
                }
            }
        );

        Assert.Equal([null, null], errors);
        Assert.All(zips, zip =>
        {
            RestoreFrom(zip);
            Assert.Empty(ReplayDifferences());
            Assert.Null(Get<AuditLog>().Check(Operator).Fault);
            Assert.Equal(1000, Level(June(4)));
        });
    }

    [Fact]
    public void Neither_command_replaces_anything()
    {
        Backup.Write(Home, Zip);

        Refused(() => Backup.Write(Home, Zip), "exists already");
        Refused(() => Backup.Restore(Zip, Home), "is not empty");
        Assert.Equal(1000, Level(June(4)));
    }

    [Fact]
    public void A_backup_that_was_cut_short_or_changed_restores_nothing()
    {
        Backup.Write(Home, Zip);
        File.WriteAllBytes(Zip + "cut", File.ReadAllBytes(Zip)[..^100]);
        using (var zip = ZipFile.Open(Zip, ZipArchiveMode.Update))
        {
            zip.GetEntry("audit-head.txt").Delete();
        }

        Assert.All([Zip, Zip + "cut"], zip => Refused(() => Backup.Restore(zip, new Home(Folder("new"))), "damaged"));
        Assert.Empty(Directory.GetFileSystemEntries(Folder("new")));
    }
}
