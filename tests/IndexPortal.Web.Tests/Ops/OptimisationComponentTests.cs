using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Climate;
using IndexPortal.Engine.Reviews;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Reviews;
using IndexPortal.Web.Ops.Exceptions;
using IndexPortal.Web.Ops.Reviews;
using IndexPortal.Web.Ops.Studio;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>How an optimisation is shown and announced, and what of it is withheld.</summary>
public sealed class OptimisationComponentTests : ComponentTest
{
    private static readonly LimitResult Score = Limit(LimitKind.Average, "score", "esg_score", LimitUnit.Multiple) with
    {
        Stated = 1.15,
        Used = 1.1,
        Achieved = 1.1,
        IsSoft = true,
        GaveWayAtTurn = 5,
        Binds = true,
        Price = 0.0002,
        PriceStep = 0.01,
        Cost = 0.003,
        Readings = [new LimitReading("", Parent: 50, Least: 55, Most: null, Achieved: 55, Binds: true)],
    };

    private static readonly LimitResult Coal = Limit(LimitKind.Group, "coal", "coal_revenue_pct", LimitUnit.Fraction);

    private static readonly LimitResult Bands = Limit(LimitKind.EachGroup, "bands", "industry", LimitUnit.Points) with
    {
        Binds = true,
        Price = 0.0001,
        PriceStep = 0.01,
        Cost = 0.001,
    };

    private static readonly OptimisationReport Report = new(
        "universe",
        ObjectiveKind.TrackingError,
        ObjectiveValue: 0.012,
        TrackingError: 0.012,
        ActiveShare: 0.3,
        Turnover: 0.08,
        Turn: 5,
        [Score, Coal, Bands],
        [new(CauseKind.Limit, "the limit 'score'", ["esg_score"], 0), new(CauseKind.Limit, "the limit 'bands'", [], 2)],
        [
            new("A", CompanyStanding.Held, ParentWeight: 0.5, Weight: 0.8, [0.4, -0.1]),
            new("B", CompanyStanding.Held, ParentWeight: 0.5, Weight: 0.2, [-0.4, 0.1]),
        ]
    );

    [Fact]
    public async Task A_review_shows_each_limit_and_the_parts_of_a_weight_and_speaks_of_no_cuts()
    {
        var view = Show<OutcomeView>(parameters => parameters.Add(component => component.Outcome, Reviewed()));

        await view.SeeAsync("Expected tracking error 1.20%");
        await view.SeeAsync("Limits that bind 2 of 3");
        await view.SeeAsync("It gave way from 115% to 110%, at turn 5.");
        await view.SeeAsync("at a rate of 0.020% for 1 point.");
        await view.SeeAsync("Index 55, parent 50, allowed at least 55.");
        Assert.EndsWith("| 115% | 110% | 110% | 0.300%", view.Rows("Limits")[0], StringComparison.Ordinal);
        Assert.DoesNotContain("was cut", view.Text, StringComparison.Ordinal);

        await view.FillAsync("Find a company's weight", "alpha");

        await view.UntilAsync(() => Assert.Single(view.Rows("Weights against the parent")));
        await view.SeeAsync("50.000% 80.000% +30.000");
        Assert.Equal(["+40.000 from the limit 'score'", "−10.000 from the limit 'bands'"], view.Texts(".reasons li"));
        Assert.Equal("/ops/security?id=A", Assert.Single(view.All(".reasons a")).GetAttribute("href"));
        Assert.Empty(view.All("i"));
    }

    [Fact]
    public async Task The_studios_preview_and_an_exceptions_effect_show_the_limits()
    {
        var stopped = new Outlook([], Waci: null, Level: null, Stops: "These conflict");
        var accepted = stopped with { Stops = null, Optimisation = ExplainedOptimisation.WithoutCompanies(Report) };
        var effect = new ExceptionEffect(June(19), June(19), stopped, accepted, Fingerprint: "");

        var preview = Show<DraftPreview>(parameters => parameters.Add(component => component.Outcome, Reviewed()));
        var view = Show<EffectView>(parameters => parameters.Add(component => component.Effect, effect));

        await preview.SeeAsync("It gave way from 115% to 110%");
        await view.SeeAsync("By the rules there is no result. These conflict");
        Assert.Equal(3, view.Rows("Limits with the exception").Count);
    }

    [Fact]
    public void An_announcement_says_which_limits_gave_way_and_how_far()
    {
        var held = Report with { Limits = [Score with { Used = Score.Stated }] };

        Assert.Equal(["The limit 'score' (§5) gave way from 115% to 110%, at turn 5."], ReviewWording.Limits(Report));
        Assert.Equal(["No limit gave way."], ReviewWording.Limits(held));
        Assert.Empty(ReviewWording.Limits(optimisation: null));
    }

    [Theory]
    [InlineData(2, null)]
    [InlineData(3, 1.1)]
    public void Without_research_no_price_is_public_nor_a_figure_over_few_companies(int companies, double? average)
    {
        var outline = RuleBookOutline.Of(RuleBookFile.Load("world-select-75"));
        var report = Report with { Companies = [.. Enumerable.Repeat(Report.Companies[0], companies)] };

        var shown = OptimisationDisclosure.WithoutResearch(ExplainedOptimisation.Of(report, id => id), outline);

        Assert.Equal([average, null, 0.04], shown.Limits.Select(limit => limit.Achieved));
        Assert.Equal([null, null, 0.001], shown.Limits.Select(limit => limit.Cost));
        Assert.All(shown.Limits, limit => Assert.Null(limit.Price));
        Assert.Empty(shown.Limits[0].Readings);
    }

    [Fact]
    public void Without_research_both_weights_and_the_main_cause_are_public_but_no_part()
    {
        var outline = RuleBookOutline.Of(RuleBookFile.Load("world-select-75"));

        var shown = OptimisationDisclosure.WithoutResearch(ExplainedOptimisation.Of(Report, id => id), outline);

        var first = shown.Companies[0];
        Assert.Equal((0.5, 0.8), (first.ParentWeight, first.Weight));
        Assert.Equal(
            "It weighs 30 points more than in the parent, chiefly because of the limit 'score'.",
            first.Reason
        );
        Assert.All(shown.Companies, company => Assert.Empty(company.Parts));
    }

    private static LimitResult Limit(LimitKind kind, string name, string field, LimitUnit unit) =>
        new(kind, name, "§5", "A limit", [field], unit, Stated: 0.05, Used: 0.05, Achieved: 0.04);

    private static ReviewOutcome Reviewed()
    {
        var dates = new ReviewDates("annual", June(19), Announcement: null, June(19), June(19), June(19));
        var report = new ReviewReport(dates)
        {
            Optimisation = Report,
            Climate = new ClimateResult(40, 100, 50, null, 0.6, 0.6, StartingWaci: 90, Cuts: [], Replacements: []),
        };
        var names = new Dictionary<string, string> { ["A"] = "<i>Alpha</i>", ["B"] = "Beta" };
        return new ReviewOutcome(report, June(19), IsFinal: true, Weights: [], names);
    }
}
