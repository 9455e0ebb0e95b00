using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Files.Tests.RuleBooks;

public class DraftTests
{
    private const string Commented = """
        reviews:
          annual:
            selection:
              # Everyone
              - step: candidates
                section: "1"
              - {step: take, section: "2", count: 50, by: ffmc} # The largest
            weighting: [{step: one_share, section: "3"}]
        # The end
        """;

    public static TheoryData<string> Shipped => [.. RuleBookFile.ShippedIds];

    private static StepList Selection => StepList.In(Commented)[0];

    [Theory]
    [MemberData(nameof(Shipped))]
    public void A_copy_has_the_same_rules_and_none_of_the_owners_marks(string id)
    {
        var file = RuleBookFile.Load(id);
        var yaml = RuleBookDraft.Copy(RuleBookFile.Load(id), "mine", "Mine: 'all'", "M");
        var copy = RuleBookDraft.File(yaml);
        var original = file.Merged();
        var rules = copy.Read();

        Assert.Equal(("mine", "Mine: 'all'", null), (rules.Id, rules.Name, rules.Owner));
        Assert.All(rules.Series, series =>
            Assert.Equal(
                (null, null, null, 'M'),
                (series.Isin, series.Bloomberg, series.PublishedSince, series.Code[0])
            )
        );
        Assert.All(
            new[] { "reviews", "corporate_actions", "fields", "returns", "free_float" }.Where(key =>
                original.Find(key) is not null
            ),
            key => Assert.Equal(YamlText.Line(original[key]), YamlText.Line(copy.Merged()[key]))
        );
    }

    [Theory]
    [MemberData(nameof(Shipped))]
    public void Any_step_comes_through_the_form_unchanged(string id)
    {
        var yaml = RuleBookDraft.Whole(RuleBookFile.Load(id));
        var outline = Words(yaml);

        Assert.All(StepList.In(yaml), list =>
            Assert.All(list.Steps.Index(), step => Assert.Equal(outline, Words(list.Replace(step.Index, step.Item))))
        );

        static string Words(string text) =>
            System.Text.RegularExpressions.Regex.Replace(
                YamlText.Line(RuleBookDraft.File(text).Merged()),
                @"\[([^\[\],{]*)\]",
                "$1"
            );
    }

    [Fact]
    public void A_copys_series_follow_their_new_codes() =>
        Assert.Contains(
            "{code: MD, name: Mine Decrement, kind: decrement, of: MG, points: 50",
            RuleBookDraft.Copy(RuleBookFile.Load("climate-ambition-50"), "mine", "Mine", "M"),
            StringComparison.Ordinal
        );

    [Fact]
    public void An_edit_leaves_the_other_lines_and_their_comments()
    {
        var screen = new StepEntry(
            "screen",
            new Dictionary<string, string>
            {
                ["section"] = "a: b",
                ["field"] = "country",
                ["is"] = "NO, SE",
                ["above"] = " ",
            }
        );

        Assert.Equal(
            Commented.Replace(
                "      - {step: take",
                "      - {step: screen, section: 'a: b', field: country, is: [NO, SE]}\n      - {step: take",
                StringComparison.Ordinal
            ),
            Selection.Insert(1, screen)
        );
        Assert.Equal(
            Commented.Replace("      - step: candidates\n        section: \"1\"\n", "", StringComparison.Ordinal),
            Selection.Remove(0)
        );
        Assert.Equal(["take", "candidates"], StepList.In(Selection.MoveDown(0))[0].Steps.Select(step => step.Step));
        Assert.Equal(
            ["candidates", "take", "screen"],
            StepList.In(Selection.Insert(2, screen))[0].Steps.Select(step => step.Step)
        );
    }

    [Fact]
    public void A_list_on_one_line_can_be_edited_too_but_not_emptied()
    {
        var weighting = StepList.In(Commented)[1];

        Assert.Equal(
            ["weigh", "one_share"],
            StepList
                .In(weighting.Insert(0, new StepEntry("weigh", new Dictionary<string, string>())))[1]
                .Steps.Select(step => step.Step)
        );
        Assert.Throws<RefusalException>(() => weighting.Remove(0));
    }

    [Fact]
    public void A_draft_cannot_read_a_file() =>
        Assert.Contains(
            "cannot extend",
            Assert.Throws<RefusalException>(() => RuleBookDraft.File("extends: other.yaml")).Message,
            StringComparison.Ordinal
        );
}
