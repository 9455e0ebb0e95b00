using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Selection;

namespace IndexPortal.Engine.Labels;

/// <param name="Known">Over the companies that have a value.</param>
/// <param name="Missing">The ids of the others.</param>
internal sealed record Average(Covered Known, IReadOnlyList<string> Missing)
{
    /// <summary>Null unless every company has a value.</summary>
    public double? Whole => Missing.Count == 0 ? Known.Value : null;
}

/// <summary>The regulation's figures for one review: its weights, on the data of its cut-off.</summary>
internal sealed class ReviewMeasures(Quotes quotes, LabelReview review, int leastCompanies)
{
    private readonly CompanyFacts facts = new(new ReviewScope(quotes, review.Dates, Basket.Empty));

    private IReadOnlyList<Security> Universe => field ??= SelectUniverse();

    public Average Intensity() => OfIndex(facts.Intensity);

    public Average UniverseIntensity() => OfUniverse(facts.Intensity);

    public Average HighImpactWeight() => OfIndex(HighImpact);

    public Average UniverseHighImpactWeight() => OfUniverse(HighImpact);

    public IEnumerable<LabelTest> Exclusions(ClimateLabel label) =>
        Exclusion.Tests(label, facts, quotes.Market, review.Composition);

    /// <summary>
    /// Article 7(3): the constituents' average enterprise value at the end of last year, over that of the same companies a year earlier,
    /// so that a change of constituents is not taken for inflation. Those listed since are in neither average.
    /// </summary>
    public double? Inflation()
    {
        var (start, end) = (YearEnd(review.Dates.Effective.Year - 2), YearEnd(review.Dates.Effective.Year - 1));
        var listed = review
            .Composition.Select(held => quotes.Market.Find(held.Id))
            .OfType<Security>()
            .Where(start.IsListed)
            .ToList();
        return listed.Count < leastCompanies ? null : Total(end) / Total(start);

        double? Total(CompanyFacts day) =>
            listed.Aggregate((double?)0, (sum, company) => sum + day.EnterpriseValue(company));
    }

    private CompanyFacts YearEnd(int year) =>
        new(
            new ReviewScope(
                new Quotes(quotes.Market, quotes.Rules),
                ReviewDates.Launch(new DateOnly(year, 12, 31)),
                Basket.Empty
            )
        );

    private double? HighImpact(Security company) =>
        facts.IsHighImpact(company) is { } isHigh
            ? isHigh
                ? 1
                : 0
            : null;

    private Average OfIndex(Func<Security, double?> figure) =>
        Of([
            .. review.Composition.Select(held =>
                (held.Id, held.Weight, quotes.Market.Find(held.Id) is { } company ? figure(company) : null)
            ),
        ]);

    /// <summary>By free float capitalisation. Without all of those, no member's weight is known.</summary>
    private Average OfUniverse(Func<Security, double?> figure)
    {
        var (unsized, total) = (
            Universe.Where(member => facts.Ffmc(member) is null).ToList(),
            Universe.Sum(facts.Ffmc)
        );
        return unsized.Count > 0 || !(total > 0)
            ? new Average(new Covered(null, 0, 0), unsized.ConvertAll(member => member.Id))
            : Of([
                .. Universe.Select(member =>
                    (member.Id, (facts.Ffmc(member) / total).GetValueOrDefault(), figure(member))
                ),
            ]);
    }

    private Average Of(List<(string Id, double Weight, double? Value)> rows)
    {
        var known = Weights.Average(rows.Select(row => (row.Weight, row.Value)));
        return new Average(
            known.Companies < leastCompanies ? known with { Value = null } : known,
            [.. rows.Where(row => row.Value is null).Select(row => row.Id)]
        );
    }

    /// <summary>The first review's steps as far as the universe. Empty if the data does not allow them.</summary>
    private IReadOnlyList<Security> SelectUniverse()
    {
        var before = quotes.Market.Securities.Join(
            review.Before,
            security => security.Id,
            held => held.Id,
            (security, held) => new Position(security, held.Shares, held.FreeFloat, held.Capping)
        );
        var (funnel, name) = (
            new Funnel(new ReviewScope(quotes, review.Dates, new Basket([.. before], []))),
            quotes.Rules.Label.Universe
        );
        try
        {
            foreach (
                var step in quotes
                    .Rules.Reviews[0]
                    .Selection.TakeWhile(step =>
                        name is null ? step is CandidatesStep or MembersStep : !funnel.Universes.ContainsKey(name)
                    )
            )
            {
                funnel.Run(step);
            }

            return name is null ? funnel.PoolByRules : funnel.Universes[name];
        }
        catch (RefusalException)
        {
            return [];
        }
    }
}
