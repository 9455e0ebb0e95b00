using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Files.Tests.RuleBooks;

/// <summary>An edit changes what it is meant to, and no other character.</summary>
public class DraftTextTests
{
    private const string Yaml = """
        # Top 🌍
        step:
          section: "5.10" # Quoted
          empty:
          limits:
            # About a
            - {name: a, within: 2%} # Beside a
            # About b
            - name: b
              within: 1% # Inside b
          text: >
            Two
            lines
        # End

        """;

    private static readonly DraftValue Step = new DraftText(Yaml).Root["step"];

    private static readonly DraftValue Limits = Step["limits"];

    public static TheoryData<string> Shipped => [.. RuleBookFile.ShippedIds];

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void A_row_takes_its_comments_along_while_it_is_moved_and_edited(string newLine)
    {
        var limits = Limits
            .WithItem(1, Limits.Items[1].WithText("within", "3%").WithText("field", "a, b"))
            .MovingDown(0);

        var edited = new DraftText(Yaml.ReplaceLineEndings(newLine)).With(["step", "limits"], limits);

        const string RowA = "    # About a\n    - {name: a, within: 2%} # Beside a\n";
        var expected = Instead(RowA, "")
            .Replace("1% # Inside b\n", $"3% # Inside b\n      field: 'a, b'\n{RowA}", StringComparison.Ordinal);
        Assert.Equal(expected.ReplaceLineEndings(newLine), edited);
    }

    [Fact]
    public void Keys_are_set_and_removed_where_they_stand()
    {
        Assert.Equal(Instead("\"5.10\"", "6"), With(Step.WithText("section", "6")));
        Assert.Equal(Instead("empty:", "empty: 'null: x'"), With(Step.WithText("empty", "null: x")));
        Assert.Equal(Instead(">\n    Two\n    lines", "One"), With(Step.WithText("text", "One")));
        Assert.Equal(Instead("  text: >\n    Two\n    lines\n", ""), With(Step.With("text", null)));
        Assert.Equal(Instead(", within: 2%", ""), WithLimits(Limits.WithItem(0, Limits.Items[0].With("within", null))));
        Assert.Equal(Instead("name: a, ", ""), WithLimits(Limits.WithItem(0, Limits.Items[0].With("name", null))));
        Assert.Equal(Instead("    - {name: a, within: 2%} # Beside a\n", ""), WithLimits(Limits.Removing(0)));
    }

    [Fact]
    public void What_would_lose_a_comment_or_a_row_is_refused()
    {
        var row = KeyValuePair.Create("a", DraftValue.OfText("1"));

        Assert.Throws<RefusalException>(() => With(Step.WithText("limits", "none")));
        Assert.Throws<RefusalException>(() => With(Step.With("weights", DraftValue.EmptyMap.WithEntries([row, row]))));
    }

    [Theory]
    [MemberData(nameof(Shipped))]
    public void Steps_of_a_shipped_rule_book_come_back_to_the_same_text(string id)
    {
        var yaml = RuleBookDraft.Whole(RuleBookFile.Load(id));
        foreach (var (number, list) in StepList.In(yaml).Index())
        {
            var last = list.Steps.Count - 1;
            var copy = StepEntry.Of(list.Values[0].WithText("section", "Copy"));
            var longer = StepList.In(list.Insert(last, copy))[number];
            var moved = StepList.In(longer.MoveDown(last))[number];

            Assert.Equal(yaml, moved.Remove(last + 1));
        }
    }

    private static string Instead(string old, string text)
    {
        Assert.Contains(old, Yaml, StringComparison.Ordinal);
        return Yaml.Replace(old, text, StringComparison.Ordinal);
    }

    private static string With(DraftValue step) => new DraftText(Yaml).With(["step"], step);

    private static string WithLimits(DraftValue limits) => With(Step.With("limits", limits));
}
