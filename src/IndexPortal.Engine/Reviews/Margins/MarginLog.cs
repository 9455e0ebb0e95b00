using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Selection;

namespace IndexPortal.Engine.Reviews.Margins;

/// <summary>
/// Notes how far each company is from each threshold while a selection runs. The steps report their own thresholds, so
/// a margin cannot disagree with a decision. A real review keeps no such log.
/// </summary>
internal sealed class MarginLog(Funnel funnel)
{
    private readonly List<(int Stage, Margin Margin)> entries = [];

    /// <summary>The margins in the order of the steps, once the last step has run.</summary>
    public IEnumerable<Margin> All() =>
        entries.Select(entry => entry.Margin with { Test = funnel.Stages[entry.Stage].Description });

    /// <summary>
    /// Notes a screen's test of a company. Only a test of a number that the company has leaves a margin.
    /// </summary>
    public void Screen(Security security, Condition condition)
    {
        var scope = funnel.Scope;
        if (condition is ThresholdCondition test && test.Holds(security, scope) is { } passes)
        {
            AddValue(security, test.Field, test.Threshold, passes, test.Explain(security, scope).Text);
        }
    }

    /// <summary>Notes a test of a company's free float market capitalisation against a least size.</summary>
    /// <param name="aim">What the size is needed for: "stay" or "enter".</param>
    public void Size(Security security, double least, string aim)
    {
        var field = BuiltInFields.Ffmc;
        var passes = !Decimals.Below(funnel.Scope.Number(field, security), least);
        AddValue(security, field, least, passes, $"it needs a {field.Label} of {field.Show(least)} to {aim}");
    }

    /// <summary>Notes a cut after a rank. A cut that lets the whole list through is near nobody.</summary>
    public void Cut(RankedList ranked, int lastRank) => Cut(ranked, lastRank, appliesTo: _ => true);

    /// <summary>Notes the two cuts of a ranking that favours constituents.</summary>
    public void Buffer(RankedList ranked, IReadOnlySet<Security> taken, int enterWithin, int stayWithin)
    {
        var current = funnel.Scope.Current;
        CutAsTaken(ranked, taken, stayWithin, appliesTo: current.Contains);
        CutAsTaken(ranked, taken, enterWithin, appliesTo: security => !current.Contains(security));
    }

    /// <summary>
    /// Notes the cut where it really fell. That is after the stated rank if places were left to fill, and before it if
    /// they ran out.
    /// </summary>
    private void CutAsTaken(RankedList ranked, IReadOnlySet<Security> taken, int stated, Predicate<Security> appliesTo)
    {
        var lastTakenRank = ranked.Securities.FindLastIndex(one => appliesTo(one) && taken.Contains(one)) + 1;
        var firstLeft = ranked.Securities.FindIndex(one => appliesTo(one) && !taken.Contains(one));
        var lastRank = Math.Max(stated, lastTakenRank);
        Cut(ranked, firstLeft < 0 ? lastRank : Math.Min(lastRank, firstLeft), appliesTo);
    }

    private void Cut(RankedList ranked, int lastRank, Predicate<Security> appliesTo)
    {
        if (lastRank >= ranked.Count)
        {
            return;
        }

        var firstBeyond = $"rank {lastRank + 1} has {ValueAt(ranked, lastRank)}";
        var lastWithin = lastRank == 0 ? "there is no place" : $"rank {lastRank} has {ValueAt(ranked, lastRank - 1)}";
        foreach (var (index, security) in ranked.Securities.Index().Where(entry => appliesTo(entry.Item)))
        {
            var passes = index < lastRank;
            var reason = ranked.Explain(index, passes ? firstBeyond : lastWithin, lastRank).Text;
            var rank = index + 1;
            Add(
                new Margin(security.Id, funnel.Scope.Section, Test: "", MarginKind.Rank, passes, rank, lastRank, reason)
            );
        }
    }

    private static string? ValueAt(RankedList ranked, int index)
    {
        var reason = ranked.Explain(index, rule: "", lastRank: 0);
        return reason.Field?.Show(reason.Value);
    }

    private void AddValue(Security security, Field field, double threshold, bool passes, string reason)
    {
        var scope = funnel.Scope;
        var value = scope.Number(field, security);
        var margin = new Margin(
            security.Id,
            scope.Section,
            Test: "",
            MarginKind.Value,
            passes,
            value,
            threshold,
            reason
        );
        Add(margin with { Unit = field.Unit });
    }

    /// <summary>
    /// The running step is not among the funnel's stages yet, so their count is the place it will have.
    /// </summary>
    private void Add(Margin margin) => entries.Add((funnel.Stages.Count, margin));
}
