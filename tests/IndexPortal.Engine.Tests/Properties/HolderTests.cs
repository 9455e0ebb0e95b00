namespace IndexPortal.Engine.Tests.Properties;

/// <summary>The index has what a holder of its shares has, whatever events meet at one open.</summary>
public class HolderTests
{
    /// <summary>Raise it to search further.</summary>
    private const int Stories = 400;

    /// <summary>Low Carbon rounds its coefficient and its return levels.</summary>
    private const double Tolerance = 1e-5;

    [Theory]
    [InlineData("{}", 0, false)]
    [InlineData("{rights: {add_shares: true}}", 99, false)]
    [InlineData("{rights: {add_shares: true, only_below_ratio: 0.4}, scrip: {treat_as: bonus}}", 0.4, true)]
    public void The_gross_series_moves_as_a_holders_wealth_does(string policy, double sellsRightsFrom, bool keepsScrip)
    {
        var habits = new Habits(sellsRightsFrom, keepsScrip);
        var book = Over(CA, $"corporate_actions: {policy}");

        Assert.All(Enumerable.Range(0, Stories), seed => Compare(new HolderStory(seed, habits), book));
    }

    [Fact]
    public void So_does_one_with_a_coefficient_of_its_own()
    {
        var habits = new Habits(SellsRightsFrom: 99, KeepsScrip: true, SwapsAndTenders: false);
        var book = Book(LC);

        Assert.All(Enumerable.Range(0, Stories), seed => Compare(new HolderStory(seed, habits), book));
    }

    [Fact]
    public void The_stories_would_have_caught_the_first_arithmetic()
    {
        var habits = new Habits(SellsRightsFrom: 0, KeepsScrip: false);
        var book = Book(CA);

        var failures = Enumerable
            .Range(0, Stories)
            .Select(seed => new HolderStory(seed, habits))
            .Count(story =>
            {
                story.Market.Under(Arithmetic.First);
                return Record.Exception(() => Compare(story, book)) is not null;
            });

        Assert.InRange(failures, Stories / 2, Stories);
    }

    private static void Compare(HolderStory story, Engine.RuleBooks.RuleBook book)
    {
        var run = story.Market.TakeOver(book, HolderStory.Open, story.Positions);

        Assert.Equal(1000 * story.Ledger.Wealth / story.WealthOnEve, run.Gross(), Tolerance);
    }
}
