using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// An order of merit, read from a step's keys <c>by</c> and <c>order</c>. It goes by a number, or by a list of ratings.
/// </summary>
internal sealed class Ranking
{
    /// <summary>The ratings, best first. Null for a ranking by a number.</summary>
    private readonly List<string>? ratings;

    private readonly bool isLowestFirst;

    public Ranking(StepSetting setting)
    {
        Field = setting.Field("by");
        if (setting.Find("order") is not { } order)
        {
            return;
        }

        var items = order.Items();
        if (items.Count > 1)
        {
            ratings = [.. order.Texts()];
        }
        else if (items.Count == 1)
        {
            isLowestFirst = items[0].Choice<Direction>() == Direction.LowestFirst;
        }
    }

    private enum Direction
    {
        HighestFirst,
        LowestFirst,
    }

    public Field Field { get; }

    /// <summary>The order in words, such as "highest ESG score" or "rating (A, then B)".</summary>
    public override string ToString()
    {
        if (ratings is not null)
        {
            return $"{Field.Label} ({string.Join(", then ", ratings)})";
        }

        return isLowestFirst ? $"lowest {Field.Label}" : $"highest {Field.Label}";
    }

    /// <summary>
    /// Puts securities in order, the best first. Any that an exception includes come before all others.
    /// </summary>
    /// <param name="group">The name of the group that they make up, if they are ranked within one.</param>
    /// <exception cref="RefusalException">If a security has no value, since its place would be a guess.</exception>
    public RankedList Rank(IEnumerable<Security> securities, ReviewScope scope, string? group = null)
    {
        var ordered = scope.BreakTies(securities.OrderBy(security => SortKey(security, scope)));
        return new RankedList(ordered, Field, scope, group);
    }

    /// <summary>A number that is lower for a better security.</summary>
    private double SortKey(Security security, ReviewScope scope)
    {
        if (scope.RulingOn(RulingKind.Include, security) is not null)
        {
            return double.NegativeInfinity;
        }

        if (ratings is not null)
        {
            return PlaceAmong(ratings, security, scope);
        }

        var number = Decimals.Clean(scope.Number(Field, security));
        return isLowestFirst ? number : -number;
    }

    private int PlaceAmong(List<string> order, Security security, ReviewScope scope)
    {
        var rating = scope.Label(Field, security);
        var place = order.FindIndex(known => known.Equals(rating, StringComparison.OrdinalIgnoreCase));
        if (place < 0)
        {
            throw scope.Refusal(
                $"{security.Id} has the {Field.Label} {rating}, which has no place in the order "
                    + $"{string.Join(", ", order)}. Screen it out first."
            );
        }

        return place;
    }
}
