using System.Security.Claims;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Tests.Corrections;

/// <summary>
/// Homes that the first release wrote of the sample's top index, opened by this one.
/// In "removal-after-split", A splits 2 for 1 on Saturday 8 June and is removed at 50 on the 10th, the last close:
/// 750 was published for 1000. In "cancelled-dividend", a dividend of 4 on 5 June came with its own cancellation:
/// the gross series stood at 1020 for 1000 until the last close, on the 14th.
/// </summary>
[Trait("Database", "Own")]
public class UpgradeTests() : PortalTest(DatabaseProvider.Sqlite)
{
    private ClaimsPrincipal Sam => Gate.Principal(Read(db => Users.Named(db, "sam")), "test");

    [Fact]
    public void A_home_that_no_fault_touched_replays_exactly_and_needs_nobody()
    {
        Open(June(21), "Storage", "Homes", "format-1.zip");
        var corrections = Read(db => db.Corrections.Count());

        Drain();

        var replay = Get<Replay>().Run();
        Assert.Empty(replay.Differences);
        Assert.Empty(replay.ArithmeticChanges);
        Assert.Equal(corrections, Read(db => db.Corrections.Count()));
        Assert.Equal([1], Read(db => db.Runs.Select(run => run.Arithmetic).Distinct().ToList()));
    }

    [Fact]
    public void A_replay_tells_an_old_fault_from_tampering()
    {
        OpenFaulty(June(10), "removal-after-split");

        var replay = Get<Replay>().Run();

        Assert.Empty(replay.Differences);
        Assert.Equal(
            ["TOP on 2024-06-10: version 1 of the arithmetic gave 750, and version 2 gives 1000."],
            replay.ArithmeticChanges
        );
    }

    [Fact]
    public void Writing_the_new_level_over_the_old_is_tampering()
    {
        OpenFaulty(June(10), "removal-after-split");
        Write(db =>
            db.Levels.Where(level => level.Series == "TOP" && level.Date == June(10))
                .ExecuteUpdate(set => set.SetProperty(level => level.Exact, 1000))
        );

        var replay = Get<Replay>().Run();

        Mentions(Assert.Single(replay.Differences), "stored 1000, recomputed 750");
        Assert.Empty(replay.ArithmeticChanges);
    }

    [Fact]
    public void The_upgrade_changes_no_level_until_the_supervisor_approves()
    {
        OpenFaulty(June(10), "removal-after-split");

        Drain();

        Assert.Equal(750, Level(June(10)));
        Assert.True(Get<Explainer>().Explain(Sam, "TOP", June(10)) is { Reproduced: true, Arithmetic: 1 });
        Assert.Equal((CorrectionStatus.Pending, 2), (Correction.Status, Correction.Arithmetic));
        Assert.Contains(Get<TaskBoard>().Tasks(Sam), task =>
            task.Detail.StartsWith("The upgraded", StringComparison.Ordinal)
        );

        Decide(approve: true);

        Assert.Equal((750, 1000), (Level(June(10), status: LevelStatus.Restated), Level(June(10))));
        Assert.True(Get<Explainer>().Explain(Sam, "TOP", June(10)) is { Reproduced: true, Arithmetic: 2 });
        var correction = Notices.Last(notice => notice.Kind == Operations.Announcements.AnnouncementKind.Correction);
        Mentions(correction.Body, "calculation");
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_fault_older_than_five_days_is_adjusted_going_forward()
    {
        OpenFaulty(June(14), "cancelled-dividend");
        Assert.Empty(ReplayDifferences());
        Drain();

        Decide(approve: true);
        CloseFlat(June(17));

        Assert.Equal((1020, 1000), (Level(June(14), "TOPG"), Level(June(17), "TOPG")));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_rejected_upgrade_is_not_asked_again_and_new_closes_use_the_new_arithmetic()
    {
        OpenFaulty(June(14), "cancelled-dividend");
        Drain();

        Decide(approve: false);
        CloseFlat(June(17));

        Assert.Equal(1020, Level(June(17), "TOPG"));
        Assert.Equal(CorrectionStatus.Rejected, Correction.Status);
        Assert.Equal(2, Get<Explainer>().Explain(Sam, "TOP", June(17)).Arithmetic);
        Assert.Empty(ReplayDifferences());
    }

    private void OpenFaulty(DateOnly lastClose, string name) =>
        Open(lastClose, "Corrections", "FirstRelease", $"{name}.zip");

    private void Open(DateOnly lastClose, params string[] path)
    {
        RestoreFrom(Path.Combine([AppContext.BaseDirectory, .. path]));
        At(lastClose, "20:00");
    }

    private void Decide(bool approve)
    {
        if (approve)
        {
            Get<CorrectionDesk>().Approve(Sam, Correction.Id, Correction.Fingerprint, "Agreed.");
        }
        else
        {
            Get<CorrectionDesk>().Reject(Sam, Correction.Id, "Too long ago.");
        }

        Drain();
    }

    private void CloseFlat(DateOnly day)
    {
        At(day, "18:30");
        var olive = Gate.Principal(Read(db => Users.Named(db, "olive")), "test");
        var date = day.Iso();
        Supply("prices.csv", $"date,id,close\n{date},A,100\n{date},B,50\n{date},C,50\n{date},D,40\n{date},E,10", olive);
    }
}
