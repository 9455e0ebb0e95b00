using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics.Drafts;

/// <summary>Tries the names in a draft's parent, which the draft's own review never reads.</summary>
public static class ParentTrial
{
    /// <param name="codes">The codes of the portal's series.</param>
    /// <exception cref="RefusalException">If it names a field, a series or levels that are not there.</exception>
    public static void Run(RuleBook draft, MarketData market, DateOnly day, IReadOnlyList<string> codes)
    {
        if (draft.Parent is not { } parent)
        {
            return;
        }

        var setting = draft.Root["parent"];
        if (parent.Kind == ParentKind.Series && !codes.Contains(parent.Name))
        {
            var suggestion = Words.Suggestion(parent.Name, codes);
            throw setting["series"].Error($"no index of this portal has the series {parent.Name}.{suggestion}");
        }

        if (parent.Delivered.FirstOrDefault(series => !market.Levels.ContainsKey(series.Name)) is { Name: var name })
        {
            var suggestion = Words.Suggestion(name, market.Levels.Keys.Order(StringComparer.Ordinal));
            throw setting["levels"]
                .Error($"no levels named '{name}' have been delivered. Deliver them, or correct the name.{suggestion}");
        }

        if (parent.Selection is { } selection && LackingField(parent.BookFor(draft), market, day) is { } cause)
        {
            throw selection.Error($"the parent cannot be calculated. {cause}");
        }
    }

    /// <summary>Other gaps in the parent's data are no mistake in the text, so they leave its preview be.</summary>
    private static string? LackingField(RuleBook parent, MarketData market, DateOnly day)
    {
        try
        {
            new IndexCalculator(parent, market).Launch(new Launch(day));
            return null;
        }
        catch (RefusalException refusal)
        {
            return refusal.Message.Contains(DataField.NeedsColumn, StringComparison.Ordinal) ? refusal.Message : null;
        }
    }
}
