using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>A column of closes, with the place of its delivery among all deliveries.</summary>
internal readonly record struct DeliveredColumn(int Delivery, PriceColumn Column);
