using System.Text.RegularExpressions;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The pages of reviews. The launch is review 1, so June's is review 2.</summary>
public sealed class ReviewPageTests : PageTest
{
    private const string JuneReview = "/ops/reviews/2";

    [Fact]
    public async Task A_scheduled_review_can_be_moved_by_an_operator()
    {
        await Portal.StartAsync(Top);
        var tab = await AsOperatorAsync("/ops/reviews");
        Assert.Equal("Top: review | 11 Jun 2024 | 13 Jun 2024 | 21 Jun 2024 | Scheduled", tab.Rows("Reviews")[0]);
        await tab.FollowAsync("Top: review");
        await tab.SeeAsync("It is computed after the close of 11 Jun 2024.");
        Assert.Equal(["Move"], tab.Buttons);
        Assert.False(tab.CanPress("Move"));

        await tab.FillAsync("Cut-off", "2024-06-12");
        await tab.FillAsync("Why it is moved", "The vendor is a day late.");
        await tab.PressAsync("Move");

        await tab.SeeAsync("It is computed after the close of 12 Jun 2024.");
    }

    [Fact]
    public async Task An_optimisation_without_a_solution_names_its_limit_and_leads_to_an_exception()
    {
        const string Weighting = """
                  - {step: universe, section: "5.2", name: largest}
                weighting:
                  - {step: optimise, section: "5.3", parent: largest, minimise: relative_distance,
                     limits: [{limit: turnover, at_most: 1%}]}
                  - {step: listed_shares, section: "5.3", shares_on: pricing, free_float_on: pricing}
                  - {step: capping_from_weights, section: "5.3"}
            """;
        var yaml = Regex.Replace(Top.Texts[0].Yaml, "    weighting:\n.*", Weighting);
        await Portal.StartAsync(new RuleBookFile([new RuleBookText("optimised.yaml", yaml)]));

        // Dogwood overtakes Cedar, which must leave with its quarter of the index.
        await Portal.RunThroughAsync(June(11), "A=100 B=51 C=49 D=50 E=10");
        var tab = await AsOperatorAsync(JuneReview);

        await tab.SeeAsync("no weights meet the limits");
        await tab.SeeAsync("One-way turnover is at most 1%");
        await tab.FollowAsync("ask to accept what the review can reach");
        await tab.SeeAsync("Send to the supervisor");
        Assert.Equal("AcceptShortfall", tab.ValueOf("What to do"));
        Assert.Equal("2", tab.ValueOf("For the review"));
    }

    [Fact]
    public async Task A_computed_review_is_signed_off_by_an_operator_and_not_by_the_supervisor()
    {
        await Portal.StartAsync(Top);
        await Portal.RunThroughAsync(June(11));
        var supervisor = await AsSupervisorAsync(JuneReview);
        await supervisor.SeeAsync("Stage: Computed");
        Assert.Empty(supervisor.Buttons);

        var tab = await AsOperatorAsync(JuneReview);
        await tab.PressAsync("Sign off");

        await tab.SeeAsync("Signed off.");
        Assert.Equal(
            ["Data pulled11 Jun 2024", "Computed11 Jun 2024", "Signed offby olive"],
            tab.Texts(".stages .done")
        );
    }

    [Fact]
    public async Task A_review_with_the_signers_own_late_data_shows_what_differs_and_needs_a_second_sign_off()
    {
        var tab = await RecomputeWithLateDataAsync();
        await tab.PressAsync("Sign off");
        await tab.SeeAsync("Your sign-off is recorded.");
        Assert.DoesNotContain("Sign off", tab.Buttons);

        var supervisor = await AsSupervisorAsync("/ops");
        await supervisor.SeeAsync("has signed it with their own late data in it");
        await supervisor.GoAsync(JuneReview);
        await supervisor.SeeAsync("It waits for a second sign-off");
        await supervisor.SeeAsync("Now in Dogwood (D) Now out Cedar (C)");
        await supervisor.PressAsync("Sign off");
        await supervisor.SeeAsync("Stage: Signed off");

        await supervisor.FillAsync("Why it is withdrawn", "The company has not confirmed its shares.");
        await supervisor.PressAsync("Withdraw");
        await supervisor.SeeAsync("The sign-off is withdrawn.");
        await supervisor.SeeAsync("Stage: Computed");
    }

    [Fact]
    public async Task The_list_is_narrowed_to_an_index_for_which_a_review_can_be_dry_run_or_added()
    {
        await Portal.StartAsync(Top, Twin);
        var tab = await AsOperatorAsync("/ops/reviews");
        await tab.SeeAsync("Choose an index above");
        await tab.FillAsync("Index", "twin");
        await tab.SeeAsync("Dry-run the review");
        await tab.UntilAsync(() => Assert.DoesNotContain("Top: review", tab.Links));

        await tab.FillAsync("Cut-off", "2024-07-08");
        await tab.FillAsync("Effective", "2024-07-26");
        await tab.FillAsync("Reason", "A constituent has left.");
        await tab.PressAsync("Add an extraordinary review");
        await tab.SeeAsync("Added to the schedule.");
        await tab.SeeAsync("26 Jul 2024");

        await tab.PressAsync("Past");
        await tab.SeeAsync("Back-tested");
        await tab.FollowAsync("Dry-run the review");
        await tab.SeeAsync("Funnel");
        await tab.SeeAsync("Constituents 3");
    }

    /// <summary>News comes after the cut-off that Cedar is worth only 37,500, so Dogwood takes its place.</summary>
    private async Task<Tab> RecomputeWithLateDataAsync()
    {
        await Portal.StartAsync(Top);
        await Portal.RunThroughAsync(June(11));
        await Portal.DeliverAsync("shares.csv", "date,id,shares,free_float\n2024-06-10,C,750,1");
        var tab = await AsOperatorAsync(JuneReview);
        await tab.SeeAsync("Recompute it with that data");
        await tab.FillAsync("Why it is recomputed", "Cedar has bought shares back.");
        await tab.PressAsync("Recompute");
        await Portal.RunJobsAsync();
        await tab.RefreshAsync();
        await tab.SeeAsync("What differs from its previous computation");
        return tab;
    }
}
