using System.Text.Json;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Reviews;
using static IndexPortal.Engine.Tests.Reviews.Weighting.Optimising.Optimised;

namespace IndexPortal.Engine.Tests.Reviews.Weighting.Optimising;

public class ExplanationTests
{
    [Fact]
    public void A_binding_cap_has_a_price_and_a_cost_and_a_slack_one_has_none()
    {
        var report = Four().Launch(With("{limit: each_stock, name: cap, at_most: 34%, at_least: 1%}")).Report();

        // Taking d from A costs d² × (1 ÷ 0.4 + 1 ÷ 0.6) ÷ 4, which is 0.00375 at 6 points, and rises 0.125 for each 1.
        var (floor, cap) = (report.Limits[0], report.Limits[1]);
        Near(0.00375, report.ObjectiveValue);
        Near(0.00375, cap.Cost);
        Near(0.00125, cap.Price);
        Near(0.06, report.ActiveShare);
        Assert.Equal((true, 1, false, 0, null), (cap.Binds, cap.Stocks, floor.Binds, floor.Price, floor.Cost));

        // Every stock rises by a tenth, and the cap then takes 10 points from A.
        Near(-0.1, report.Part("A", CauseKind.OwnBound));
        Near(0.03, report.Part("B", CauseKind.SharedBounds));
        Assert.Equal(
            "It weighs 6 points less than in the parent, because the limit 'cap' holds it there.",
            report.Reason(report.Companies[0])
        );
    }

    [Fact]
    public void A_ratio_is_priced_in_its_own_figure()
    {
        var limit = Four().Launch(With("{limit: ratio, field: green, to: fossil, at_least: 1}")).Report().Limits[0];

        // Y is r ÷ (1 + r), which rises by a quarter for each 1. Moving d to it costs d² ÷ 0.21 ÷ 4, and d is 0.2.
        Near(0.25 * 2 * 0.2 / 0.21 / 4, limit.Price);
        Assert.Equal(["green", "fossil"], limit.Fields);
    }

    [Fact]
    public void An_excluded_weight_is_shared_first_and_a_limit_then_moves_its_own_part()
    {
        var report = Four(d: "ok=no").Launch(With("{limit: average, field: score, at_least: 14}")).Report();

        Near(-0.1, report.Part("D", CauseKind.NotSelected));
        Near(0.1 * 2 / 9, report.Part("C", CauseKind.Redistribution));
        Near(0.4 - (2.0 / 9), report.Part("C", CauseKind.Limit));
        Mentions(report.Reason(report.Companies[2]), "20 points more", "the limit 'floor on score'");
    }

    [Fact]
    public void The_record_is_stored_whole_and_is_absent_from_other_reviews()
    {
        var review = Four().Launch(With("{limit: each_group, field: industry, at_most: 56%}")).Review;
        var json = JsonSerializer.Serialize(review);

        Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize<ReviewReport>(json)));
        Assert.DoesNotContain(
            "Optimisation",
            JsonSerializer.Serialize(Four().Launch(Steps()).Review),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void On_random_markets_an_exception_always_gives_weights_and_the_parts_add_up()
    {
        var book = With(
            "{limit: each_stock, within: 3%, at_most_of_parent: 5}, {limit: least_weight, at_least: 0.5%}, "
                + "{limit: each_group, field: industry, within: 2%}, {limit: turnover, at_most: 12%}, "
                + "{limit: average, field: ci, at_most_of_parent: 50%}, "
                + "{limit: ratio, field: green, to: ci, at_least_of_parent: 2}",
            Distance + ", groups: [industry]"
        );
        var reports = Enumerable.Range(1, 12).SelectMany(seed => RandomMarket(seed).Launch(book, FirstReview).Reviews);

        var missed = 0;
        foreach (var report in reports.Select(review => review.Optimisation))
        {
            missed += report.Limits.Count(limit => limit.MissedUnder is not null);
            Assert.All(report.Companies, one => Assert.Equal(one.Weight - one.ParentWeight, one.Parts.Sum(), 1e-14));
            foreach (var (column, cause) in report.Causes.Index())
            {
                if (cause.Kind is CauseKind.Limit or CauseKind.Objective)
                {
                    var free = report.Companies.Where(company => company.HeldBy is null);
                    Assert.Equal(0, free.Sum(company => company.Parts[column]), 1e-9);
                }
            }
        }

        Assert.NotEqual(0, missed);
    }

    private static TestMarket RandomMarket(int seed)
    {
        var random = new Random(seed);
        var market = new TestMarket().Companies("S", 40, _ => 1 + (99 * Math.Pow(random.NextDouble(), 2)), Cells);
        for (var number = 1; number <= 10; number++)
        {
            market.Research(FormattableString.Invariant($"S{number:00}"), Tue, FormattableString.Invariant(Research()));
        }

        return market
            .Except(RulingKind.AcceptShortfall)
            .Except(RulingKind.AcceptShortfall, terms: ruling => ruling with { Review = $"only {FirstReview.Iso()}" });

        FormattableString Cells(int number) => $"industry=I{number % 5}; green={random.Next(30)}; {Research()}";

        FormattableString Research() =>
            $"ci={1 + (random.Next(30) * random.Next(30))}; ok={(random.Next(8) == 0 ? "no" : "yes")}";
    }
}
