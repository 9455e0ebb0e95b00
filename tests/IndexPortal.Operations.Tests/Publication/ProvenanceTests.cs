using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Operations.Tests.Publication;

public class ProvenanceTests
{
    /// <summary>What the first release's Low Carbon file said, where it differs from today's.</summary>
    private const string FirstRelease = """
        series: [{code: LC100, name: Price, kind: price}]
        corrections: {restate_within: 5 trading days}
        governance:
        """;

    [Fact]
    public void A_file_stored_by_the_first_release_is_shown_as_truthfully_as_todays()
    {
        var rules = LowCarbon(FirstRelease);

        Assert.True(Provenance.IsOwnCode(rules, rules.Series[0]));
        Assert.StartsWith("Our default", Provenance.Corrections(rules), StringComparison.Ordinal);
        Mentions(Provenance.Corrections(rules), "§2.9.2: one that would carry forward");
        Mentions(Provenance.Governance(rules).Supervisor, "Expert Committee");
    }

    [Fact]
    public void A_users_own_file_is_taken_at_its_word()
    {
        var rules = LowCarbon($"id: mine\n{FirstRelease}");

        Assert.False(Provenance.IsOwnCode(rules, rules.Series[0]));
        Assert.StartsWith(
            "§2.9.2: an error found within 5 trading days",
            Provenance.Corrections(rules),
            StringComparison.Ordinal
        );
        Assert.Null(Provenance.Governance(rules));
    }

    private static RuleBook LowCarbon(string changes) => Extending("low-carbon-100", changes).Read();
}
