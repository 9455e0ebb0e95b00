namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>
/// Decides which of an index's carbon figures may be shown, and merges the parts of a split that may not be shown
/// alone. It remembers what it has allowed, so it must be asked in the order in which the figures come out.
/// </summary>
/// <param name="leastCompanies">The fewest companies that a figure may stem from. With 1, all is shown.</param>
internal sealed class ResearchGuard(int leastCompanies)
{
    /// <summary>After any average, each company's emissions stay unknown by this part of them.</summary>
    private const double DoubtAfterAverage = 0.01;

    /// <summary>A part must leave more, so that the parts do not use up the room for later averages.</summary>
    private const double DoubtAfterPart = 0.02;

    private readonly PublishedSums published = new();

    /// <summary>The average, rounded. Null if it has no company, or may not be shown.</summary>
    /// <param name="fromShown">The parts by which it differs from an average that is shown, if there is one.</param>
    public double? Average(EmissionSum average, IReadOnlyList<SplitPart>? fromShown = null)
    {
        var isAllowed =
            average.Terms.Count >= leastCompanies
            && AreBroadEnough(fromShown ?? [])
            && TryPublish(average, DoubtAfterAverage);
        return isAllowed ? Decimals.Round(average.Value, CarbonClose.Decimals) : null;
    }

    /// <summary>
    /// The steps between two averages that are shown. Those that may not be shown alone come last, as one step. That
    /// step is the remainder of the others, so it tells nothing that they do not.
    /// </summary>
    public List<CarbonStep> Steps(IReadOnlyList<SplitPart> parts)
    {
        var steps = new List<CarbonStep>();
        var merged = parts.ToList();
        foreach (var part in parts)
        {
            var remainder = merged.FindAll(other => other.Cause != part.Cause);
            if (AreBroadEnough([part]) && AreBroadEnough(remainder) && TryPublish(part.Sum, DoubtAfterPart))
            {
                steps.Add(new CarbonStep([part.Cause], part.Sum.Value));
                merged = remainder;
            }
        }

        if (merged.Count > 0)
        {
            steps.Add(new CarbonStep(merged.ConvertAll(part => part.Cause), merged.Sum(part => part.Sum.Value)));
        }

        return steps;
    }

    /// <summary>Whether the parts together stem from enough companies, or from none.</summary>
    private bool AreBroadEnough(IReadOnlyList<SplitPart> parts)
    {
        var companies = parts.SelectMany(part => part.Companies).Distinct().Take(leastCompanies).Count();
        return companies == 0 || companies == leastCompanies;
    }

    private bool TryPublish(EmissionSum sum, double leastDoubt) =>
        leastCompanies == 1 || published.TryPublish(sum, leastDoubt);
}
