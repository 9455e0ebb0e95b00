using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Tests.Studio;

public class ParentCheckTests : StudioTest
{
    private const string Price = "{name: Wide, kind: price, currency: EUR}";

    [Fact]
    public void The_check_names_a_slip_in_the_parent_with_its_line()
    {
        Supply("levels.csv", "date,name,level\n2024-06-03,Wide,500");
        var id = Studio.Copy(Operator, StudioDesk.Blank, "new", "New", "NEW");
        var text = Proposal(id).Yaml.Replace("count: 50", "count: 2", StringComparison.Ordinal);

        Assert.Empty(Check("{series: TOP}").Mistakes);
        Assert.Empty(Check($"{{levels: [{Price}]}}").Mistakes);
        Assert.Empty(Check("{selection: [{step: candidates, section: P}]}").Mistakes);
        Assert.Empty(
            Check("{selection: [{step: candidates, section: P}, {step: members, section: P, of: Late}]}").Mistakes
        );
        Finds("{series: TOPP}", "has the series TOPP. Did you mean");
        Finds("{levels: [{name: Wid, kind: price, currency: EUR}]}", "Did you mean 'Wide'?");
        Finds($"{{levels: [{Price}, {{name: WIDE, kind: net, currency: EUR}}]}}", "price return in EUR already");
        Finds("{selection: [{step: candidates, section: P}, {step: take, section: P, count: 2, by: sise}]}", "sise");

        DraftCheck Check(string parent) => Studio.Check(Operator, id, $"parent: {parent}\n{text}", date: null);

        void Finds(string parent, string cause)
        {
            var mistake = Assert.Single(Check(parent).Mistakes);
            Mentions(mistake.Message, cause);
            Assert.Equal(1, mistake.Line);
        }
    }
}
