using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Selection;

namespace IndexPortal.Engine.Labels;

/// <summary>A weighted average, and the companies that it had to leave out.</summary>
/// <param name="Known">The average over the companies that have a value.</param>
/// <param name="Missing">The ids of the others.</param>
internal sealed record Average(Covered Known, IReadOnlyList<string> Missing)
{
    /// <summary>The average over all the companies. Null unless every one has a value.</summary>
    public double? Whole => Missing.Count == 0 ? Known.Value : null;
}

/// <summary>
/// The regulation's figures for one review: its weights, on the data of its cut-off. A year's end is measured as if it
/// were a review.
/// </summary>
/// <param name="leastCompanies">An average over fewer companies counts as missing.</param>
internal sealed class ReviewMeasures(Quotes quotes, LabelReview review, int leastCompanies)
{
    private readonly CompanyFacts facts = new(new ReviewScope(quotes, review.Dates, Basket.Empty));

    private IReadOnlyList<Security> Universe => field ??= SelectUniverse();

    public Average Intensity() => OfIndex(facts.Intensity);

    public Average UniverseIntensity() => OfUniverse(facts.Intensity);

    public Average HighImpactWeight() => OfIndex(OneIfHighImpact);

    public Average UniverseHighImpactWeight() => OfUniverse(OneIfHighImpact);

    public IEnumerable<LabelTest> Exclusions(ClimateLabel label, WeaponsKind weapons) =>
        Exclusion.Tests(label, weapons, facts, quotes.Market, review.Composition);

    /// <summary>The constituents' plain average enterprise value, in €m. Null unless every one has a value.</summary>
    public double? AverageEnterpriseValue()
    {
        var companies = Companies().ToList();
        var isComplete = companies.Count == review.Composition.Count && companies.Count >= Math.Max(1, leastCompanies);
        return isComplete ? TotalEnterpriseValue(companies, facts) / companies.Count : null;
    }

    /// <summary>The growth in these constituents' enterprise value since the day of the earlier figures.</summary>
    public double? InflationSince(ReviewMeasures earlier) => Growth(earlier.facts, facts);

    /// <summary>
    /// The factor of <see cref="PathReading.LastReview"/>: the constituents' average enterprise value at the end of
    /// last year, over theirs a year earlier.
    /// </summary>
    public double? Inflation()
    {
        var lastYear = review.Dates.Effective.Year - 1;
        return Growth(FactsAtEndOf(lastYear - 1), FactsAtEndOf(lastYear));
    }

    private IEnumerable<Security> Companies() =>
        review.Composition.Select(held => quotes.Market.Find(held.Id)).OfType<Security>();

    /// <summary>The constituents that were not listed yet at the start are left out at both ends.</summary>
    private double? Growth(CompanyFacts start, CompanyFacts end)
    {
        var listed = Companies().Where(start.IsListed).ToList();
        if (listed.Count < Math.Max(1, leastCompanies))
        {
            return null;
        }

        return TotalEnterpriseValue(listed, end) / TotalEnterpriseValue(listed, start);
    }

    /// <summary>Adds up enterprise values. Null if any is missing.</summary>
    private static double? TotalEnterpriseValue(List<Security> companies, CompanyFacts factsOfDay)
    {
        double? total = 0;
        foreach (var company in companies)
        {
            total += factsOfDay.EnterpriseValue(company);
        }

        return total;
    }

    /// <summary>
    /// The facts on 31 December, as they were delivered: the review's exceptions do not apply to them.
    /// </summary>
    private CompanyFacts FactsAtEndOf(int year)
    {
        var withoutExceptions = new Quotes(quotes.Market, quotes.Rules);
        var dates = ReviewDates.Launch(Month.December.Day(31, year));
        return new CompanyFacts(new ReviewScope(withoutExceptions, dates, Basket.Empty));
    }

    private double? OneIfHighImpact(Security company) =>
        facts.IsHighImpact(company) switch
        {
            true => 1,
            false => 0,
            null => null,
        };

    private Average OfIndex(Func<Security, double?> figure)
    {
        var rows = new List<Row>();
        foreach (var held in review.Composition)
        {
            var value = quotes.Market.Find(held.Id) is { } company ? figure(company) : null;
            rows.Add(new Row(held.Id, held.Weight, value));
        }

        return Of(rows);
    }

    /// <summary>
    /// Averages over the universe by free float market capitalisation. If one member lacks that, no member's weight is
    /// known.
    /// </summary>
    private Average OfUniverse(Func<Security, double?> figure)
    {
        var unsized = Universe.Where(member => facts.Ffmc(member) is null).Select(member => member.Id).ToList();
        var total = Universe.Sum(facts.Ffmc);
        var areWeightsKnown = unsized.Count == 0 && total > 0;
        if (!areWeightsKnown)
        {
            return new Average(new Covered(Value: null, Coverage: 0, Companies: 0), unsized);
        }

        var rows = new List<Row>();
        foreach (var member in Universe)
        {
            var weight = facts.Ffmc(member) / total;
            rows.Add(new Row(member.Id, weight.GetValueOrDefault(), figure(member)));
        }

        return Of(rows);
    }

    private Average Of(List<Row> rows)
    {
        var known = Weights.Average(rows.Select(row => (row.Weight, row.Value)));
        if (known.Companies < leastCompanies)
        {
            known = known with { Value = null };
        }

        var missing = rows.Where(row => row.Value is null).Select(row => row.Id);
        return new Average(known, [.. missing]);
    }

    /// <summary>
    /// Runs the first review's steps as far as the universe. It is empty if the data does not allow them.
    /// </summary>
    private IReadOnlyList<Security> SelectUniverse()
    {
        var funnel = new Funnel(new ReviewScope(quotes, review.Dates, BasketAtCutOff()));
        var name = quotes.Rules.Label.Universe;
        try
        {
            foreach (var step in quotes.Rules.Reviews[0].Selection)
            {
                var isNeeded = name is null
                    ? step is CandidatesStep or MembersStep
                    : !funnel.Universes.ContainsKey(name);
                if (!isNeeded)
                {
                    break;
                }

                funnel.Run(step);
            }

            return name is null ? funnel.PoolByRules : funnel.Universes[name];
        }
        catch (RefusalException)
        {
            return [];
        }
    }

    private Basket BasketAtCutOff()
    {
        // Starting from the market's securities keeps the positions in order of id.
        var positions = quotes.Market.Securities.Join(
            review.Before,
            security => security.Id,
            held => held.Id,
            (security, held) => new Position(security, held.Shares, held.FreeFloat, held.Capping)
        );
        return new Basket([.. positions], SpinOffs: []);
    }

    /// <summary>One company in an average.</summary>
    private readonly record struct Row(string Id, double Weight, double? Value);
}
