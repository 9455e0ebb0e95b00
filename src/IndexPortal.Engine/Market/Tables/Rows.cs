namespace IndexPortal.Engine.Market.Tables;

/// <summary>
/// Another name for a security, such as a former ticker, in rows dated within the period (inclusive).
/// </summary>
public sealed record AliasRow(string Id, string Alias, DateOnly? From, DateOnly? To, Origin Origin);

/// <summary>A security's number of listed shares from a date on.</summary>
/// <param name="FreeFloat">A fraction from 0 to 1, or null to derive it from the holdings.</param>
public sealed record SharesRow(DateOnly Date, string Id, double Shares, double? FreeFloat, Origin Origin);

/// <summary>One holder's stake in a security on a date.</summary>
/// <param name="OnBoard">The holder has a seat on the board.</param>
/// <param name="Concert">A name that it shares with the holders with whom it acts in concert.</param>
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

/// <summary>A currency's spot, one-month forward and reference rates on a date, in units per euro.</summary>
public sealed record RateRow(
    DateOnly Date,
    string Currency,
    double? Rate,
    double? Forward,
    double? Reference,
    Origin Origin
);

/// <summary>A security's research values from a date on, by field.</summary>
/// <param name="Values">A field that is left out keeps its earlier value; a missing value withdraws it.</param>
public sealed record ResearchRow(DateOnly Date, string Id, IReadOnlyDictionary<string, Value> Values, Origin Origin);

/// <summary>A period in which a security is a member of another index.</summary>
/// <param name="To">Its last day, or null if it has no end.</param>
public sealed record MemberRow(string Index, string Id, DateOnly From, DateOnly? To, Origin Origin);

/// <summary>The tax that a country withholds on dividends.</summary>
/// <param name="Rate">The rate in percent.</param>
public sealed record WithholdingRow(string Country, double Rate, DateOnly? From, Origin Origin);

/// <summary>A day on which an exchange is shut or, against its shipped calendar, trades.</summary>
public sealed record HolidayRow(string Exchange, DateOnly Date, bool IsOpen, Origin Origin);

/// <summary>The close of an index that is calculated elsewhere, and that a rule book can name as its parent.</summary>
/// <param name="Name">What rule books call the series, in any letter case.</param>
public sealed record LevelRow(DateOnly Date, string Name, double Level, Origin Origin)
{
    /// <summary>The highest level that can be delivered.</summary>
    public const double Most = 1e12;
}

/// <summary>An interest rate on a date.</summary>
/// <param name="Name">What rule books call the rate, in any letter case.</param>
/// <param name="Percent">The rate in percent a year. It can be negative.</param>
public sealed record InterestRow(DateOnly Date, string Name, double Percent, Origin Origin)
{
    /// <summary>The lowest rate that can be delivered. One that is merely unlikely gets a finding.</summary>
    public const double LeastPercent = -100;

    /// <summary>The highest rate that can be delivered.</summary>
    public const double MostPercent = 1000;
}

/// <summary>The covariance of two factors in a risk model of a date. With one factor twice, it is a variance.</summary>
/// <param name="Covariance">In the vendor's unit, which the rule book that uses the model states.</param>
public sealed record CovarianceRow(
    DateOnly Date,
    string Model,
    string Factor,
    string OtherFactor,
    double Covariance,
    Origin Origin
);
