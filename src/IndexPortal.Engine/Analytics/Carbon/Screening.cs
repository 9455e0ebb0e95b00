using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>
/// Which companies one review put out by a screen, as opposed to not picking them. It is read from the review's
/// record, so later data does not change it. The screens are the steps <c>screen</c> and <c>drop_worst</c>, and an
/// exception that excludes a company.
/// </summary>
/// <param name="IsFull">False for a review that starts from the constituents, and so judges nobody else.</param>
/// <param name="Failed">The ids of the companies that failed a screen.</param>
public sealed record Screening(bool IsFull, IReadOnlySet<string> Failed)
{
    /// <param name="rules">The version of the rule book that the review followed.</param>
    /// <param name="selection">The record of its selection.</param>
    public static Screening Of(RuleBook rules, ReviewReport selection)
    {
        var steps = rules.Review(selection.Dates.Kind).Selection;
        var failed = selection.Decisions.Where(decision => IsFailure(decision, steps)).Select(decision => decision.Id);
        return new Screening(IsFull: !steps.OfType<ConstituentsStep>().Any(), failed.ToHashSet());
    }

    /// <summary>Who stands screened out after some reviews. Null if none of them was a full one.</summary>
    /// <param name="latestFirst">It is read only as far as the first full review.</param>
    public static IReadOnlySet<string>? ScreenedOut(IEnumerable<Screening> latestFirst)
    {
        var ids = new HashSet<string>();
        foreach (var screening in latestFirst)
        {
            ids.UnionWith(screening.Failed);
            if (screening.IsFull)
            {
                return ids;
            }
        }

        return null;
    }

    /// <summary>
    /// A decision names its section and not its step, and a section can have steps of several kinds. Its grounds tell
    /// them apart: a screen tests a field without ranking, and only <c>drop_worst</c> ranks in order to exclude.
    /// </summary>
    private static bool IsFailure(Decision decision, IReadOnlyList<SelectionStep> steps)
    {
        if (decision.Outcome != Outcome.Excluded)
        {
            return false;
        }

        if (decision.Field is null)
        {
            return decision.Reason.StartsWith("excluded by ", StringComparison.Ordinal);
        }

        var ofSection = steps.Where(step => step.Section == decision.Rule);
        var isByRank = decision.Threshold?.StartsWith("rank ", StringComparison.Ordinal) == true;
        return isByRank
            ? ofSection.OfType<DropWorstStep>().Any()
                && decision.Reason.Contains("%) are excluded", StringComparison.Ordinal)
            : ofSection.OfType<ScreenStep>().Any();
    }
}
