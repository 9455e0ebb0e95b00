using System.Text.Json.Serialization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Exceptions;

public enum RulingKind
{
    /// <summary>The company passes every screen of one review and ranks first, so it takes one of the places.</summary>
    Include,

    /// <summary>The company stays in the universes of one review but is not chosen, so the next takes its place.</summary>
    Exclude,

    OverrideValue,

    /// <summary>Allows a late sign-off or, with dates, a move at short notice.</summary>
    WaiveNotice,

    /// <summary>A review goes ahead with too few companies, or above its carbon target.</summary>
    AcceptShortfall,

    CancelReview,

    /// <summary>A constituent leaves on this date at this price, whatever its own events say.</summary>
    RemovalTerms,

    BidTreatment,
    KeepSpinOff,

    /// <summary>A right that goes ex on this date is held until its first close, and no price is adjusted.</summary>
    HoldRight,

    /// <summary>From this date a suspended constituent stands at this price, until it has a close again.</summary>
    SuspendedPrice,
}

public enum BidTreatment
{
    Cash,
    Swap,
    Stay,
}

/// <summary>An approved exception to the rules, as an input to the engine.</summary>
/// <param name="Section">That it departs from, without the § sign.</param>
/// <param name="Expires">The last day on which it can apply.</param>
public sealed record Ruling(RulingKind Kind, string Section, string Reason, DateOnly Expires)
{
    /// <summary>What decisions and adjustments call it.</summary>
    public string Reference { get; init; } = "an exception";

    /// <summary>The <see cref="ReviewDates.Key"/> of the one review that it is for.</summary>
    public string? Review { get; init; }

    public string? Id { get; init; }

    /// <summary>The id under which a detached right is listed.</summary>
    public string? OtherId { get; init; }

    public string? Field { get; init; }

    public Value Value { get; init; }

    /// <summary>The first day on which the security is out, the right is held or the price stands.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>In the security's currency; null for its last close.</summary>
    public double? Price { get; init; }

    public BidTreatment? Treatment { get; init; }

    public ReviewDates? Dates { get; init; }

    [JsonIgnore]
    public bool IsForReview => Kind < RulingKind.RemovalTerms;

    [JsonIgnore]
    public bool NamesSecurity =>
        Kind is not (RulingKind.WaiveNotice or RulingKind.AcceptShortfall or RulingKind.CancelReview);

    [JsonIgnore]
    public bool ChangesResult => Kind != RulingKind.WaiveNotice;

    internal string Rule => $"§{Section}";

    /// <summary>
    /// False if it has no bearing on that day or a later one. A price that was set stands past its expiry.
    /// </summary>
    public bool CanMatterFrom(DateOnly? day) => day is null || Expires >= day || Kind == RulingKind.SuspendedPrice;

    /// <summary>What it does, to follow "asks to".</summary>
    public string Describe()
    {
        var terms =
            (Date is { } date ? $" from {date.Iso()}" : "") + (Price is { } price ? $" at {price.Plain()}" : "");
        return Kind switch
        {
            RulingKind.Include => $"include {Id}",
            RulingKind.Exclude => $"exclude {Id}",
            RulingKind.OverrideValue => $"take {Value} as the {Field} of {Id}",
            RulingKind.WaiveNotice => Dates is null
                ? "allow a late sign-off"
                : $"move the review at short notice, to {Dates}",
            RulingKind.AcceptShortfall => "accept a review that falls short of its rules",
            RulingKind.CancelReview => "cancel the review",
            RulingKind.RemovalTerms => $"remove {Id}{terms}",
            RulingKind.KeepSpinOff => $"keep the spun-off company {Id}",
            RulingKind.HoldRight => $"hold the right of {Id}, listed as {OtherId}, for a day{terms}",
            RulingKind.SuspendedPrice => $"value the suspended {Id}{terms}",
            _ => Treatment switch
            {
                BidTreatment.Stay => $"keep {Id} despite its bid, until {Expires.Iso()}",
                BidTreatment.Swap => $"swap {Id} for its buyer{terms}",
                _ => $"treat the bid for {Id} as one in cash{terms}",
            },
        };
    }
}

/// <summary>What people have decided about an index, beside its rule book.</summary>
/// <param name="Reviews">Each replaces the scheduled review with its key, or is an extraordinary one.</param>
public sealed record Directions(IReadOnlyList<Ruling> Rulings, IReadOnlyList<ReviewDates> Reviews)
{
    public static Directions None { get; } = new([], []);

    internal List<Ruling> For(ReviewDates review) =>
        Rulings.Count > 0 && review.Key is var key ? [.. Rulings.Where(ruling => ruling.Review == key)] : [];

    internal Ruling? For(RulingKind kind, Security security, DateOnly day) =>
        ReferenceEquals(this, None) ? null : Last(kind, security, day);

    /// <summary>
    /// The latest price that an exception has set for a suspended share after its last close, by a date.
    /// </summary>
    internal Dated<double>? PriceSetFor(Security security, DateOnly lastClose, DateOnly date)
    {
        Dated<double>? latest = null;
        for (var index = 0; index < Rulings.Count; index++)
        {
            if (
                Rulings[index] is { Kind: RulingKind.SuspendedPrice, Date: { } from, Price: { } price } ruling
                && ruling.Id == security.Id
                && from > lastClose
                && from <= date
                && (latest is null || from >= latest.Value.Date)
                && security.SuspensionOn(from) is not null
            )
            {
                latest = new Dated<double>(from, price);
            }
        }

        return latest;
    }

    private Ruling? Last(RulingKind kind, Security security, DateOnly day)
    {
        for (var index = Rulings.Count - 1; index >= 0; index--)
        {
            if (
                Rulings[index] is var ruling
                && ruling.Kind == kind
                && ruling.Id == security.Id
                && day <= ruling.Expires
            )
            {
                return ruling;
            }
        }

        return null;
    }
}
