using System.Text.Json.Serialization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Exceptions;

/// <summary>An approved exception to the rules, as an input to the engine.</summary>
/// <param name="Section">The section of the rule book that it departs from, without the § sign.</param>
/// <param name="Expires">The last day on which it can apply.</param>
public sealed record Ruling(RulingKind Kind, string Section, string Reason, DateOnly Expires)
{
    /// <summary>What decisions and adjustments call it.</summary>
    public string Reference { get; init; } = "an exception";

    /// <summary>The <see cref="ReviewDates.Key"/> of the one review that it is for.</summary>
    public string? Review { get; init; }

    /// <summary>The id of the security that it is about.</summary>
    public string? Id { get; init; }

    /// <summary>The id under which a detached right is listed.</summary>
    public string? OtherId { get; init; }

    /// <summary>The field whose value is overridden.</summary>
    public string? Field { get; init; }

    /// <summary>The value that the field is given.</summary>
    public Value Value { get; init; }

    /// <summary>The first day on which the security is out, the right is held or the price stands.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The price that it sets, in the security's currency. Null means the last close.</summary>
    public double? Price { get; init; }

    public BidTreatment? Treatment { get; init; }

    /// <summary>The dates to which a review is moved at short notice.</summary>
    public ReviewDates? Dates { get; init; }

    [JsonIgnore]
    public bool IsForReview => Kind < RulingKind.RemovalTerms;

    [JsonIgnore]
    public bool NamesSecurity =>
        Kind is not (RulingKind.WaiveNotice or RulingKind.AcceptShortfall or RulingKind.CancelReview);

    [JsonIgnore]
    public bool ChangesResult => Kind != RulingKind.WaiveNotice;

    /// <summary>The section as it is cited, such as "§5.3".</summary>
    internal string Rule => $"§{Section}";

    /// <summary>
    /// True if it can have a bearing on that day or a later one. A price that was set for a suspended share stands past
    /// the exception's expiry.
    /// </summary>
    public bool CanMatterFrom(DateOnly? day) => day is null || Expires >= day || Kind == RulingKind.SuspendedPrice;

    /// <summary>Says what it does, in words that can follow "asks to".</summary>
    public string Describe() =>
        Kind switch
        {
            RulingKind.Include => $"include {Id}",
            RulingKind.Exclude => $"exclude {Id}",
            RulingKind.OverrideValue => $"take {Value} as the {Field} of {Id}",
            RulingKind.WaiveNotice when Dates is null => "allow a late sign-off",
            RulingKind.WaiveNotice => $"move the review at short notice, to {Dates}",
            RulingKind.AcceptShortfall => "accept a review that falls short of its rules",
            RulingKind.CancelReview => "cancel the review",
            RulingKind.RemovalTerms => $"remove {Id}{DescribeTerms()}",
            RulingKind.KeepSpinOff => $"keep the spun-off company {Id}",
            RulingKind.HoldRight => $"hold the right of {Id}, listed as {OtherId}, for a day{DescribeTerms()}",
            RulingKind.SuspendedPrice => $"value the suspended {Id}{DescribeTerms()}",
            _ => DescribeBidTreatment(),
        };

    private string DescribeBidTreatment() =>
        Treatment switch
        {
            BidTreatment.Stay => $"keep {Id} despite its bid, until {Expires.Iso()}",
            BidTreatment.Swap => $"swap {Id} for its buyer{DescribeTerms()}",
            _ => $"treat the bid for {Id} as one in cash{DescribeTerms()}",
        };

    private string DescribeTerms()
    {
        var fromDate = Date is { } date ? $" from {date.Iso()}" : "";
        var atPrice = Price is { } price ? $" at {price.Plain()}" : "";
        return fromDate + atPrice;
    }
}
