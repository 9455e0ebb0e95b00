using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>A value that a delivery changed.</summary>
/// <param name="Name">The security's name, if the subject is one.</param>
public sealed record DeliveredChange(DataChange Change, string? Name, bool IsWithdrawn);

/// <summary>One page of what a delivery changed.</summary>
/// <param name="WithdrawnBy">The delivery that takes all of it back; null if it stands.</param>
/// <param name="TakesBack">The deliveries that it takes back, whole or in part, if it is a withdrawal.</param>
public sealed record DeliveryEffect(
    IReadOnlyList<DeliveredChange> Changes,
    bool HasMore,
    int? WithdrawnBy,
    IReadOnlyList<int> TakesBack
);

/// <summary>
/// Shows what deliveries changed, and takes them back. A withdrawal is a delivery of its own, so one that changes
/// a closed day goes to the supervisor as a correction, like any other.
/// </summary>
public sealed class WithdrawalDesk(Store store, Gate gate, Intake intake, Markets markets, Clock clock)
{
    /// <summary>
    /// The last page of changes that can be asked for. There is a limit because each is worked out from the first.
    /// </summary>
    private const int MostPages = 2000;

    /// <summary>One page of the values that a delivery changed, and which of them are withdrawn.</summary>
    /// <param name="subject">Only the changes of this security, currency, country or exchange; null for all.</param>
    public DeliveryEffect Effect(ClaimsPrincipal user, int id, int page, string? subject = null)
    {
        gate.Require(user, Roles.Staff);
        Demand.That(page is >= 1 and <= MostPages, $"Choose a page from 1 to {MostPages}, or one subject.");
        if (Load(id).Version is not { } version)
        {
            return new DeliveryEffect(Changes: [], HasMore: false, WithdrawnBy: null, TakesBack: []);
        }

        // One change more than fits is read, to tell whether another page follows.
        var changes = Changes(version)
            .Where(change => string.IsNullOrEmpty(subject) || change.Key.Subject == subject)
            .Skip((page - 1) * Page.Size)
            .Take(Page.Size + 1)
            .ToList();
        var market = markets.At(version);
        return store.Read(db => Describe(db, version, changes, market));
    }

    /// <summary>Takes a whole delivery back. Withdrawing a withdrawal brings its data back.</summary>
    /// <returns>The delivery that records it.</returns>
    public Delivery Withdraw(ClaimsPrincipal user, int id, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        var version = VersionOf(id);
        Demand.That(
            version > 1,
            "The first delivery cannot be withdrawn whole. Withdraw its wrong values, or deliver the right ones."
        );
        return TakeBack(by, [Whole(version)], $"It withdraws delivery {id}. {reason}");
    }

    /// <summary>Takes back one value that a delivery changed. What was there before counts again.</summary>
    /// <returns>The delivery that records it.</returns>
    public Delivery Withdraw(ClaimsPrincipal user, int id, DataKey key, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        var parts = Parts([new DeliveredValue(VersionOf(id), key)]);
        var what = new DataChange(key, Was: null, Is: null).DescribeKey();
        Demand.That(parts.Count > 0, $"Delivery {id} did not change {what}.");
        return TakeBack(by, parts, $"It withdraws {what} of delivery {id}. {reason}");
    }

    /// <summary>What the delivery of that version changed.</summary>
    internal IEnumerable<DataChange> Changes(int version) =>
        DataChanges.Between(markets.At(version - 1), markets.At(version));

    /// <summary>Withdraws the data that the supervisor has rejected, in one transaction with the decision.</summary>
    internal void Reject(string by, IReadOnlyList<DeliveredValue> values, string comment, Action<PortalDb> alongside)
    {
        // What a withdrawal changed is put back by withdrawing that, since it has no rows of its own.
        var withdrawals = store.Read(db => db.Withdrawals.Select(withdrawal => withdrawal.Version).ToHashSet());
        var whole = values.Select(value => value.Version).Where(withdrawals.Contains).Distinct();
        var delivered = values.Where(value => !withdrawals.Contains(value.Version));
        List<Withdrawal> parts = [.. Parts(delivered), .. whole.Select(Whole)];
        if (parts.Count == 0)
        {
            store.Write(alongside);
            return;
        }

        var ids = store.Read(db =>
            parts.ConvertAll(part => FormattableString.Invariant($"{db.DeliveryId(part.Target)}"))
        );
        var note = $"It withdraws the rejected data of delivery {Words.Some(ids)}. {comment}";
        Deliver(Arrival.Rejection, by, parts, note, alongside);
    }

    private static Withdrawal Whole(int version) => new() { Target = version, Part = new WithdrawnPart(Values: null) };

    private static List<Withdrawal> InForceAgainst(int version, IEnumerable<Withdrawal> all) =>
        Withdrawal.InForce(all).FindAll(withdrawal => withdrawal.Target == version);

    /// <summary>Refuses to withdraw what has been withdrawn already.</summary>
    private static void RequireNew(PortalDb db, Withdrawal asked)
    {
        var earlier = InForceAgainst(asked.Target, db.Withdrawals.AsEnumerable());
        var isAllGone = earlier.Exists(other => other.IsWhole());
        var areValuesGone = !asked.IsWhole() && Withdrawal.KeysOf([asked]).IsSubsetOf(Withdrawal.KeysOf(earlier));
        Demand.That(!isAllGone && !areValuesGone, "That has been withdrawn already.");
    }

    private DeliveryEffect Describe(PortalDb db, int version, List<DataChange> changes, MarketData market)
    {
        var all = db.Withdrawals.ToList();
        var against = InForceAgainst(version, all);
        var whole = against.Find(withdrawal => withdrawal.IsWhole());
        var withdrawnKeys = Withdrawal.KeysOf(against);
        var shown = changes
            .Take(Page.Size)
            .Select(change => new DeliveredChange(
                change,
                Name: market.Find(change.Key.Subject)?.NameOn(clock.Today),
                IsWithdrawn: whole is not null || withdrawnKeys.Contains(change.Key)
            ));
        var own = all.Where(withdrawal => withdrawal.Version == version);
        return new DeliveryEffect(
            [.. shown],
            HasMore: changes.Count > Page.Size,
            WithdrawnBy: whole is null ? null : db.DeliveryId(whole.Version),
            TakesBack: [.. own.Select(withdrawal => db.DeliveryId(withdrawal.Target))]
        );
    }

    private Delivery Load(int id) => store.Read(db => db.DeliveryWithId(id));

    private int VersionOf(int id) =>
        Load(id).Version ?? throw new RefusalException($"Delivery {id} was refused, so none of it is used.");

    /// <summary>One withdrawal for each delivery that changed any of the values.</summary>
    private List<Withdrawal> Parts(IEnumerable<DeliveredValue> values)
    {
        var latest = store.Read(Markets.LatestVersion);
        var parts = new List<Withdrawal>();
        foreach (var keys in values.GroupBy(value => value.Version, value => value.Key))
        {
            var version = keys.Key;
            var withdrawn = ValuesChangedBy(version, [.. keys], latest);
            if (withdrawn.Count > 0)
            {
                parts.Add(new Withdrawal { Target = version, Part = new WithdrawnPart(withdrawn) });
            }
        }

        return parts;
    }

    /// <summary>
    /// Those of the values that a version changed, ready to be withdrawn. Later deliveries may have repeated a value,
    /// so it is taken out of them too, unless it has been replaced since.
    /// </summary>
    private List<WithdrawnValue> ValuesChangedBy(int version, HashSet<DataKey> keys, int latest)
    {
        var changes = TableChanges.Of(keys, markets.At(version - 1), markets.At(version));
        var changesSince = TableChanges.Of(keys, markets.At(version), markets.At(latest));
        var replacedSince = changesSince.Select(change => change.Key).ToHashSet();
        var names = markets.NamesAt(latest);
        return changes.ConvertAll(change => new WithdrawnValue(
            change.Key,
            change.Is,
            names.Of(change.Key),
            Through: replacedSince.Contains(change.Key) ? version : latest
        ));
    }

    /// <summary>Stores an operator's withdrawal, with its audit entry.</summary>
    private Delivery TakeBack(string by, List<Withdrawal> parts, string note) =>
        Deliver(Arrival.Withdrawal, by, parts, note, db =>
        {
            parts.ForEach(part => RequireNew(db, part));
            db.Record(clock, by, "delivery.withdrawn", $"delivery {db.DeliveryId(parts[0].Target)}", note);
        });

    /// <summary>Stores withdrawals as a delivery that has no rows of its own.</summary>
    private Delivery Deliver(string source, string by, List<Withdrawal> parts, string note, Action<PortalDb> alongside)
    {
        var arrival = new Arrival(source, by, note, Files: [], Mappings: [])
        {
            Rows = new MarketTables(),
            Withdraws = parts,
            Alongside = alongside,
        };
        return intake.TakeOrRefuse(arrival);
    }
}
