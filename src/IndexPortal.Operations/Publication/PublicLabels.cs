using IndexPortal.Engine.Labels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Labels;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>An index's label tests at its latest public review.</summary>
/// <param name="Names">The names of the companies that the report lists, by id.</param>
public sealed record LabelRecord(LabelReport Report, bool IsBackTested, IReadOnlyDictionary<string, string> Names);

/// <summary>
/// The label monitor as the public sees it: on announced compositions only, and without a company's research unless
/// that is allowed.
/// </summary>
public sealed class PublicLabels(Store store, RuleBooks ruleBooks, Markets markets, Disclosure disclosure, Memo memo)
{
    /// <summary>The index's label tests; null before its launch.</summary>
    public LabelRecord? Of(RuleBook rules) => memo.Get(rules.Id, () => store.Read(db => Build(db, rules)));

    private static LabelReport WithoutCompanies(LabelReport report)
    {
        var labels = report.Labels.Select(label => label with { Tests = [.. label.Tests.Select(WithoutCompanies)] });
        return report with { Labels = [.. labels] };
    }

    private static LabelTest WithoutCompanies(LabelTest test) => test with { Companies = null };

    private LabelRecord? Build(PortalDb db, RuleBook rules)
    {
        var index = db.Indices.Single(stored => stored.Id == rules.Id);
        var reviews = new DecidedReviews(db, ruleBooks, index, Disclosure.HasPublicWeights);
        if (reviews.Latest is not { } latest || index.ClosedThrough is not { } closed)
        {
            return null;
        }

        var market = markets.Latest();
        var whole = reviews.Report(new LabelMonitor(rules, market, disclosure.LeastCompanies), closed);
        var report = disclosure.ShowsResearch ? whole : WithoutCompanies(whole);
        var ids = report.Labels.SelectMany(label => label.Tests).SelectMany(test => test.Companies ?? []).Distinct();
        var names = ids.ToDictionary(id => id, id => market.Find(id)?.NameOn(report.CutOff) ?? id);
        return new LabelRecord(report, latest.IsBackTested, names);
    }
}
