using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <summary>An input behind a correction, with its old and its new value.</summary>
/// <param name="Name">The security's name, if the subject is a security.</param>
public sealed record ChangedInput(int DeliveryId, DataChange Change, string? Name);

/// <summary>A value behind a correction, and the delivery that changed it.</summary>
internal sealed record CausingValue(Delivery Delivery, DataChange Change);

/// <summary>
/// Finds the deliveries and the values behind a correction, and the other indices that they have changed.
/// </summary>
internal sealed class CorrectionCauses(Store store, Markets markets)
{
    /// <summary>
    /// The tables that reach a level directly. The others seldom do, and are looked at only if these have not changed.
    /// </summary>
    private static readonly ChangedTable[] Direct =
    [
        ChangedTable.Prices,
        ChangedTable.Fx,
        ChangedTable.Actions,
        ChangedTable.Interest,
    ];

    /// <summary>The deliveries that cause a correction, leaving out the supervisor's rejections.</summary>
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
        var otherPending = db
            .Corrections.Where(other => other.Id != correction.Id && other.Status == CorrectionStatus.Pending)
            .OrderBy(other => other.Id)
            .ToList();
        return otherPending.FindAll(HasNoOtherCause);

        bool HasNoOtherCause(Correction other)
        {
            var own = Deliveries(db, other).ConvertAll(delivery => delivery.Id);
            var hasCause = own.Count > 0 || other.Arithmetic is not null;
            var sharesArithmetic = other.Arithmetic is null || correction.Arithmetic is not null;
            return hasCause && own.TrueForAll(causes.Contains) && sharesArithmetic;
        }
    }

    /// <summary>
    /// What the causes changed about the indices' constituents and rates, on days that were closed when they came.
    /// </summary>
    public List<CausingValue> Values(IReadOnlyList<Correction> corrections)
    {
        var values = new List<CausingValue>();
        var deliveries = store.Read(db =>
            corrections
                .SelectMany(correction => Deliveries(db, correction))
                .DistinctBy(delivery => delivery.Id)
                .ToList()
        );
        foreach (var delivery in deliveries)
        {
            var version = delivery.Version.GetValueOrDefault();
            var reaches = corrections.Select(correction => new Reach(store, correction, version)).ToList();
            var changes = Changes(version, Direct, reaches);
            if (changes.Count == 0)
            {
                changes = Changes(version, Enum.GetValues<ChangedTable>().Except(Direct), reaches);
            }

            values.AddRange(changes.Select(change => new CausingValue(delivery, change)));
        }

        return values;
    }

    /// <summary>
    /// The correction's deliveries that changed a day which was closed before they came. Not every one did, since
    /// closes can go on while a correction waits.
    /// </summary>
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

    private List<DataChange> Changes(int version, IEnumerable<ChangedTable> tables, List<Reach> reaches) =>
        tables
            .SelectMany(table => DataChanges.Between(markets.At(version - 1), markets.At(version), table))
            .Where(change => reaches.Exists(reach => reach.Includes(change.Key)))
            .ToList();

    /// <summary>The values that can have had a part in what an index had closed before a version of the data.</summary>
    private sealed class Reach(Store store, Correction correction, int version)
    {
        private readonly DateOnly closed = store.Read(db => LastCloseBefore(db, correction.IndexId, version));
        private readonly Dictionary<DateOnly, HashSet<string>> heldOn = [];

        public bool Includes(DataKey key)
        {
            var day = key.Date ?? closed;
            if (day > closed)
            {
                return false;
            }

            // An interest rate is first used by the close after its day.
            if (key.Table == ChangedTable.Interest)
            {
                return day < closed;
            }

            var isForEveryIndex =
                key.Table
                is ChangedTable.Fx
                    or ChangedTable.Withholding
                    or ChangedTable.Holidays
                    or ChangedTable.Covariances;
            return isForEveryIndex
                || correction.Effect.Positions.Contains(key.Subject)
                || Held(day).Contains(key.Subject)
                || Held(day.AddDays(-1)).Contains(key.Subject)
                || Held(closed).Contains(key.Subject);
        }

        private static DateOnly LastCloseBefore(PortalDb db, string indexId, int version)
        {
            var runs = db.Runs.Where(run => run.IndexId == indexId && run.DataVersion < version);
            return runs.Max(run => (DateOnly?)run.Through) ?? DateOnly.MinValue;
        }

        private HashSet<string> Held(DateOnly day)
        {
            if (!heldOn.TryGetValue(day, out var ids))
            {
                var constituents = store.Read(db => Calculations.DayOn(db, correction.IndexId, day))?.Constituents
                    ?? [];
                ids = [.. constituents.Select(held => held.Id)];
                heldOn[day] = ids;
            }

            return ids;
        }
    }
}
