using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Exceptions;

/// <summary>What people have decided about an index, beside its rule book.</summary>
/// <param name="Rulings">The approved exceptions.</param>
/// <param name="Reviews">Each replaces the scheduled review with its key, or is an extraordinary one.</param>
public sealed record Directions(IReadOnlyList<Ruling> Rulings, IReadOnlyList<ReviewDates> Reviews)
{
    public static Directions None { get; } = new([], []);

    /// <summary>The exceptions for one review.</summary>
    internal List<Ruling> For(ReviewDates review)
    {
        if (Rulings.Count == 0)
        {
            return [];
        }

        var key = review.Key;
        return [.. Rulings.Where(ruling => ruling.Review == key)];
    }

    /// <summary>
    /// The last exception of that kind for the security that has not expired before the day, or null.
    /// </summary>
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
            var ruling = Rulings[index];
            var setsItsPrice = ruling.Kind == RulingKind.SuspendedPrice && ruling.Id == security.Id;
            if (!setsItsPrice || ruling.Date is not { } from || ruling.Price is not { } price)
            {
                continue;
            }

            var isInPeriod = from > lastClose && from <= date;
            var isLatest = latest is null || from >= latest.Value.Date;
            if (isInPeriod && isLatest && security.SuspensionOn(from) is not null)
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
            var ruling = Rulings[index];
            if (ruling.Kind == kind && ruling.Id == security.Id && day <= ruling.Expires)
            {
                return ruling;
            }
        }

        return null;
    }
}
