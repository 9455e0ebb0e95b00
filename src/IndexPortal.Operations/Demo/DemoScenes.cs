using IndexPortal.Engine;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Demo;

/// <summary>
/// Gives a newcomer something to do: a finding to decide on, and an exception for the supervisor. Both go through the
/// ordinary operations.
/// </summary>
public sealed class DemoScenes(
    Store store,
    Markets markets,
    Intake intake,
    FileVault vault,
    ExceptionDesk exceptions,
    RuleBooks ruleBooks,
    Leases leases,
    Node node,
    Clock clock
)
{
    /// <summary>Each of the two scenes needs a company of its own.</summary>
    private const int CompaniesNeeded = 2;

    /// <summary>How far ahead the wrong dividend goes ex: far enough that it holds no close yet.</summary>
    private const int TradingDaysToDividend = 15;

    /// <summary>A dividend of 3% of the close, after the vendor's decimal point has slipped.</summary>
    private const double WrongDividendYield = 0.3;

    private const int DecimalsOfDividend = 2;

    private static readonly TimeSpan LeaseTime = TimeSpan.FromMinutes(1);

    /// <summary>Sets the scenes in a demo that has not had them, on the index whose main review comes first.</summary>
    internal void SetOnce()
    {
        var isDue = store.Read(db => db.Home.Single() is { IsDemo: true, DemoScenesSet: false });
        if (!isDue || !leases.Take("demo scenes", from: null, node.Id, LeaseTime))
        {
            return;
        }

        var market = markets.Latest();
        var candidates = store.Read(db => db.Indices.ToList().ConvertAll(index => CandidateOf(db, index, market)));
        var chosen = candidates
            .Where(candidate => candidate.Staying.Count >= CompaniesNeeded)
            .OrderBy(candidate => candidate.Review?.Dates.CutOff ?? DateOnly.MaxValue)
            .ThenBy(candidate => ruleBooks.Of(candidate.Index).Owner is null)
            .FirstOrDefault();
        if (chosen is null)
        {
            return;
        }

        if (chosen.Review is not null && !store.Read(db => db.Exceptions.Any()))
        {
            RequestExclusion(chosen.Index, chosen.Review, chosen.Staying[0]);
        }

        DeliverWrongDividend(chosen.Index, chosen.Staying[1], market);
    }

    private Candidate CandidateOf(PortalDb db, IndexRecord index, MarketData market)
    {
        var next = db.OpenReviews(index.Id)
            .Where(review => review.FirstAnnouncement >= clock.Today)
            .Where(review => review.Dates.Kind == ruleBooks.Of(index).MainReviewKind)
            .MinBy(review => review.Dates.CutOff);
        var outcome = next is null ? null : ReviewOutcome.Of(db, next, market);
        var leaving = outcome?.Deletions.Select(row => row.Id).ToHashSet() ?? [];
        var current = Calculations.DayOn(db, index.Id, DateOnly.MaxValue)?.Constituents ?? [];
        var staying = current.Where(held => !leaving.Contains(held.Id)).OrderByDescending(held => held.Weight);
        return new Candidate(index, next, [.. staying]);
    }

    private void RequestExclusion(IndexRecord index, Review review, Constituent company)
    {
        const string Reason =
            "Simulated scene: the research provider has warned that this company's emissions were misreported, "
            + "and its corrected figures will come after the review.";
        var section = ruleBooks.Of(index).ReviewSection(review.Dates.Kind).TrimStart('§');
        var ruling = new Ruling(RulingKind.Exclude, section, Reason, review.Dates.Effective) { Id = company.Id };
        exceptions.Request(Roles.Operator.Name(), index.Id, review.Id, ruling);
    }

    private void DeliverWrongDividend(IndexRecord index, Constituent payer, MarketData market)
    {
        const string Note = "a simulated vendor's dividend, ten times too large";
        var exDate = ruleBooks.Of(index).CalendarFor(market).Add(clock.Today, TradingDaysToDividend);
        var dividend = new ActionRow(exDate, payer.Id, ActionType.Dividend, Origin: default)
        {
            Amount = Decimals.Round(payer.Close * WrongDividendYield, DecimalsOfDividend),
            Currency = payer.Currency,
        };
        var text = CsvWriter.ToText(MarketFiles.ActionsHeader, [MarketFiles.Row(dividend)]);
        var file = vault.ReceiveText("actions.csv", text);
        var arrival = new Arrival(DemoHome.Source, Actors.System, Note, [file], Mappings: [])
        {
            Alongside = db => db.Home.Single().DemoScenesSet = true,
        };
        intake.Take(arrival);
    }

    /// <summary>An index that the scenes could be set on.</summary>
    /// <param name="Review">Its next main review that is not yet announced, if it has one.</param>
    /// <param name="Staying">The constituents that this review does not remove, the largest first.</param>
    private sealed record Candidate(IndexRecord Index, Review? Review, List<Constituent> Staying);
}
