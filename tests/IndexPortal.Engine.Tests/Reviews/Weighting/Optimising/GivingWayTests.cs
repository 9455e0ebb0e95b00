using IndexPortal.Engine.Exceptions;
using static IndexPortal.Engine.Tests.Reviews.Weighting.Optimising.Optimised;

namespace IndexPortal.Engine.Tests.Reviews.Weighting.Optimising;

/// <summary>A score of 115% of the parent's 13 needs 19.5 points more in Y, and each point less saves 1.3.</summary>
public class GivingWayTests
{
    private const string Soft =
        "{limit: average, name: score, field: score, at_least_of_parent: 115%}, "
        + "{limit: each_group, name: bands, field: industry, within: 1%}";

    private const string Conflicting =
        "{limit: each_stock, within: 5%}, {limit: average, field: score, at_least: 15}, "
        + "{limit: each_group, field: industry, at_most: 90%}";

    [Theory]
    [InlineData("in_turns", "100%", 21, 1.04, 21, 0.06, 20)]
    [InlineData("in_turns", "113%", 64, 1.13, 3, 0.17, 64)]
    [InlineData("one_by_one", "105%", 21, 1.05, 10, 0.065, 21)]
    [InlineData("one_by_one", "100%", 15, 1.0, 15, 0.01, null)]
    public void The_first_turn_with_a_solution_is_used(
        string how,
        string until,
        int turn,
        double score,
        int scoreTurn,
        double band,
        int? bandTurn
    )
    {
        var run = Four().Launch(With(Soft, GiveWay(how, until, mostTurns: 100)));

        run.HasInY(0.3 + (1.3 * (score - 1)));
        Assert.Equal(turn, run.Report().Turn);
        Assert.Equal(
            [(score, scoreTurn), (band, bandTurn)],
            run.Report().Limits.Select(limit => (limit.Used, limit.GaveWayAtTurn))
        );
    }

    [Fact]
    public void If_the_last_turn_has_no_solution_the_review_stops_with_that_turns_figures() =>
        Refused(
            () => Four().Launch(With(Soft, GiveWay("in_turns", "100%", mostTurns: 20))),
            "after 20 turns",
            "at least 105% of the parent's",
            "within 6 points",
            "ask for an exception"
        );

    [Fact]
    public void A_refusal_names_only_the_limits_that_conflict()
    {
        var message = Assert.Throws<RefusalException>(() => Four().Launch(With(Conflicting))).Message;

        Mentions(message, "score is at least 15", "within 5 points");
        Assert.DoesNotContain("industry", message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_accepted_shortfall_misses_the_later_limit_by_as_little_as_it_can()
    {
        var run = Four().Except(RulingKind.AcceptShortfall).Launch(With(Conflicting));

        run.HasWeights(0.35, 0.25, 0.25, 0.15);
        Assert.Equal(
            [null, "gave way from 15 to 14, by an exception", null],
            run.Report().Limits.Select(limit => limit.GivingWay())
        );
        Mentions(run.Review.Warnings.Single(warning => warning.Rule == "O").Text, "exception 7", "from 15 to 14");
    }

    [Fact]
    public void A_group_without_a_constituent_misses_its_band_until_that_is_wide_enough()
    {
        const string Bands = "{limit: each_group, name: bands, field: industry, within: 1%}";
        var market = Four(d: "ok=no; industry=Z");
        var keys =
            Distance + ", groups: industry, give_way: {how: in_turns, most_turns: 9, order: {name: bands, by: 1%}}";

        Refused(() => market.Launch(With(Bands)), "No selected stock", "from 9% to 11% for Z");
        Assert.Equal(9, market.Launch(With(Bands, keys)).Report().Turn);
    }

    [Theory]
    [InlineData("{name: scor, by: 1%}", "Did you mean 'score'?")]
    [InlineData("{name: score, by: 1%, until: 120%}", "must be easier")]
    [InlineData("{name: score, by: 0}", "above 0")]
    [InlineData("{name: score, by: 1%}, {name: bands, by: 1%}", "never comes")]
    public void A_faulty_order_is_refused(string order, string cause) =>
        Refused(() => With(Soft, $"{Distance}, give_way: {{how: one_by_one, most_turns: 9, order: [{order}]}}"), cause);

    private static string GiveWay(string how, string until, int mostTurns) =>
        FormattableString.Invariant($"{Distance}, give_way: {{how: {how}, most_turns: {mostTurns}, ")
        + $"order: [{{name: score, by: 1%, until: {until}}}, {{name: bands, by: 0.5%}}]}}";
}
