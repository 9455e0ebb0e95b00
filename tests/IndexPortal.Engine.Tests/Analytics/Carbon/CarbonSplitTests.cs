using IndexPortal.Engine.Analytics.Carbon;
using static IndexPortal.Engine.Tests.Analytics.Carbon.CarbonCases;

namespace IndexPortal.Engine.Tests.Analytics.Carbon;

/// <summary>
/// A change reads: start, emissions, values, weights, in and out, coverage, end. A gap reads: parent, exclusions,
/// industry weights, choice, index.
/// </summary>
public class CarbonSplitTests
{
    private static readonly CarbonHolding[] Two = [Held("A", 0.5, 100), Held("B", 0.5, 20)];

    private static readonly CarbonHolding[] Parent =
    [
        Held("A", 0.2, 400, of: "Energy"),
        Held("B", 0.2, 200, of: "Energy"),
        Held("C", 0.2, 100, of: "Energy"),
        Held("D", 0.4, 10, of: "Banks"),
    ];

    [Fact]
    public void Emissions_can_fall_to_zero() =>
        Assert.Equal([60, -50, 0, 0, 0, 0, 10], Figures(Change(Two, [Held("A", 0.5, 0), Two[1]])));

    [Fact]
    public void A_value_that_doubles_halves_the_companys_intensity() =>
        Assert.Equal([60, 0, -25, 0, 0, 0, 35], Figures(Change(Two, [Held("A", 0.5, 100, value: 2), Two[1]])));

    [Fact]
    public void Weight_moves_to_the_cleaner_company() =>
        Assert.Equal([60, 0, 0, -20, 0, 0, 40], Figures(Change(Two, [Held("A", 0.25, 100), Held("B", 0.75, 20)])));

    [Fact]
    public void A_company_that_is_taken_over_is_an_exit_and_moves_no_weights() =>
        Assert.Equal([60, 0, 0, 0, -40, 0, 20], Figures(Change(Two, [Held("B", 1, 20)])));

    [Fact]
    public void Lost_data_is_coverage_and_never_zero_emissions() =>
        Assert.Equal([60, 0, 0, 0, 0, 40, 100], Figures(Change(Two, [Two[0], Held("B", 0.5, null)])));

    [Fact]
    public void Without_a_stayer_all_is_entries_and_exits() =>
        Assert.Equal([60, 0, 0, 0, -55, 0, 5], Figures(Change(Two, [Held("C", 1, 5)])));

    [Fact]
    public void A_close_without_any_data_has_no_change() => Assert.Null(Change([Held("A", 1, null)], Two));

    [Fact]
    public void The_manuals_worked_example()
    {
        CarbonHolding[] before =
        [
            Held("A", 0.4, 120_000, value: 1000),
            Held("B", 0.4, 20_000, value: 1000),
            Held("C", 0.2, 300_000, value: 1000),
        ];
        CarbonHolding[] after =
        [
            Held("A", 0.2, 60_000, 2000),
            Held("B", 0.6, 20_000, 1000),
            Held("D", 0.2, 5000, 1000),
        ];

        Assert.Equal([116, -17.5, -17.5, -12.5, -49.5, 0, 19], Figures(Change(before, after)));
    }

    [Fact]
    public void The_gap_is_exclusions_then_industry_weights_and_choice_at_midpoints()
    {
        // Without A, Energy weighs 50% at 150 and the parent is at 80. The index has 20% of Energy at 100.
        // Industry weights: −0.3 × 125 + 0.3 × 10. Choice: 0.35 × (100 − 150). B is merely not picked.
        CarbonHolding[] index = [Held("C", 0.2, 100, of: "Energy"), Held("D", 0.8, 10, of: "Banks")];

        Assert.Equal([144, -64, -34.5, -17.5, 28], Figures(Gap(Parent, index, "A")));
    }

    [Fact]
    public void An_industry_that_one_side_lacks_is_industry_weights_even_from_outside_the_parent()
    {
        CarbonHolding[] index = [Held("D", 0.5, 10, of: "Banks"), Held("X", 0.5, 30, of: "Media")];

        Assert.Equal([144, 0, -124, 0, 20], Figures(Gap(Parent, index)));
    }

    [Fact]
    public void A_company_that_the_index_holds_is_not_excluded() =>
        Assert.Equal([144, 0, 0, 0, 144], Figures(Gap(Parent, Parent, "A")));

    [Fact]
    public void Exclusions_that_no_review_has_judged_are_left_out_and_not_zero()
    {
        var gap = CarbonHistory.Of([EndOf(2024, Parent[3]) with { Parent = Parent }])[0].Gap;

        Assert.DoesNotContain(CarbonCause.Exclusions, gap.Steps.SelectMany(step => step.Causes));
    }

    [Fact]
    public void The_reference_path_falls_7_percent_a_year_to_2050()
    {
        var path = CarbonPath.Reference(CarbonHistory.Of([EndOf(2048, Held("A", 1, 100))]));

        Assert.Equal([2049, 2050], path.Points.Select(point => point.Year));
        Near(86.49, path.Points[1].Limit);
    }

    [Fact]
    public void On_random_markets_each_split_sums_to_its_total_exactly_and_as_shown()
    {
        foreach (var seed in Enumerable.Range(1, 300))
        {
            var dice = new Random(seed);
            var before = RandomHoldings(dice);
            var after = RandomHoldings(dice);
            var screenedOut = before.Select(held => held.Id).Where(_ => dice.Next(3) == 0).ToHashSet();
            var day = EndOf(2024, after) with { Parent = before, ScreenedOut = screenedOut };
            var total = Intensity(after) - Intensity(before);

            Assert.Equal(total, ChangeSplit.Of(before, after).Sum(part => part.Sum.Value), tolerance: 1e-8);
            Assert.Equal(total, GapSplit.Of(day).Sum(part => part.Sum.Value), tolerance: 1e-8);
            foreach (var (forth, back) in ChangeSplit.Of(before, after).Zip(ChangeSplit.Of(after, before)))
            {
                Assert.Equal(forth.Sum.Value, -back.Sum.Value, tolerance: 1e-8);
            }

            var close = CarbonHistory.Of([EndOf(2023, before), day], leastCompanies: seed % 2 == 0 ? 1 : 3)[^1];
            foreach (var shown in new[] { close.Change, close.Gap }.OfType<CarbonWaterfall>())
            {
                Assert.Equal((decimal)shown.End, (decimal)shown.Start + shown.Steps.Sum(step => (decimal)step.Amount));
            }
        }
    }

    private static double Intensity(CarbonHolding[] holdings)
    {
        var covered = holdings.Where(held => held.Facts is not null).ToList();
        return covered.Sum(held => held.Weight * held.Facts.Tonnes / held.Facts.EnterpriseValue)
            / covered.Sum(held => held.Weight);
    }

    /// <summary>Some of twenty companies. Any but the first may lack data, and any may emit nothing.</summary>
    private static CarbonHolding[] RandomHoldings(Random dice)
    {
        var holdings = new List<CarbonHolding>();
        foreach (var number in Enumerable.Range(0, 20).OrderBy(_ => dice.Next()).Take(dice.Next(1, 20)))
        {
            var lacksData = holdings.Count > 0 && dice.Next(6) == 0;
            double? tonnes = lacksData ? null : dice.Next(5) * dice.NextDouble() * 1e5;
            var industry = dice.Next(8) == 0 ? null : $"Industry {number % 5}";
            holdings.Add(Held($"S{number}", 0.01 + dice.NextDouble(), tonnes, dice.Next(100, 9000), industry));
        }

        var total = holdings.Sum(held => held.Weight);
        return [.. holdings.Select(held => held with { Weight = held.Weight / total })];
    }
}
