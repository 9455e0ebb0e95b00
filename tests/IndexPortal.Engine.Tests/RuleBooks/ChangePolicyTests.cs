namespace IndexPortal.Engine.Tests.RuleBooks;

public class ChangePolicyTests
{
    private const string Base = "base_year: 2021";

    /// <summary>World Select's next review after 1 October 2024 is that of June 2025.</summary>
    [Theory]
    [InlineData("count: 75", "count: 60", true)]
    [InlineData("yearly_cut: 7%", "yearly_cut: 9%", true)]
    [InlineData(Base, "base_year: 2022", false)]
    [InlineData(Base, "base_year: 2024", false)]
    [InlineData(Base, "base_year: 2025", true)]
    [InlineData(Base, "base_waci: 300, base_year: 2022", true)]
    [InlineData(" + scope3", "", false)]
    [InlineData("+ debt", "+ 2 * debt", false)]
    public void A_trajectory_never_goes_on_from_a_figure_of_another_year_or_measure(
        string old,
        string next,
        bool isAllowed
    ) =>
        Assert.Equal(
            isAllowed,
            Book(WS).Changes.BrokenTrajectory(Book(WS, (old, next)), new DateOnly(2024, 10, 1)) is null
        );

    [Fact]
    public void Multipliers_in_force_keep_their_groups()
    {
        var changed = Book(Multiplier, ("group: industry", "group: country"));

        Assert.Contains(
            "'multipliers.group'",
            Assert.Single(Book(Multiplier).Changes.Breaks(changed)),
            StringComparison.Ordinal
        );
        Assert.Empty(Book(Multiplier).Changes.Breaks(Book(Multiplier)));
    }
}
