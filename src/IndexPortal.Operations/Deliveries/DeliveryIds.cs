using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>
/// Looks deliveries up. People know a delivery by its id, and the data knows it by the version that it brought.
/// </summary>
internal static class DeliveryIds
{
    public static Delivery DeliveryWithId(this PortalDb db, int id) =>
        db.Deliveries.SingleOrDefault(delivery => delivery.Id == id) ?? throw new NotFoundException($"delivery {id}");

    /// <summary>The id of the delivery that made a data version.</summary>
    public static int DeliveryId(this PortalDb db, int version) =>
        db.Deliveries.Where(delivery => delivery.Version == version).Select(delivery => delivery.Id).Single();
}
