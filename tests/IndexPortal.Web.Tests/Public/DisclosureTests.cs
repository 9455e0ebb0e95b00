using IndexPortal.Engine.Reviews;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Web.Tests.Public;

/// <summary>What the public may read of the reason for a review's decision.</summary>
public sealed class DisclosureTests
{
    [Theory]
    [InlineData("its ESG score 23 is under 30", "esg_score", true, "its ESG score 23 is under 30")]
    [InlineData(
        "its ESG score 23 is under 30",
        "esg_score",
        false,
        "decided on its ESG score; the value is not published"
    )]
    [InlineData(
        "its carbon intensity 812 is the highest",
        "carbon_intensity",
        false,
        "decided on its carbon intensity; the value is not published"
    )]
    [InlineData("its size is €2bn (by exception 4, its esg_score is taken as 61)", "ffmc", false, "its size is €2bn")]
    [InlineData(
        "excluded by exception 4: the vendor told us in confidence",
        null,
        true,
        "by an exception that the supervisor approved"
    )]
    [InlineData(
        "included by exception 4: a slip (by §5.3, its ESG score 23 is under 30)",
        null,
        false,
        "by an exception that the supervisor approved"
    )]
    public void A_public_reason_has_no_operators_grounds_and_no_research_unless_allowed(
        string stored,
        string? field,
        bool showsResearch,
        string expected
    )
    {
        var decision = new Decision("A", Outcome.Excluded, "§5.3", stored, field);
        var outline = RuleBookOutline.Of(RuleBookFile.Load("world-select-75"));

        Assert.Equal(expected, Disclosure.Reason(decision, outline, showsResearch));
    }

    [Fact]
    public void A_selected_company_is_said_to_have_passed()
    {
        var decision = new Decision("A", Outcome.Selected, "§5.3", "its ESG score 61 is over 30", "esg_score");
        var outline = RuleBookOutline.Of(RuleBookFile.Load("world-select-75"));

        Assert.Equal(
            "passed the test of its ESG score; the value is not published",
            Disclosure.Reason(decision, outline, showsResearch: false)
        );
    }
}
