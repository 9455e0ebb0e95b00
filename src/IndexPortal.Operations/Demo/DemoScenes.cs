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

/// <summary>Gives a newcomer something to do: a finding to resolve, and an exception for the supervisor. Both go through the ordinary operations.</summary>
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
    internal void SetOnce()
    {
        if (
            !store.Read(db => db.Home.Single() is { IsDemo: true, DemoScenesSet: false })
            || !leases.Take("demo scenes", null, node.Id, TimeSpan.FromMinutes(1))
        )
        {
            return;
        }

        var market = markets.Latest();
        var (index, review, held) = store.Read(db =>
            db.Indices.ToList()
                .Select(record => Stage(db, record, market))
                .Where(stage => stage.Held.Count >= 2)
                .OrderBy(stage => stage.Review?.Dates.CutOff ?? DateOnly.MaxValue)
                .FirstOrDefault()
        );
        if (index is null)
        {
            return;
        }

        if (review is not null && !store.Read(db => db.Exceptions.Any()))
        {
            const string Reason =
                "Simulated scene: the research provider has warned that this company's emissions were misreported, and its corrected figures will come after the review.";
            var section = ruleBooks.Of(index).ReviewSection(review.Dates.Kind).TrimStart('§');
            exceptions.Request(
                Roles.Operator.Name(),
                index.Id,
                review.Id,
                new Ruling(RulingKind.Exclude, section, Reason, review.Dates.Effective) { Id = held[0].Id }
            );
        }

        // A vendor's slip of the decimal point, far enough ahead to hold no close yet.
        var payer = held[1];
        var dividend = new ActionRow(
            ruleBooks.Of(index).CalendarFor(market).Add(clock.Today, 15),
            payer.Id,
            ActionType.Dividend,
            default
        )
        {
            Amount = Decimals.Round(payer.Close * 0.3, 2),
            Currency = payer.Currency,
        };
        var file = vault.ReceiveText(
            "actions.csv",
            CsvWriter.ToText(MarketFiles.ActionsHeader, [MarketFiles.Row(dividend)])
        );
        const string Note = "a simulated vendor's dividend, ten times too large";
        intake.Take(
            new Arrival(DemoHome.Source, Actors.System, Note, [file], [])
            {
                Alongside = db => db.Home.Single().DemoScenesSet = true,
            }
        );
    }

    /// <summary>An index's next unannounced review, if it has one, and the constituents that will stay, the largest first.</summary>
    private (IndexRecord? Index, Review? Review, List<Constituent> Held) Stage(
        PortalDb db,
        IndexRecord index,
        MarketData market
    )
    {
        var next = db.OpenReviews(index.Id)
            .Where(open =>
                open.FirstAnnouncement >= clock.Today && open.Dates.Kind == ruleBooks.Of(index).MainReviewKind
            )
            .MinBy(open => open.Dates.CutOff);
        var leaving = next is null ? null : ReviewOutcome.Of(db, next, market)?.Deletions;
        var current = Calculations.DayOn(db, index.Id, DateOnly.MaxValue)?.Constituents ?? [];
        return (
            index,
            next,
            [
                .. current
                    .Where(one => leaving?.Any(row => row.Id == one.Id) != true)
                    .OrderByDescending(one => one.Weight),
            ]
        );
    }
}
