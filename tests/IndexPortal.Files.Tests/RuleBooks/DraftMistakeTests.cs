using IndexPortal.Engine;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Files.Tests.RuleBooks;

public class DraftMistakeTests
{
    private const string Steps = """
        selection:
          - {step: candidates, section: "5.1"}
          - {step: screen, section: "5.2", where: prizes > 1}
          - step: screen
            section: "5.2"
            where: prize > 1
          - {step: take, section: Largest, count: 9, by: }
        """;

    private static string Blank => RuleBookDraft.Blank.Texts[0].Yaml;

    [Fact]
    public void A_text_that_reads_has_none() => Assert.Empty(DraftMistake.In(Blank));

    [Fact]
    public void Each_unknown_key_has_its_own_line()
    {
        var mistakes = DraftMistake.In("colour: red\n" + Blank.Replace("id: blank", "id: blank\nsize: 3"));

        Assert.Equal([1, 3], mistakes.Select(mistake => mistake.Line));
        Assert.StartsWith("Line 3: 'the rule book' has no setting 'size'.", mistakes[1].ToString());
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("id: a\nname: b\nid: c", 3)]
    [InlineData("id: a\nextends: other.yaml", 2)]
    public void A_text_that_is_no_rule_book_has_one(string yaml, int? line) =>
        Assert.Equal(line, Assert.Single(DraftMistake.In(yaml)).Line);

    [Theory]
    [InlineData("The launch on 2024-06-03 stops at Largest: only 5 are left.", 7)]
    [InlineData("The launch on 2024-06-03 stops at §5.1: there is nothing.", 2)]
    [InlineData("The launch on 2024-06-03 stops at §5.2: it needs the column 'prize'.", 6)]
    [InlineData("The launch on 2024-06-03 stops at §5.2: either step could be meant.", null)]
    [InlineData("There are no prices.", null)]
    public void A_review_that_stops_marks_its_step_only_if_that_is_certain(string problem, int? line) =>
        Assert.Equal([new DraftMistake(line, problem)], DraftMistake.Locate(Steps, new RefusalException(problem)));
}
