using System.Security.Claims;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Says that one delivery takes back another.</summary>
/// <param name="IsWhole">Whether it takes back all of that delivery, rather than some of its values.</param>
public sealed record WithdrawalLink(int WithdrawnId, int WithdrawingId, bool IsWhole);

/// <summary>Tells which deliveries have been taken back, and by which.</summary>
public sealed class WithdrawalRegister(Store store, Gate gate)
{
    /// <summary>The withdrawals that count, oldest first. One that was withdrawn in its turn does not.</summary>
    public IReadOnlyList<WithdrawalLink> InForce(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
        {
            var oldestFirst = Withdrawal.InForce(db.Withdrawals.ToList()).OrderBy(withdrawal => withdrawal.Version);
            return oldestFirst.Select(withdrawal => LinkOf(db, withdrawal)).ToList();
        });
    }

    private static WithdrawalLink LinkOf(PortalDb db, Withdrawal withdrawal) =>
        new(db.DeliveryId(withdrawal.Target), db.DeliveryId(withdrawal.Version), withdrawal.IsWhole());
}
