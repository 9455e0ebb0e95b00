using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Files.Tests.RuleBooks;

public sealed class RuleBookFileTests : IDisposable
{
    private const string Mine = "extends: example-price-weighted\nid: mine\nbase_value: 100\n";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("low-carbon-100")]
    [InlineData("world-select-75")]
    [InlineData("climate-ambition-50")]
    [InlineData("ethibel-europe")]
    [InlineData("ethibel-europe-multiplier")]
    [InlineData("ethibel-global")]
    [InlineData("example-equal-weight")]
    [InlineData("example-optimised")]
    [InlineData("example-paris-aligned")]
    [InlineData("example-price-weighted")]
    public void A_shipped_rule_book_loads_by_its_id(string id) => Assert.Equal(id, RuleBookFile.Load(id).Read().Id);

    [Fact]
    public void A_file_changes_what_it_names_and_inherits_the_rest()
    {
        scratch.Write("base/mine.yaml", Mine);

        var rules = RuleBookFile
            .Load(scratch.Write("books/yours.yaml", "extends: ../base/mine.yaml\nid: yours\n"))
            .Read();

        Assert.Equal(("yours", 100, "USD"), (rules.Id, rules.BaseValue, rules.Currency));
    }

    [Fact]
    public void A_loaded_rule_book_needs_its_files_no_more()
    {
        var loaded = RuleBookFile.Load(scratch.Write("mine.yaml", Mine));
        File.Delete(scratch["mine.yaml"]);

        Assert.Equal("mine", new RuleBookFile(loaded.Texts).Read().Id);
    }

    [Fact]
    public void The_hash_follows_the_file_that_is_extended()
    {
        var child = scratch.Write("child.yaml", "extends: mine.yaml\n");
        scratch.Write("mine.yaml", Mine);
        var before = RuleBookFile.Load(child).Hash();

        Assert.Equal(before, RuleBookFile.Load(child).Hash());
        scratch.Write("mine.yaml", Mine.Replace("100", "200"));
        Assert.NotEqual(before, RuleBookFile.Load(child).Hash());
    }

    [Fact]
    public void An_unknown_id_is_refused_with_the_nearest() =>
        Assert.Contains(
            "Did you mean 'low-carbon-100'?",
            Assert.Throws<RefusalException>(() => RuleBookFile.Load("low-carbon-10")).Message
        );

    [Theory]
    [InlineData("extends: a.yaml", "circle")]
    [InlineData("extends: b.yaml", "circle")]
    [InlineData("extends: c.yaml", "extends 'c.yaml', which is neither a file nor")]
    [InlineData(Mine + "base_valeu: 1", "a.yaml, line 4")]
    [InlineData(Mine + "name: &a x\nfamily: *a", "aliases are not supported")]
    [InlineData(Mine + "---\nid: other", "second document")]
    [InlineData("", "is empty")]
    public void A_broken_file_is_refused(string yaml, string cause)
    {
        scratch.Write("b.yaml", "extends: a.yaml");

        Assert.Contains(
            cause,
            Assert.Throws<RefusalException>(() => RuleBookFile.Load(scratch.Write("a.yaml", yaml)).Read()).Message
        );
    }
}
