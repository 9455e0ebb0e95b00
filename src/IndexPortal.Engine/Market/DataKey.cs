namespace IndexPortal.Engine.Market;

/// <summary>Names one value of the market data.</summary>
/// <param name="Subject">A security's id, a currency, a country, an exchange, an interest rate or a risk model.</param>
/// <param name="Date">The date in its row; null for a row without one.</param>
/// <param name="Field">
/// Its column. For an event it is the type, for a membership the index, and for a covariance the two factors.
/// </param>
public sealed record DataKey(ChangedTable Table, string Subject, DateOnly? Date, string Field);
