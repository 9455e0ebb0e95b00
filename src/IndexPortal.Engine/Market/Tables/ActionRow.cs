using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Market.Tables;

/// <summary>A row of the actions table. Which of its terms are needed depends on its type.</summary>
public sealed record ActionRow(DateOnly Date, string Id, ActionType Type, Origin Origin)
{
    /// <summary>The cash for each share.</summary>
    public double? Amount { get; init; }

    /// <summary>The currency of the amount and the price. Null means the security's on the event's date.</summary>
    public string? Currency { get; init; }

    /// <summary>The new shares that a holder gets for <see cref="Old"/> old ones.</summary>
    public double? New { get; init; }

    public double? Old { get; init; }

    /// <summary>The price of a rights issue, a tender or a removal, or the estimate of a spun-off company.</summary>
    public double? Price { get; init; }

    /// <summary>The percentage of the share capital that a tender buys back.</summary>
    public double? Percent { get; init; }

    /// <summary>The buyer in a bid, or the company spun off.</summary>
    public string? OtherId { get; init; }

    /// <summary>The new shares of a rights issue are interchangeable with the old ones.</summary>
    public bool Fungible { get; init; } = true;

    /// <summary>The day on which a bid's terms were published.</summary>
    public DateOnly? Announced { get; init; }

    /// <summary>A bid's outcome was published only after the close of its date.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AfterClose { get; init; }

    /// <summary>
    /// Withdraws the events of this security, date and type that have the terms which this row gives.
    /// </summary>
    public bool Cancelled { get; init; }
}
