using System.Text.RegularExpressions;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Publication.Attribution;
using IndexPortal.Operations.Tests.Studio;

namespace IndexPortal.Operations.Tests.Publication;

public class AttributionVersionTests : StudioTest
{
    private const string Rounding = "returns: {section: R, method: dividend_points, level_decimals: 2}";

    [Fact]
    public void Each_day_is_split_under_its_own_version_of_the_rule_book()
    {
        var draft = Studio.Amend(Operator, "top", cease: false);
        var oldParent = Regex.Match(Proposal(draft).Yaml, @"(?m)^parent:.*\n?( .*\n?)*").Value;
        Enact(Edit(draft, (oldParent, $"{ReturnAttributionsTests.Everyone}\n{Rounding}\n")), June(7));

        // A's 1.2612 is 6.306 points of the index and 5.0448 of the parent. From the 7th the level is rounded.
        RunTo(June(10), "A=101.2612");
        var result = Get<ReturnAttributions>().Of(Get<Catalogue>().Find("TOPG")).Attribution.Result;

        Near(1006.306, Level(June(6), "TOPG"));
        Near(1006.31, Level(June(7), "TOPG"));
        Near(0.1 * (0.012612 - 0.0050448), result.Companies.Single(company => company.Id == "A").Effect);
        Near((0.00631 - 0.006306) - (0.00504 - 0.0050448), result.Rounding);
        Assert.Equal(0, result.Corrections);
    }
}
