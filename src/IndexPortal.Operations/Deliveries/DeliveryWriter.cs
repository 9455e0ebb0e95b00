using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Stores a delivery that has been tried, within the caller's transaction.</summary>
internal sealed class DeliveryWriter(Clock clock)
{
    /// <summary>Stores the record of a delivery and its audit entry, whether it is applied or refused.</summary>
    public Delivery AddDelivery(PortalDb db, Arrival arrival, DeliveryTrial trial)
    {
        var mixesWithDemo = arrival.IsForRealData && db.Home.Single().IsDemo;
        Demand.That(!mixesWithDemo, Arrival.NotInDemo);
        var delivery = new Delivery
        {
            Version = trial.Outcome?.Version,
            Source = arrival.Source,
            By = arrival.By,
            ArrivedAt = clock.UtcNow,
            Note = arrival.Note,
            Hash = arrival.Hash,
            ChangesFrom = trial.Outcome?.ChangesFrom,
            LastPriceDate = trial.Outcome?.Market.LastPriceDate,
            Contents = ContentsOf(arrival, trial),
        };
        db.Deliveries.Add(delivery);
        db.SaveChanges();

        var action = trial.Outcome is null ? "delivery.refused" : "delivery.applied";
        var files = Words.Some(arrival.Files.Select(file => file.Name));
        var detail = $"{arrival.Source}; {files}; {arrival.Note}; hash {arrival.Hash}";
        db.Record(clock, arrival.By, action, $"delivery {delivery.Id}", detail);
        return delivery;
    }

    /// <summary>Stores an applied delivery's rows, and all that follows from them.</summary>
    public void Apply(PortalDb db, Arrival arrival, Delivery delivery, DeliveryOutcome outcome)
    {
        AddRows(db, outcome);
        MarkFilesTaken(db, arrival);
        arrival.Alongside?.Invoke(db);

        // A finding that was opened again just now must be among those that this delivery can close.
        db.SaveChanges();
        db.Withdrawals.AddRange(arrival.Withdraws.Select(withdrawal => withdrawal with { Version = outcome.Version }));
        HandInputs.Record(db, clock, delivery, outcome.ByHand, outcome.Before, outcome.Market);
        if (outcome.Renamed is { } renamed)
        {
            var summary = $"Show the new names on published days too: {renamed.Summary}.";
            var reason = PendingChange.ReasonOfRename(delivery.Id);
            PendingChange.Ask(db, clock, ChangeKind.Rename, renamed.Rows, summary, arrival.By, reason);
        }

        // Once an index has had a live close, the days in a folder are live days for it.
        var isHistory = arrival.IsHistory && !db.Indices.Any(index => index.ClosedThrough > index.BackFillThrough);
        db.ReplaceFindings(clock, outcome.Findings, outcome.CheckedFrom, delivery, finding =>
            isHistory && !IsAfterLastPrice(finding, outcome.Market)
        );
        db.CloseFilledGaps(clock, outcome.Market, delivery);
    }

    private static DeliveryContents ContentsOf(Arrival arrival, DeliveryTrial trial)
    {
        var tables = trial.Reading.Files.Select(file => new TableSummary(
            file.File,
            file.Table,
            file.RowsRead,
            file.RowsSkipped
        ));
        var notices = trial.Reading.Notices.Concat(trial.Outcome?.Notices ?? []);
        return new DeliveryContents(arrival.Files, arrival.MappingTexts, [.. tables], [.. notices], trial.Problems);
    }

    private static void AddRows(PortalDb db, DeliveryOutcome outcome)
    {
        var prices = outcome.Rows.Prices;
        var rows = new DeliveryRows
        {
            Version = outcome.Version,
            Tables = Packed.Pack(outcome.Rows),
            PriceColumns = Packed.Pack(PriceBlocks.Headers(prices)),
        };
        db.DeliveryRows.Add(rows);
        db.PriceBlocks.AddRange(PriceBlocks.Encode(outcome.Version, prices));
    }

    private static void MarkFilesTaken(PortalDb db, Arrival arrival)
    {
        foreach (var identity in arrival.Files.Select(arrival.Identity).Distinct())
        {
            if (db.TakenFiles.Find(identity) is null)
            {
                db.TakenFiles.Add(new TakenFile { Identity = identity });
            }
        }
    }

    /// <summary>Whether a finding is about a day still to come, such as that of an announced event.</summary>
    private static bool IsAfterLastPrice(Finding finding, MarketData market) =>
        finding.Date is { } day && market.LastPriceDate is { } last && day > last;
}
