using System.Globalization;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>An order of merit: by a number, or by a list of ratings.</summary>
internal sealed class Ranking
{
    private readonly List<string>? ratings;
    private readonly bool lowestFirst;

    public Ranking(Setting setting, FieldBook fields)
    {
        Field = fields.Named(setting["by"].Text());
        var order = setting.Find("order");
        ratings = order?.Items().Count > 1 ? [.. order.Texts()] : null;
        lowestFirst =
            ratings is not null
            || order?.Items() is [var direction] && direction.Choice<Direction>() == Direction.LowestFirst;
    }

    private enum Direction
    {
        HighestFirst,
        LowestFirst,
    }

    public Field Field { get; }

    public override string ToString() =>
        ratings is not null
            ? $"{Field.Label} ({string.Join(", then ", ratings)})"
            : $"{(lowestFirst ? "lowest" : "highest")} {Field.Label}";

    /// <summary>Best first, after any that an exception includes. A security without a value stops the review: its place would be a guess.</summary>
    public List<Security> Rank(IEnumerable<Security> securities, ReviewScope scope) =>
        scope.BreakTies(
            securities.OrderBy(security =>
                scope.RulingOn(RulingKind.Include, security) is null
                    ? (lowestFirst ? 1 : -1) * Score(security, scope)
                    : double.NegativeInfinity
            )
        );

    /// <summary>Such as "ESG score 31 ranks 33 of 35 in Energy; the bottom 8 are excluded".</summary>
    public Reason Place(
        Security security,
        ReviewScope scope,
        int index,
        int among,
        string rule,
        int lastPlace,
        string? group = null
    )
    {
        var value = scope.Value(Field, security);
        var text =
            $"{Field.Label} {Field.Show(value)} ranks {index + 1} of {among}{(group is null ? "" : $" in {group}")}; {rule}";
        return new Reason(text, Field, value, string.Create(CultureInfo.InvariantCulture, $"rank {lastPlace}"));
    }

    private double Score(Security security, ReviewScope scope)
    {
        if (ratings is null)
        {
            return Decimals.Clean(scope.Number(Field, security));
        }

        var rating = scope.Label(Field, security);
        return
            ratings.FindIndex(known => known.Equals(rating, StringComparison.OrdinalIgnoreCase)) is var place and >= 0
            ? place
            : throw scope.Refusal(
                $"{security.Id} has the {Field.Label} {rating}, which has no place in the order {string.Join(", ", ratings)}. Screen it out first."
            );
    }
}
