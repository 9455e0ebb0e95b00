using IndexPortal.Engine.Analytics.Carbon;
using static IndexPortal.Engine.Tests.Analytics.Carbon.CarbonCases;

namespace IndexPortal.Engine.Tests.Analytics.Carbon;

/// <summary>A reader who knows all weights and values tries to work a company's emissions back.</summary>
public class CarbonDisclosureTests
{
    private const int Guarded = 3;

    [Fact]
    public void The_only_entrant_can_be_worked_back_from_the_open_figures_and_not_from_the_guarded_ones()
    {
        var open = Change(Twenty(year: 0), WithEntrant(tonnes: 250));
        var guarded = Change(Twenty(year: 0), WithEntrant(tonnes: 250), Guarded);

        // The entrant's part is 10% × (its intensity − the stayers'), and the end less that part is the stayers'.
        var part = open.Steps.Single(step => step.Causes is [CarbonCause.EntriesAndExits]).Amount;
        Assert.Equal(250, (part / 0.1) + open.End - part, tolerance: 0.2);

        // It is not shown alone, and is not the remainder of the others either.
        var merged = guarded.Steps.Single(step => step.Causes.Contains(CarbonCause.EntriesAndExits));
        Assert.Equal([CarbonCause.Weights, CarbonCause.EntriesAndExits], merged.Causes);
        Assert.NotEqual(part, merged.Amount, tolerance: 0.2);
    }

    [Fact]
    public void The_only_change_of_coverage_is_merged()
    {
        var after = Twenty(year: 1);
        after[7] = after[7] with { Facts = null };

        var steps = Change(Twenty(year: 0), after, Guarded).Steps;

        Assert.Equal([CarbonCause.Weights, CarbonCause.Coverage], steps[^1].Causes);
    }

    [Fact]
    public void An_intensity_is_withheld_if_only_one_company_has_changed_since_the_last()
    {
        var after = Twenty(year: 0);
        after[7] = after[7] with { Facts = after[7].Facts with { Tonnes = 999 } };

        var close = CarbonHistory.Of([EndOf(2023, Twenty(year: 0)), EndOf(2024, after)], Guarded)[^1];

        Assert.Equal(new Footprint(Intensity: null, OwnedTonnes: null, Coverage: 1), close.Index);
        Assert.Null(close.Change);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void A_parent_is_shown_only_if_it_differs_from_the_index_by_three_companies(int more, bool isShown)
    {
        var parent = Twenty(year: 0);
        var day = EndOf(2024, parent[more..]) with { Parent = parent };

        Assert.Equal(isShown, CarbonHistory.Of([day], Guarded)[0].Parent.Intensity is not null);
    }

    [Fact]
    public void Averages_over_unchanged_emissions_stop_before_they_can_be_solved()
    {
        // Six figures and n equations give an equation in two of them as soon as n is 5.
        var dice = new Random(1);
        var days = Enumerable
            .Range(2010, 10)
            .Select(year => EndOf(year, [.. Twenty(0)[..6].Select(held => held with { Weight = dice.NextDouble() })]));

        var closes = CarbonHistory.Of([.. days], Guarded);

        Assert.InRange(closes.Count(close => close.Index.Intensity is not null), 1, 4);
    }

    [Fact]
    public void A_company_that_dwarfs_the_others_is_not_hidden_by_them()
    {
        var day = EndOf(2024, Held("A", 0.4, 1e6), Held("B", 0.3, 10), Held("C", 0.3, 20));

        Assert.Null(CarbonHistory.Of([day], Guarded)[0].Index.Intensity);
    }

    private static CarbonHolding[] WithEntrant(double tonnes) =>
        [.. Twenty(year: 1).Select(held => held with { Weight = held.Weight * 0.9 }), Held("New", 0.1, tonnes)];

    /// <summary>Twenty companies whose weights, emissions and values all differ from year to year.</summary>
    private static CarbonHolding[] Twenty(int year)
    {
        var dice = new Random(year);
        var weights = Enumerable.Range(0, 20).Select(_ => (double)dice.Next(1, 10)).ToList();
        return
        [
            .. weights.Select(
                (weight, n) => Held($"S{n}", weight / weights.Sum(), dice.Next(50, 400), dice.Next(1, 4))
            ),
        ];
    }
}
