using System.Collections.Concurrent;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Operations.Publication;

/// <summary>
/// Tells what in a rule book file is ours from what is its owner's. A stored file never changes, so one from an
/// earlier release may not say. The shipped file of the same index, owner and version of the text then does.
/// </summary>
public static class Provenance
{
    private static readonly ConcurrentDictionary<string, RuleBook> Shipped = new();

    /// <summary>Whether the series' code is ours, because the owner's text gives it none.</summary>
    public static bool IsOwnCode(RuleBook rules, SeriesRules series) =>
        series.IsOwnCode || SameText(rules).Series.Any(shipped => shipped.Code == series.Code && shipped.IsOwnCode);

    /// <summary>The policy on corrections, in words.</summary>
    public static string Corrections(RuleBook rules) => rules.Corrections.Describe(SameText(rules).Corrections);

    /// <summary>Who supervises the index; null if neither file says.</summary>
    public static Governance? Governance(RuleBook rules) => rules.Governance ?? SameText(rules).Governance;

    /// <summary>What the index is shown against; null if neither file says.</summary>
    public static ParentRules? Parent(RuleBook rules) => rules.Parent ?? SameText(rules).Parent;

    /// <summary>The shipped rule book for the same text or, if there is none, the given one.</summary>
    private static RuleBook SameText(RuleBook rules)
    {
        if (!RuleBookFile.ShippedIds.Contains(rules.Id))
        {
            return rules;
        }

        var shipped = Shipped.GetOrAdd(rules.Id, id => RuleBookFile.Load(id).Read());
        return shipped.Owner == rules.Owner && shipped.Version == rules.Version ? shipped : rules;
    }
}
