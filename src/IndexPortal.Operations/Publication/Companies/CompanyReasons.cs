using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>
/// Says why a company has its weight and not its parent's, from the record of the review that set it.
/// </summary>
public sealed class CompanyReasons(
    Store store,
    Ledgers ledgers,
    CompanyStandings standings,
    Disclosure disclosure,
    Memo memo
)
{
    private const int WeightDecimals = 3;
    private const double Percent = 100;

    /// <summary>The causes in each running index, in the order in which they acted.</summary>
    /// <param name="indexId">Null for all indices.</param>
    public IReadOnlyList<WeightReason> Of(CompanyLine company, string? indexId) =>
        [.. ledgers.Indices(indexId).SelectMany(index => In(index, company.Id))];

    private static string Show(double? weight) =>
        $"{Decimals.Round(weight.GetValueOrDefault() * Percent, WeightDecimals).Plain()}%";

    /// <summary>What the review decided, and what has happened since if that is why the company is in or out.</summary>
    private static IEnumerable<Cause> OutsideWeighting(ReviewEntry? entry, IndexStanding standing)
    {
        if (entry is not null)
        {
            yield return new Cause(
                entry.IsSelected ? GroundKind.Selected : GroundKind.Excluded,
                entry.Rule,
                entry.Reason
            );
        }

        if (standing.Holding != Holding.LeftOut)
        {
            var kind = standing.Holding == Holding.NotConsidered ? GroundKind.Excluded : GroundKind.SinceTheReview;
            yield return new Cause(kind, standing.Rule, standing.Reason);
        }
    }

    /// <summary>The optimisation's sentence, and its parts where they are public.</summary>
    private static IEnumerable<Cause> Optimised(ExplainedWeight? company)
    {
        if (company is null)
        {
            return [];
        }

        var parts = company.Parts.Select(part => new Cause(
            GroundKind.Optimised,
            Rule: null,
            $"the part that is due to {part.Cause}",
            part.Weight
        ));
        return parts.Prepend(new Cause(GroundKind.Optimised, Rule: null, company.Reason.TrimEnd('.')));
    }

    private IEnumerable<WeightReason> In(CoveredIndex index, string id)
    {
        var standing = standings.In(index, id);
        if (standing.Holding == Holding.IndexCeased || ledgers.LastSelection(index) is not { } sheet)
        {
            return [];
        }

        var review = sheet.Review;
        var entry = sheet.Entries.GetValueOrDefault(id);
        var causes =
            entry is { IsSelected: true } && standing.Holding == Holding.Held
                ? OfConstituent(index, sheet, entry, standing, id)
                : OutsideWeighting(entry, standing);
        return causes.Select(cause => new WeightReason(
            index.Id,
            review.Dates.Effective,
            cause.Kind,
            cause.Rule,
            cause.Text,
            cause.Part,
            index.Basis(review)
        ));
    }

    private List<Cause> OfConstituent(
        CoveredIndex index,
        ReviewSheet sheet,
        ReviewEntry entry,
        IndexStanding standing,
        string id
    )
    {
        var selected = Words.Count(sheet.Entries.Values.Count(one => one.IsSelected), "company", "companies");
        var sharing = $"{entry.Reason}. The review selected {selected}, which share the weight of those left out";
        List<Cause> causes = [new(GroundKind.Selected, entry.Rule, sharing)];
        if (memo.Get(sheet.Review.Id, () => Read(index, sheet.Review)) is { } record)
        {
            causes.AddRange(record.Grounds.Of(id).Select(Disclosed));
            causes.AddRange(Optimised(record.Optimisation?.Companies.FirstOrDefault(company => company.Id == id)));
        }

        var effective = sheet.Review.Dates.Effective;
        if (standing.Date > effective)
        {
            var drift =
                $"prices, corporate actions and share updates have taken its weight from {Show(entry.Weight)} "
                + $"on {Announcer.Day(effective)} to {Show(standing.Weight)}";
            causes.Add(new Cause(GroundKind.SinceTheReview, Rule: null, drift));
        }

        return causes;
    }

    private Cause Disclosed(WeightGround ground)
    {
        var hasFigures = disclosure.ShowsResearch && ground.Figures is not null;
        return new Cause(ground.Kind, ground.Rule, hasFigures ? $"{ground.Text}. {ground.Figures}" : ground.Text);
    }

    private Weighting? Read(CoveredIndex index, PublicReview review)
    {
        if (ledgers.Read(index, review) is not { } stored)
        {
            return null;
        }

        // A launch is priced on its effective date, and has no run of its own for that.
        var report = stored.Outcome.Report;
        var pricing = stored.Review.PriceRunId is { } runId
            ? store.Read(db => Calculations.JournalOf(db, runId))
            : null;
        var grounds = new WeightGrounds(stored.Rules, report, (pricing?.Review ?? report).Composition);
        return new Weighting(grounds, stored.Result.Optimisation);
    }

    private sealed record Cause(GroundKind Kind, string? Rule, string Text, double? Part = null);

    /// <summary>How one review weighted its constituents.</summary>
    /// <param name="Optimisation">As the public may see it.</param>
    private sealed record Weighting(WeightGrounds Grounds, ExplainedOptimisation? Optimisation);
}
