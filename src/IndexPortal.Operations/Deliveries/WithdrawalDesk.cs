using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>A value that a delivery changed.</summary>
/// <param name="Name">The security's, if the subject is one.</param>
public sealed record DeliveredChange(DataChange Change, string? Name, bool IsWithdrawn);

/// <summary>One page of what a delivery changed.</summary>
/// <param name="WithdrawnBy">The delivery that takes all of it back; null if it stands.</param>
/// <param name="TakesBack">For a withdrawal: the deliveries that it takes back, whole or in part.</param>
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
    /// <summary>Further pages are refused, since each is worked out from the first.</summary>
    private const int MostPages = 2000;

    /// <param name="subject">Only the changes of this security, currency, country or exchange; null for all.</param>
    public DeliveryEffect Effect(ClaimsPrincipal user, int id, int page, string? subject = null)
    {
        gate.Require(user, Roles.Staff);
        Demand.That(page is >= 1 and <= MostPages, $"Choose a page from 1 to {MostPages}, or one subject.");
        if (Load(id).Version is not { } version)
        {
            return new DeliveryEffect([], false, null, []);
        }

        var changes = Changes(version)
            .Where(change => string.IsNullOrEmpty(subject) || change.Key.Subject == subject)
            .Skip((page - 1) * Page.Size)
            .Take(Page.Size + 1)
            .ToList();
        var market = markets.At(version);
        return store.Read(db =>
        {
            var all = db.Withdrawals.ToList();
            var against = Withdrawal.InForce(all).FindAll(withdrawal => withdrawal.Target == version);
            var whole = against.Find(withdrawal => withdrawal.Part.Values is null);
            var keys = against
                .SelectMany(withdrawal => withdrawal.Part.Values ?? [])
                .Select(value => value.Key)
                .ToHashSet();
            var shown = changes
                .Take(Page.Size)
                .Select(change => new DeliveredChange(
                    change,
                    market.Find(change.Key.Subject)?.NameOn(clock.Today),
                    whole is not null || keys.Contains(change.Key)
                ));
            var targets = all.Where(withdrawal => withdrawal.Version == version)
                .Select(withdrawal => db.DeliveryId(withdrawal.Target));
            return new DeliveryEffect(
                [.. shown],
                changes.Count > Page.Size,
                whole is null ? null : db.DeliveryId(whole.Version),
                [.. targets]
            );
        });
    }

    /// <summary>Takes a whole delivery back. Withdrawing a withdrawal brings its data back.</summary>
    /// <returns>The delivery that records it.</returns>
    public Delivery Withdraw(ClaimsPrincipal user, int id, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        var version = Applied(id);
        Demand.That(
            version > 1,
            "The first delivery cannot be withdrawn whole. Withdraw its wrong values, or deliver the right ones."
        );
        return Take(Arrival.Withdrawal, by, [Whole(version)], $"withdraws delivery {id}", reason, alongside: null);
    }

    /// <summary>Takes back one value that a delivery changed. What was there before counts again.</summary>
    /// <returns>The delivery that records it.</returns>
    public Delivery Withdraw(ClaimsPrincipal user, int id, DataKey key, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        var parts = Parts([new DeliveredValue(Applied(id), key)]);
        var what = new DataChange(key, null, null).DescribeKey();
        Demand.That(parts.Count > 0, $"Delivery {id} did not change {what}.");
        return Take(Arrival.Withdrawal, by, parts, $"withdraws {what} of delivery {id}", reason, alongside: null);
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
        var what = $"withdraws the rejected data of delivery {Words.Some(ids)}";
        Take(Arrival.Rejection, by, parts, what, comment, alongside);
    }

    private static Withdrawal Whole(int version) => new() { Target = version, Part = new WithdrawnPart(null) };

    private static void RequireNew(PortalDb db, Withdrawal asked)
    {
        var earlier = Withdrawal.InForce(db.Withdrawals.AsEnumerable()).FindAll(other => other.Target == asked.Target);
        var keys = earlier.SelectMany(other => other.Part.Values ?? []).Select(value => value.Key).ToHashSet();
        var isDone =
            earlier.Exists(other => other.Part.Values is null)
            || asked.Part.Values?.All(value => keys.Contains(value.Key)) == true;
        Demand.That(!isDone, "That has been withdrawn already.");
    }

    private Delivery Load(int id) =>
        store.Read(db => db.Deliveries.SingleOrDefault(delivery => delivery.Id == id))
        ?? throw new NotFoundException($"delivery {id}");

    private int Applied(int id) =>
        Load(id).Version ?? throw new RefusalException($"Delivery {id} was refused, so none of it is used.");

    /// <summary>One withdrawal for each delivery that changed any of the values.</summary>
    private List<Withdrawal> Parts(IEnumerable<DeliveredValue> values)
    {
        var latest = store.Read(Markets.LatestVersion);
        var parts = new List<Withdrawal>();
        foreach (var ofDelivery in values.GroupBy(value => value.Version, value => value.Key))
        {
            var version = ofDelivery.Key;
            var keys = ofDelivery.ToHashSet();
            var changes = In(markets.At(version - 1), markets.At(version), keys);
            var replacedSince = In(markets.At(version), markets.At(latest), keys)
                .Select(change => change.Key)
                .ToHashSet();
            var names = markets.NamesAt(latest);
            var withdrawn = changes.ConvertAll(change => new WithdrawnValue(
                change.Key,
                change.Is,
                names.Of(change.Key),
                replacedSince.Contains(change.Key) ? version : latest
            ));
            if (withdrawn.Count > 0)
            {
                parts.Add(new Withdrawal { Target = version, Part = new WithdrawnPart(withdrawn) });
            }
        }

        return parts;

        static List<DataChange> In(MarketData earlier, MarketData later, HashSet<DataKey> keys) =>
            [
                .. keys.Select(key => key.Table)
                    .Distinct()
                    .SelectMany(table => DataChanges.Between(earlier, later, table))
                    .Where(change => keys.Contains(change.Key)),
            ];
    }

    private Delivery Take(
        string source,
        string by,
        List<Withdrawal> parts,
        string what,
        string reason,
        Action<PortalDb>? alongside
    )
    {
        var note = $"It {what}. {reason}";
        return intake.TakeOrRefuse(
            new Arrival(source, by, note, [], [])
            {
                Rows = new MarketTables(),
                Withdraws = parts,
                Alongside = db =>
                {
                    if (source == Arrival.Withdrawal)
                    {
                        parts.ForEach(part => RequireNew(db, part));
                        db.Record(clock, by, "delivery.withdrawn", $"delivery {db.DeliveryId(parts[0].Target)}", note);
                    }

                    alongside?.Invoke(db);
                },
            }
        );
    }
}
