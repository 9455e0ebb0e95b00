namespace IndexPortal.Engine.Levels;

/// <summary>One security's part in a day's move of the price index.</summary>
/// <param name="Held">The shares held in effect: shares × free float × capping factor.</param>
/// <param name="Open">The previous close after the day's events. Prices are in <paramref name="Currency"/>.</param>
/// <param name="Close">The day's close or, for a leaver, its exit price.</param>
/// <param name="Points">What it adds to the price index.</param>
public sealed record Contribution(
    string Id,
    string Currency,
    double Held,
    double Open,
    double OpenRate,
    double Close,
    double Rate,
    double Weight,
    double Points,
    string Remark
);
