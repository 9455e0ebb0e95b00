namespace IndexPortal.Engine.Tests.Reviews.Fields;

public class ExpressionTests
{
    /// <summary>C has no value for b.</summary>
    private static TestMarket Market =>
        new TestMarket()
            .Company("A", 10, "a=1; b=5; country=FR")
            .Company("B", 10, "a=0.3; b=-7; country=GB")
            .Company("C", 10, "a=3; country=DE")
            .Company("Z", 10, "a=99; b=99; country=CH");

    [Theory]
    [InlineData("a >= 1", "A C Z")]
    [InlineData("a > 1", "C Z")]
    [InlineData("a <= 0.1 + 0.2 or a == 99", "B Z")]
    [InlineData("a != 0.1 + 0.2", "A C Z")]
    [InlineData("a >= 1 and b < 10", "A")]
    [InlineData("a >= 3 or b < 0", "B C Z")]
    [InlineData("not (b < 0)", "A Z")]
    [InlineData("not (a < 1 and b < 0)", "A C Z")]
    [InlineData("country != 'gb' and country != 'DE'", "A Z")]
    [InlineData("abs(b) > 5", "B Z")]
    [InlineData("min(a, b) > 0.5", "A Z")]
    [InlineData("max(a, b, 4) < 5", "B")]
    [InlineData("if(country == 'DE', a, b) > 2", "A C Z")]
    [InlineData("(a > 0) + (b > 0) == 2", "A Z")]
    public void A_screen_keeps_those_for_which_its_expression_is_known_to_hold(string expression, string kept) =>
        Assert.Equal(kept, Market.Launch(Screen(expression)).Ids());

    [Fact]
    public void A_decision_tells_a_failed_test_from_one_that_could_not_be_made()
    {
        var run = Market.Launch(Screen("b > 0"));

        Assert.Equal(
            ("b > 0 does not hold", "b > 0 cannot be decided, because a value is missing"),
            (run.Decision("B").Reason, run.Decision("C").Reason)
        );
    }

    [Theory]
    [InlineData("a + b", "needs a comparison")]
    [InlineData("a > 1 and b", "needs a comparison")]
    [InlineData("a > 'x'", "may only have")]
    [InlineData("Pow(a, 2) > 1", "may only have")]
    [InlineData("min(a) > 1", "may only have")]
    [InlineData("(((((((((((((a))))))))))))) > 1", "12 levels")]
    public void Anything_else_is_refused_with_its_line(string expression, string cause) =>
        Refused(() => Screen(expression), "own.yaml", "12", cause);

    [Fact]
    public void A_misspelt_field_stops_the_review() =>
        Refused(() => Market.Launch(Screen("esg_scor > 1")), "esg_scor", "Did you mean 'esg_score'");

    private static Engine.RuleBooks.RuleBook Screen(string expression) =>
        Steps($"{{step: screen, section: X, where: \"{expression}\"}}");
}
