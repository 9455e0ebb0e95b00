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

/// <param name="Rate">0…1.</param>
/// <param name="From">Null if it has always applied.</param>
public sealed record WithholdingRate(string Country, double Rate, DateOnly? From);

/// <summary>The rule books and the reference tables.</summary>
public sealed class Library(Store store, RuleBooks ruleBooks, Markets markets, Clock clock)
{
    private readonly ConcurrentDictionary<string, Outline> outlines = new();

    internal DateOnly Today => clock.Today;

    public IReadOnlyList<RuleBook> Indices() =>
        [.. store.Read(db => db.Indices.OrderBy(index => index.Id).ToList()).Select(ruleBooks.Of)];

    public Outline Outline(RuleBook rules)
    {
        var index = Record(rules);
        return outlines.GetOrAdd(index.RuleBookHash, _ => RuleBookOutline.Of(index.RuleBook));
    }

    /// <summary>The limits over which the index's close is held, in words.</summary>
    public IReadOnlyList<RuleLine> GateLimits(RuleBook rules, bool withInputsByHand) =>
        GateOutline.Of(Record(rules).RuleBook, withInputsByHand);

    public IReadOnlyList<RuleBookVersion> Versions(RuleBook rules)
    {
        var index = Record(rules);
        var runs = store.Read(db =>
            db.Runs.Where(run => run.IndexId == rules.Id && !run.IsSuperseded)
                .OrderBy(run => run.Number)
                .Select(run => new { run.RuleBookHash, run.From })
                .ToList()
        );
        runs.AddRange(
            index.RulesAfter is { } eve ? [new { index.RuleBookHash, From = rules.CalendarFor(null).Next(eve) }] : []
        );
        var firsts = runs.Where((run, place) => place == 0 || run.RuleBookHash != runs[place - 1].RuleBookHash)
            .Reverse();
        return
        [
            .. firsts.Select(
                (run, place) =>
                    new RuleBookVersion(
                        run.RuleBookHash,
                        ruleBooks.Version(index, run.RuleBookHash).Version,
                        run.From,
                        place == 0
                    )
            ),
        ];
    }

    /// <summary>The delivered rates that apply today.</summary>
    public IReadOnlyList<WithholdingRate> Withholding() =>
        [
            .. markets
                .Latest()
                .Withholding.OrderBy(country => country.Key, StringComparer.Ordinal)
                .Select(country =>
                    country.Value.On(clock.Today) is { } rate
                        ? new WithholdingRate(
                            country.Key,
                            rate.Value / 100,
                            rate.Date == DateOnly.MinValue ? null : rate.Date
                        )
                        : null
                )
                .OfType<WithholdingRate>(),
        ];

    private IndexRecord Record(RuleBook rules) => store.Read(db => db.Indices.Single(index => index.Id == rules.Id));
}
