using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>What applying some files would do.</summary>
/// <param name="Problems">Why they would be refused. If there is any problem, nothing is applied.</param>
/// <param name="Findings">The findings that the market does not have yet.</param>
/// <param name="ChangesFrom">The first day on which the market would change; null if it would stay as it is.</param>
public sealed record DeliveryPreview(
    IReadOnlyList<FileReport> Files,
    IReadOnlyList<string> Problems,
    IReadOnlyList<Finding> Findings,
    DateOnly? ChangesFrom
)
{
    /// <summary>What would be left out or dated anew, beyond the files' own notices.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];
}

/// <summary>
/// The one way that data enters. <see cref="DeliveryTrials"/> reads it and checks it against what is there, and
/// <see cref="DeliveryWriter"/> stores it whole or not at all. This class sees that no other delivery comes between.
/// </summary>
public sealed class Intake(Store store, Markets markets, FileVault vault, RuleBooks ruleBooks, Clock clock)
{
    private readonly Lock oneAtATime = new();
    private readonly DeliveryTrials trials = new(store, markets, vault, ruleBooks, clock);
    private readonly DeliveryWriter writer = new(clock);

    /// <summary>Raised in the transaction that applies a delivery, with the market that it makes.</summary>
    internal event Action<PortalDb, MarketData>? Applied;

    internal DeliveryPreview Preview(Arrival arrival)
    {
        var trial = trials.Try(arrival);
        var outcome = trial.Outcome;
        var unrecorded = store.Read(db => db.Unrecorded(outcome?.Findings ?? [], indexId: null));
        return new DeliveryPreview(trial.Reading.Files, trial.Problems, unrecorded, outcome?.ChangesFrom)
        {
            Notices = outcome?.Notices ?? [],
        };
    }

    /// <summary>The market as it would be with the arrival in it. Nothing is stored.</summary>
    /// <exception cref="RefusalException">If it cannot be applied.</exception>
    internal MarketData Suppose(Arrival arrival) => OutcomeOf(arrival).Market;

    /// <summary>What applying the arrival would do, and to which market. Nothing is stored.</summary>
    /// <exception cref="RefusalException">If it cannot be applied.</exception>
    internal DeliveryOutcome OutcomeOf(Arrival arrival)
    {
        var trial = trials.Try(arrival);
        return trial.Outcome ?? throw new RefusalException(trial.Problems);
    }

    /// <summary>Stores the arrival as a delivery. One that is refused is kept too, with its problems.</summary>
    internal Delivery Take(Arrival arrival) => Take(arrival, keepsRefused: true);

    /// <summary>Stores the arrival as a delivery, provided that it can be applied.</summary>
    /// <exception cref="RefusalException">If it cannot. Nothing is stored then.</exception>
    internal Delivery TakeOrRefuse(Arrival arrival) => Take(arrival, keepsRefused: false);

    private Delivery Take(Arrival arrival, bool keepsRefused)
    {
        lock (oneAtATime)
        {
            while (true)
            {
                var trial = trials.Try(arrival);
                if (trial.Outcome is null && !keepsRefused)
                {
                    throw new RefusalException(trial.Problems);
                }

                if (TakeUnlessOvertaken(arrival, trial) is { } delivery)
                {
                    return delivery;
                }
            }
        }
    }

    /// <summary>Stores a delivery, or gives the earlier one that it only repeats.</summary>
    /// <returns>Null if another node applied a delivery meanwhile, against which this one was not checked.</returns>
    private Delivery? TakeUnlessOvertaken(Arrival arrival, DeliveryTrial trial)
    {
        var same = store.Read(db =>
            db.Deliveries.Where(earlier => earlier.Hash == arrival.Hash).OrderBy(earlier => earlier.Id).LastOrDefault()
        );
        foreach (var file in arrival.Files)
        {
            vault.Keep(file);
        }

        if (same is not null && arrival.Alongside is null && trial.Repeats(same))
        {
            return same;
        }

        if (trial.Outcome is not { } outcome)
        {
            return store.Write(db => writer.AddDelivery(db, arrival, trial));
        }

        var delivery = store.Write(db => ApplyUnlessOvertaken(db, arrival, trial, outcome));
        if (delivery is not null)
        {
            markets.Stored(outcome.Version, outcome.Rows, arrival.Withdraws, outcome.Market);
        }

        return delivery;
    }

    private Delivery? ApplyUnlessOvertaken(PortalDb db, Arrival arrival, DeliveryTrial trial, DeliveryOutcome outcome)
    {
        if (Markets.LatestVersion(db) >= outcome.Version)
        {
            return null;
        }

        var delivery = writer.AddDelivery(db, arrival, trial);
        writer.Apply(db, arrival, delivery, outcome);
        Applied?.Invoke(db, outcome.Market);
        return delivery;
    }
}
