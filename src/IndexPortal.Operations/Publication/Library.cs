using System.Collections.Concurrent;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>A rule book file, and the first day that was calculated under it.</summary>
public sealed record RuleBookVersion(string Hash, string? Version, DateOnly From, bool IsCurrent);

/// <summary>The tax that a country withholds from dividends.</summary>
/// <param name="Rate">A fraction, 0…1.</param>
/// <param name="From">The day from which it applies; null if it has always applied.</param>
public sealed record WithholdingRate(string Country, double Rate, DateOnly? From);

/// <summary>Shows the public the rule books and the reference tables.</summary>
public sealed class Library(Store store, RuleBooks ruleBooks, Markets markets, Clock clock)
{
    private const double Percent = 100;

    private readonly ConcurrentDictionary<string, Outline> outlines = new();

    internal DateOnly Today => clock.Today;

    /// <summary>Each index's current rule book, in order of id.</summary>
    public IReadOnlyList<RuleBook> Indices()
    {
        var indices = store.Read(db => db.Indices.OrderBy(index => index.Id).ToList());
        return indices.ConvertAll(ruleBooks.Of);
    }

    /// <summary>The index's current rule book in words.</summary>
    public Outline Outline(RuleBook rules)
    {
        var index = Record(rules);
        return outlines.GetOrAdd(index.RuleBookHash, _ => RuleBookOutline.Of(index.RuleBook));
    }

    /// <summary>The limits over which the index's close is held, in words.</summary>
    public IReadOnlyList<RuleLine> GateLimits(RuleBook rules, bool withInputsByHand) =>
        GateOutline.Of(Record(rules).RuleBook, withInputsByHand);

    /// <summary>The versions of the rule book that the index has followed, the latest first.</summary>
    public IReadOnlyList<RuleBookVersion> Versions(RuleBook rules)
    {
        var index = Record(rules);
        var uses = store.Read(db =>
            db.Runs.Where(run => run.IndexId == rules.Id && !run.IsSuperseded)
                .OrderBy(run => run.Number)
                .Select(run => new RuleBookUse(run.RuleBookHash, run.From))
                .ToList()
        );

        // A version that has just come into force may have no run yet.
        if (index.RulesAfter is { } lastCloseBefore)
        {
            var firstDay = rules.CalendarFor(market: null).Next(lastCloseBefore);
            uses.Add(new RuleBookUse(index.RuleBookHash, firstDay));
        }

        var firstUses = uses.Where((use, place) => place == 0 || use.Hash != uses[place - 1].Hash);
        var versions = new List<RuleBookVersion>();
        foreach (var use in firstUses.Reverse())
        {
            var version = ruleBooks.Version(index, use.Hash).Version;
            versions.Add(new RuleBookVersion(use.Hash, version, use.From, IsCurrent: versions.Count == 0));
        }

        return versions;
    }

    /// <summary>The delivered rates that apply today, in order of country.</summary>
    public IReadOnlyList<WithholdingRate> Withholding()
    {
        var countries = markets.Latest().Withholding.OrderBy(country => country.Key, StringComparer.Ordinal);
        var rates = new List<WithholdingRate>();
        foreach (var (country, timeline) in countries)
        {
            if (timeline.On(clock.Today) is { } rate)
            {
                DateOnly? from = rate.Date == DateOnly.MinValue ? null : rate.Date;
                rates.Add(new WithholdingRate(country, rate.Value / Percent, from));
            }
        }

        return rates;
    }

    private IndexRecord Record(RuleBook rules) => store.Read(db => db.Indices.Single(index => index.Id == rules.Id));

    /// <summary>A rule book file that was used from a day on.</summary>
    private sealed record RuleBookUse(string Hash, DateOnly From);
}
