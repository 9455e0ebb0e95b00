using IndexPortal.Engine.Exceptions;
using IndexPortal.Operations.DailyFiles;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;
using IndexPortal.Operations.Tests.Intraday;

namespace IndexPortal.Operations.Tests.Storage;

/// <summary>
/// Homes/ has a backup from each version of the format, made by the story below. Those files never change, and every
/// later version must open them whole. To add one, run these tests with INDEXPORTAL_KEEP_HOME set to its path.
/// </summary>
[Trait("Database", "Own")]
public class StoredHomeTests() : LiveTest(DatabaseProvider.Sqlite)
{
    public static TheoryData<string> Homes =>
        [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Storage", "Homes")).Select(Path.GetFileName)];

    [Fact]
    public void A_home_of_this_version_is_whole_after_a_backup()
    {
        Begin();
        Cycle("09:00:15", "A=101 B=50 C=50");
        RunTo(June(5), "A=110");
        Reprice("A", June(5), 120);
        ApproveCorrection();
        Enter(Event("B", June(7), ActionType.Dividend) with { Amount = 1 });
        RunTo(June(11), "A=120");
        Approve(Request(Asking(RulingKind.Exclude, "C")));
        SignOff();
        RunTo(June(21));
        var studio = Get<StudioDesk>();
        var id = studio.Amend(Operator, "top", cease: false);
        studio.Save(
            Operator,
            id,
            studio.Get(Operator, id).Proposal.Revision,
            studio.Get(Operator, id).Proposal.Yaml.Replace("count: 3", "count: 2", StringComparison.Ordinal)
        );
        studio.StartBackTest(Operator, id, June(3));
        Drain();
        Get<GovernanceDesk>()
            .Consult(Operator, id, studio.Get(Operator, id).Proposal.Revision, "It suits investors.", 30);
        Get<Consultations>().Comment(id, "A fund", "Too few stocks.");
        Get<DeliveryDesk>().SaveMapping(Operator, "vendor", "files: vendor*.csv\ntable: prices");

        var zip = Environment.GetEnvironmentVariable("INDEXPORTAL_KEEP_HOME")
            ?? Path.Combine(Folder("out"), "home.zip");
        Backup.Write(Home, zip);
        AssertWhole(zip);
    }

    [Theory]
    [MemberData(nameof(Homes))]
    public void A_stored_home_opens_replays_and_goes_on(string name) =>
        AssertWhole(Path.Combine(AppContext.BaseDirectory, "Storage", "Homes", name));

    private void AssertWhole(string zip)
    {
        RestoreFrom(zip);
        At(June(24), "18:30");
        var olive = Gate.Principal(Read(db => Users.Named(db, "olive")), "test");
        var series = Get<Catalogue>().Find("TOP");
        Assert.Empty(ReplayDifferences());
        Assert.Null(Get<AuditLog>().Check(olive).Fault);

        // Every row of every table can be read, with the JSON in it.
        Assert.True(
            Read(db =>
                typeof(PortalDb)
                    .GetProperties()
                    .Where(set => set.DeclaringType == typeof(PortalDb))
                    .Select(set => set.GetValue(db))
                    .OfType<IQueryable<object>>()
                    .Count(rows => rows.ToList().Count > 0)
            ) > 20
        );

        // The divisor is 200: A at 101 in the day, then 110, restated to 120.
        Assert.Equal([1005], Published.Select(tick => tick.Level));
        Assert.Equal((1050, 1100), (Level(June(5), status: LevelStatus.Restated), Level(June(5))));
        Assert.Equal(("A B D", ReviewStage.Implemented), (Members(), Reviews.Get(olive, Review.Id).Review.Stage));
        Assert.Equal(
            (ExceptionStatus.Approved, CorrectionStatus.Applied),
            (Exceptions.Get(olive, 1).Request.Status, Get<CorrectionDesk>().Get(olive, 1).Correction.Status)
        );
        Assert.Equal("Too few stocks.", Get<StudioDesk>().Get(olive, 1).Comments.Single().Text);
        Assert.Equal(1000, Get<StudioDesk>().Get(olive, 1).Impact.Draft.Levels[0].Value);
        var draft = Get<HistoryDesk>().Text(olive, 1, Get<HistoryDesk>().Get(olive, 1).Current);
        Assert.Equal(Get<StudioDesk>().Get(olive, 1).Proposal.Yaml, draft);
        Assert.Contains(
            "1100.00",
            Get<DailyFileShelf>().Read("top", June(21), DailyFileKind.IndexClose).Text,
            StringComparison.Ordinal
        );
        Assert.Equal(
            "date,id,close\n2024-06-05,A,120"u8.ToArray(),
            Get<DeliveryDesk>().File(olive, 3, 0).Parts.Single()
        );
        Assert.Equal(1100, series.Last.Published);

        // A, B and D are worth 210,000 at 1100, and A gains 10,500.
        Supply(
            "prices.csv",
            "date,id,close\n2024-06-24,A,130.5\n2024-06-24,B,50\n2024-06-24,C,50\n2024-06-24,D,40\n2024-06-24,E,10",
            olive
        );
        Near(1155, Level(June(24)));
    }
}
