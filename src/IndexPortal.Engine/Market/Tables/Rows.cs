using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Market.Tables;

/// <summary>Where a row came from. Line 0 means the source has no lines.</summary>
public readonly record struct Origin(string File, int Line)
{
    public override string ToString() => Line > 0 ? $"{File}, line {Line}" : File;
}

/// <param name="From">The day the attributes apply from; null for all time.</param>
/// <param name="Attributes">The row's other cells, without the empty ones.</param>
public sealed record SecurityRow(
    string Id,
    DateOnly? From,
    IReadOnlyDictionary<string, string> Attributes,
    Origin Origin
)
{
    public const string Currency = "currency";
    public const string Name = "name";
    public const string Isin = "isin";
    public const string Country = "country";
    public const string Incorporation = "incorporation";
    public const string Domicile = "domicile";
    public const string Industry = "industry";
    public const string Company = "company";
    public const string Exchange = "exchange";
}

/// <summary>Another name for a security, such as a former ticker, in rows dated within the period (inclusive).</summary>
public sealed record AliasRow(string Id, string Alias, DateOnly? From, DateOnly? To, Origin Origin);

/// <param name="FreeFloat">0…1; null to derive it from the holdings.</param>
public sealed record SharesRow(DateOnly Date, string Id, double Shares, double? FreeFloat, Origin Origin);

public enum HolderType
{
    Company,
    Government,
    Private,
    Restricted,
    Fund,
    Pension,
    Employee,
    Treasury,
    ForeignLimit,
}

public sealed record HoldingRow(
    DateOnly Date,
    string Id,
    string Holder,
    HolderType Type,
    double Percent,
    bool OnBoard,
    string? Concert,
    Origin Origin
);

/// <summary>Units per euro.</summary>
public sealed record RateRow(
    DateOnly Date,
    string Currency,
    double? Rate,
    double? Forward,
    double? Reference,
    Origin Origin
);

public sealed record ActionRow(DateOnly Date, string Id, ActionType Type, Origin Origin)
{
    public double? Amount { get; init; }

    /// <summary>Of the amount and the price; null for the security's on the event's date.</summary>
    public string? Currency { get; init; }

    public double? New { get; init; }

    public double? Old { get; init; }

    public double? Price { get; init; }

    public double? Percent { get; init; }

    public string? OtherId { get; init; }

    public bool Fungible { get; init; } = true;

    public DateOnly? Announced { get; init; }

    /// <summary>A bid's outcome was published only after the close of its date.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AfterClose { get; init; }

    /// <summary>
    /// Withdraws the events of this security, date and type that have the terms which this row gives.
    /// </summary>
    public bool Cancelled { get; init; }
}

/// <param name="Values">A field that is left out keeps its earlier value; a missing value withdraws it.</param>
public sealed record ResearchRow(DateOnly Date, string Id, IReadOnlyDictionary<string, Value> Values, Origin Origin);

/// <param name="To">Inclusive.</param>
public sealed record MemberRow(string Index, string Id, DateOnly From, DateOnly? To, Origin Origin);

/// <param name="Rate">Percent.</param>
public sealed record WithholdingRow(string Country, double Rate, DateOnly? From, Origin Origin);

/// <summary>A day on which an exchange is shut or, against its shipped calendar, trades.</summary>
public sealed record HolidayRow(string Exchange, DateOnly Date, bool IsOpen, Origin Origin);
