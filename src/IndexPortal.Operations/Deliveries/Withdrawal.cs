using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Operations.Deliveries;

/// <summary>A value, and the version of the data that brought it.</summary>
internal sealed record DeliveredValue(int Version, DataKey Key);

/// <summary>One value that is taken back.</summary>
/// <param name="Value">
/// The value as <see cref="DataChange.Is"/> gave it, so that it is known again if it is sent again.
/// </param>
/// <param name="Names">What the rows may call its subject: an id, ISINs and aliases.</param>
/// <param name="Through">
/// The last version whose row for it is left out, since later deliveries may have repeated it.
/// </param>
internal sealed record WithdrawnValue(DataKey Key, string? Value, IReadOnlyList<string> Names, int Through);

/// <summary>What is taken back of a delivery.</summary>
/// <param name="Values">The values that are taken back; null if the whole delivery is.</param>
internal sealed record WithdrawnPart(IReadOnlyList<WithdrawnValue>? Values);

/// <summary>
/// Takes back a delivery, or some of its values. Nothing is erased: a withdrawal comes with a new version of the data,
/// so earlier versions, and the levels made from them, stay as they were.
/// </summary>
internal sealed record Withdrawal
{
    public int Id { get; init; }

    /// <summary>The version of the data from which it counts.</summary>
    public int Version { get; init; }

    /// <summary>The version of the delivery that it takes back.</summary>
    public int Target { get; init; }

    public required WithdrawnPart Part { get; init; }

    /// <summary>Whether it takes back a whole delivery, rather than some values.</summary>
    public bool IsWhole() => Part.Values is null;

    /// <summary>The keys of the single values that the withdrawals take back.</summary>
    public static HashSet<DataKey> KeysOf(IEnumerable<Withdrawal> withdrawals) =>
        withdrawals.SelectMany(withdrawal => withdrawal.Part.Values ?? []).Select(value => value.Key).ToHashSet();

    /// <summary>
    /// The withdrawals that count, newest first. One can be withdrawn in its turn, which brings the data back.
    /// </summary>
    public static List<Withdrawal> InForce(IEnumerable<Withdrawal> all)
    {
        var inForce = new List<Withdrawal>();
        var newestFirst = all.OrderByDescending(withdrawal => withdrawal.Version)
            .ThenBy(withdrawal => withdrawal.Target);
        foreach (var withdrawal in newestFirst)
        {
            var isWithdrawn = inForce.Exists(later => later.Target == withdrawal.Version && later.IsWhole());
            if (!isWithdrawn)
            {
                inForce.Add(withdrawal);
            }
        }

        return inForce;
    }

    /// <summary>The deliveries, oldest first, without what is withdrawn. The list that is given is changed.</summary>
    public static List<MarketTables> Apply(List<MarketTables> deliveries, IEnumerable<Withdrawal> all)
    {
        foreach (var withdrawal in InForce(all))
        {
            // The rows of version n are at n - 1.
            var first = withdrawal.Target - 1;
            if (withdrawal.Part.Values is not { } values)
            {
                deliveries[first] = RowFilter.OnlyNewSecurities(deliveries[first], deliveries[..first]);
                continue;
            }

            var lastVersion = values.Max(value => value.Through);
            for (var version = withdrawal.Target; version <= lastVersion; version++)
            {
                var leftOut = values.Where(value => version <= value.Through);
                deliveries[version - 1] = RowFilter.Without(deliveries[version - 1], leftOut);
            }
        }

        return deliveries;
    }
}
