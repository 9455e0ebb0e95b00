namespace IndexPortal.Engine.Analytics.Drafts;

/// <summary>Where a step stands in a rule book.</summary>
/// <param name="Review">The review's key.</param>
/// <param name="Part">"selection" or "weighting".</param>
/// <param name="Index">Its place in that list, from 0.</param>
public sealed record StepPlace(string Review, string Part, int Index)
{
    public const string Selection = "selection";
    public const string Weighting = "weighting";
}

/// <summary>One rule of a draft in the methodology page's words, or else why it cannot be read.</summary>
/// <param name="Lines">The rule's sentence, and then any details. Empty if it has a mistake.</param>
public sealed record RuleWords(IReadOnlyList<string> Lines, string? Mistake = null)
{
    /// <summary>Reads a rule, and turns a refusal into its mistake.</summary>
    internal static RuleWords Of(Func<IEnumerable<string>> read)
    {
        try
        {
            return new RuleWords([.. read()]);
        }
        catch (RefusalException refusal)
        {
            return new RuleWords([], refusal.Message);
        }
    }
}
