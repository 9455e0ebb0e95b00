using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <summary>An input behind a correction, with its old and its new value.</summary>
/// <param name="Name">The security's, if the subject is one.</param>
public sealed record ChangedInput(int DeliveryId, DataChange Change, string? Name);

/// <summary>
/// Finds the deliveries and the values behind a correction, and the other indices that they have changed.
/// </summary>
internal sealed class CorrectionCauses(Store store, Markets markets)
{
    /// <summary>
    /// These reach a level directly. The other tables seldom do, and are looked at only if these have not changed.
    /// </summary>
    private static readonly ChangedTable[] Direct = [ChangedTable.Prices, ChangedTable.Fx, ChangedTable.Actions];

    /// <summary>Each changed a day that was closed before it came. Closes can go on while a correction waits.</summary>
    public static List<Delivery> Deliveries(PortalDb db, Correction correction) =>
        Changing(db, correction).FindAll(delivery => delivery.Source != Arrival.Rejection);

    /// <summary>
    /// The supervisor's rejections that are all there is behind a correction; empty if it has another cause. That
    /// happens when a close is sent back for a share count or a bid, which closed days already knew to be coming.
    /// </summary>
    public static List<Delivery> OnlyRejections(PortalDb db, Correction correction)
    {
        var causes = Changing(db, correction);
        var hasOtherCause =
            correction.Arithmetic is not null || causes.Exists(cause => cause.Source != Arrival.Rejection);
        return hasOtherCause ? [] : causes;
    }

    /// <summary>
    /// The other corrections that one decision settles too: they wait, and have no cause that this one lacks.
    /// </summary>
    public static List<Correction> DecidedWith(PortalDb db, Correction correction)
    {
        var causes = Deliveries(db, correction).Select(delivery => delivery.Id).ToHashSet();
        return db
            .Corrections.Where(other => other.Id != correction.Id && other.Status == CorrectionStatus.Pending)
            .OrderBy(other => other.Id)
            .ToList()
            .FindAll(other =>
            {
                var own = Deliveries(db, other).ConvertAll(delivery => delivery.Id);
                var hasCause = own.Count > 0 || other.Arithmetic is not null;
                var sharesArithmetic = other.Arithmetic is null || correction.Arithmetic is not null;
                return hasCause && own.TrueForAll(causes.Contains) && sharesArithmetic;
            });
    }

    /// <summary>
    /// What the causes changed about the indices' constituents and rates, on days that were closed when they came.
    /// </summary>
    public List<(Delivery Delivery, DataChange Change)> Values(IReadOnlyList<Correction> corrections)
    {
        var values = new List<(Delivery, DataChange)>();
        var deliveries = store.Read(db =>
            corrections
                .SelectMany(correction => Deliveries(db, correction))
                .DistinctBy(delivery => delivery.Id)
                .ToList()
        );
        foreach (var delivery in deliveries)
        {
            var version = delivery.Version.GetValueOrDefault();
            var reaches = corrections.Select(correction => Reach(correction, version)).ToList();
            var direct = Changes(version, Direct, reaches);
            var changes =
                direct.Count > 0 ? direct : Changes(version, Enum.GetValues<ChangedTable>().Except(Direct), reaches);
            values.AddRange(changes.Select(change => (delivery, change)));
        }

        return values;
    }

    private static List<Delivery> Changing(PortalDb db, Correction correction) =>
        db
            .Deliveries.Where(delivery =>
                delivery.Version > correction.AfterVersion && delivery.Version <= correction.DataVersion
            )
            .Where(delivery =>
                db.Runs.Any(run =>
                    run.IndexId == correction.IndexId
                    && (run.Kind == null || run.Kind == WorkKind.Close)
                    && run.DataVersion < delivery.Version
                    && run.Through >= delivery.ChangesFrom
                )
            )
            .OrderBy(delivery => delivery.Id)
            .ToList();

    private List<DataChange> Changes(int version, IEnumerable<ChangedTable> tables, List<Predicate<DataKey>> reaches) =>
        [
            .. tables
                .SelectMany(table => DataChanges.Between(markets.At(version - 1), markets.At(version), table))
                .Where(change => reaches.Exists(reach => reach(change.Key))),
        ];

    /// <summary>
    /// Says whether a value can have had a part in what the index had closed before that version of the data.
    /// </summary>
    private Predicate<DataKey> Reach(Correction correction, int version)
    {
        var indexId = correction.IndexId;
        var closed = store.Read(db =>
            db.Runs.Where(run => run.IndexId == indexId && run.DataVersion < version).Max(run => (DateOnly?)run.Through)
        ) ?? DateOnly.MinValue;
        var heldOn = new Dictionary<DateOnly, HashSet<string>>();
        return key =>
        {
            var day = key.Date ?? closed;
            return day <= closed
                && (
                    key.Table is ChangedTable.Fx or ChangedTable.Withholding or ChangedTable.Holidays
                    || correction.Effect.Positions.Contains(key.Subject)
                    || Held(day).Contains(key.Subject)
                    || Held(day.AddDays(-1)).Contains(key.Subject)
                    || Held(closed).Contains(key.Subject)
                );
        };

        HashSet<string> Held(DateOnly day)
        {
            if (!heldOn.TryGetValue(day, out var ids))
            {
                var constituents = store.Read(db => Calculations.DayOn(db, indexId, day))?.Constituents ?? [];
                heldOn[day] = ids = [.. constituents.Select(held => held.Id)];
            }

            return ids;
        }
    }
}
