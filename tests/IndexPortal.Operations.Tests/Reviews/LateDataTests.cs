using IndexPortal.Engine.Levels;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Operations.Tests.Reviews;

/// <summary>
/// Deliveries spread over a review. As in Climate Ambition §3.2.1, the top index takes the three largest members
/// that its parent will have after the review. The cut-off is 11 June, pricing the 19th and the effective date
/// the 21st.
/// </summary>
public class LateDataTests : PortalTest
{
    private const string BLeaves = "index,id,from,to\nParent,B,2024-01-02,2024-06-21";

    private static readonly RuleBookFile FromParent = new([
        new RuleBookText(
            "parent.yaml",
            """
            reviews:
              quarterly:
                dates: {announcement: }
                selection:
                  - {step: candidates, section: "1"}
                  - {step: members, section: "2", of: Parent, on: day_after_effective}
                  - {step: take, section: "3", by: ffmc, required: true, count: 3}
            """
        ),
        .. Top.Texts,
    ]);

    public LateDataTests()
    {
        Data("members.csv", "index,id,from\n" + string.Join('\n', "ABCDE".Select(id => $"Parent,{id},2024-01-02")));
        Start(FromParent);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(11)]
    [InlineData(12)]
    [InlineData(18)]
    public void A_leaver_of_the_parent_is_replaced_whenever_it_is_delivered_before_pricing(int day)
    {
        Evenings(through: day);
        Supply("members.csv", BLeaves);
        Evenings(through: 24);

        Assert.Equal("A C D", Members());
        AssertSameAsOneRun();
    }

    [Fact]
    public void So_is_one_that_comes_with_the_closes_of_the_pricing_date()
    {
        Evenings(through: 18);
        At(June(19), "18:30");
        Deliver("members.csv", BLeaves);
        Evenings(through: 24);

        Assert.Equal("A C D", Members());
        AssertSameAsOneRun();
    }

    [Fact]
    public void The_new_selection_needs_a_new_sign_off_and_says_why()
    {
        Evenings(through: 12);

        Supply("members.csv", BLeaves);

        Assert.Equal(ReviewStage.Computed, Review.Stage);
        Mentions(Review.PullWarning, "parent index has changed for B", "D in, and B out");
    }

    [Fact]
    public void A_change_that_leaves_the_selection_as_it_is_needs_nobody()
    {
        Evenings(through: 12);

        Supply("members.csv", "index,id,from,to\nParent,E,2024-01-02,2024-06-21");

        Assert.Equal((ReviewStage.SignedOff, null), (Review.Stage, Review.LateData));
    }

    [Fact]
    public void After_the_announcement_it_is_a_task_and_the_team_decides()
    {
        Evenings(through: 19);

        Supply("members.csv", BLeaves);

        Assert.Equal(ReviewStage.CompositionAnnounced, Review.Stage);
        Mentions(Assert.Single(Tasks, task => task.IsUrgent).Detail, "D in, and B out", "Recompute");
    }

    [Theory]
    [InlineData(12, "2024-06-10,D,1300,1", "D in, and C out")]
    [InlineData(19, "2024-06-18,B,1100,1", "other shares or factors for B")]
    public void Other_data_that_would_change_the_review_is_a_task_until_it_is_taken_in(
        int day,
        string row,
        string change
    )
    {
        Evenings(through: day);

        Supply("shares.csv", $"date,id,shares,free_float\n{row}");
        Mentions(Assert.Single(Tasks, task => task.IsUrgent).Detail, change);

        Reviews.Recompute(Operator, Review.Id, pullAgain: true, "The vendor was late.");
        Drain();
        Assert.Null(Review.LateData);
        SignOff();
        Evenings(through: 24);
        AssertSameAsOneRun();
    }

    [Fact]
    public void The_team_can_keep_the_snapshot()
    {
        Evenings(through: 12);
        Supply("shares.csv", "date,id,shares,free_float\n2024-06-10,D,1300,1");

        Reviews.Recompute(Operator, Review.Id, pullAgain: false, "It was not public at the cut-off.");
        Evenings(through: 18);

        Assert.DoesNotContain(Tasks, task => task.IsUrgent);
    }

    [Fact]
    public void A_history_that_grows_past_the_review_needs_no_sign_off_and_agrees_too()
    {
        History(June(12));
        Start(FromParent);
        Assert.Equal(ReviewStage.Computed, Review.Stage);

        Data("members-2.csv", BLeaves);
        History(June(24), "D=41");
        Start(FromParent);

        Assert.Equal(("A C D", June(24)), (Members(), Index().ClosedThrough));
        AssertSameAsOneRun();
    }

    /// <summary>Closes each day with prices that move a little, and signs off whatever is computed.</summary>
    private void Evenings(int through)
    {
        var calendar = Engine.Calendars.EuronextCalendar.Instance;
        foreach (var day in calendar.Between(Index().ClosedThrough.Value.AddDays(1), June(through)))
        {
            RunTo(day, $"A={100 + (day.Day % 3)} D=40.{day.Day % 2}");
            if (Review.Stage == ReviewStage.Computed)
            {
                SignOff();
            }
        }
    }

    private void AssertSameAsOneRun()
    {
        var run = new IndexHistory(new IndexCalculator(FromParent.Read(), Get<Markets>().Latest()), new Launch());

        Assert.Equal(June(24), run.State.Date);
        Assert.All(run.Levels, level => Assert.Equal(level.Exact, Level(level.Date, level.Series)));
        Assert.Equal(run.State.Divisor, Day().Divisor);
        Assert.Empty(ReplayDifferences());
    }
}
