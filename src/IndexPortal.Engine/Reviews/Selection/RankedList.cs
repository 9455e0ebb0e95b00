using System.Globalization;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Securities in the order of a <see cref="Ranking"/>, which can say in words where each one stands.</summary>
/// <param name="rankedBy">The field that they are ranked by.</param>
/// <param name="group">The name of the group that they make up, if they are ranked within one.</param>
internal sealed class RankedList(List<Security> securities, Field rankedBy, ReviewScope scope, string? group)
{
    /// <summary>The securities, the best first.</summary>
    public List<Security> Securities => securities;

    public int Count => securities.Count;

    /// <summary>Gives a reason such as "ESG score 31 ranks 33 of 35 in Energy; the last 8 are excluded".</summary>
    /// <param name="index">The security's place in the list, from 0.</param>
    /// <param name="rule">The words after the semicolon.</param>
    /// <param name="lastRank">The last rank that passes, from 1. The decision records it as its threshold.</param>
    public Reason Explain(int index, string rule, int lastRank)
    {
        var value = scope.Value(rankedBy, securities[index]);
        var inGroup = group is null ? "" : $" in {group}";
        var text = $"{rankedBy.Label} {rankedBy.Show(value)} ranks {index + 1} of {Count}{inGroup}; {rule}";
        var threshold = string.Create(CultureInfo.InvariantCulture, $"rank {lastRank}");
        return new Reason(text, rankedBy, value, threshold);
    }

    /// <summary>Puts off <see cref="Explain"/> until the reason is shown, for <see cref="Funnel.Keep"/>.</summary>
    public Func<Security, Reason> ExplainLater(int index, string rule, int lastRank) =>
        _ => Explain(index, rule, lastRank);

    /// <summary>
    /// Keeps the first so many in the funnel and passes over the others, each with its rank as the reason.
    /// </summary>
    public void KeepFirst(int count, string rule, Funnel funnel)
    {
        funnel.Margins?.Cut(this, count);
        foreach (var (index, security) in securities.Index())
        {
            var reason = Explain(index, rule, count);
            if (index < count)
            {
                funnel.Keep(security, _ => reason);
            }
            else
            {
                funnel.PassOver(security, reason);
            }
        }
    }

    /// <summary>The same list without some securities. The others move up.</summary>
    public RankedList Without(IReadOnlySet<Security> leftOut) =>
        new(securities.FindAll(security => !leftOut.Contains(security)), rankedBy, scope, group);

    /// <summary>Divides the list into the groups of a field. The group with the best security comes first.</summary>
    public IEnumerable<RankedList> Within(Field groupField) =>
        securities
            .GroupBy(security => scope.Group(groupField, security))
            .Select(peers => new RankedList([.. peers], rankedBy, scope, peers.Key));
}
