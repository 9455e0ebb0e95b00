using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Intraday;

/// <summary>A trade in a security or, for a currency, its rate in units per euro.</summary>
/// <param name="Cancelled">Withdraws the earlier tick with this time and price.</param>
public readonly record struct Tick(
    string Id,
    [property: JsonConverter(typeof(ZonedTimeConverter))] DateTimeOffset Time,
    double Price,
    bool Cancelled = false
);
