using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Announcements;

namespace IndexPortal.Operations.Reviews;

/// <summary>The paragraphs of a review's notices that say who is in, and with which figures.</summary>
/// <param name="nameOf">A company's name, from its id.</param>
internal sealed class ReviewWording(
    RuleBook rules,
    Review review,
    AnnouncedComposition composition,
    Func<string, string> nameOf
)
{
    private readonly HashSet<string> coming = [.. composition.Coming.Select(held => held.Id)];

    /// <param name="selected">The ids that the review itself came out with.</param>
    public IEnumerable<string> Members(IEnumerable<string> selected)
    {
        var count = Words.Count(coming.Count, "constituent");
        yield return $"After the close of {Announcer.Day(review.Dates.Effective)} the index will have {count}.";
        yield return $"Added: {Names(coming.Except(composition.Current))}";
        yield return $"Removed: {Names(composition.Current.Except(coming))}";
        if (selected.Except(coming).ToList() is { Count: > 0 } gone)
        {
            yield return $"Selected, but out by then through an event since the cut-off: {Names(gone)}";
        }
    }

    /// <summary>Companies with the same figure are listed together, the highest figure first.</summary>
    public IEnumerable<string> PreliminaryFreeFloats()
    {
        yield return "The preliminary free float factors are as follows.";
        var groups = composition
            .Coming.OrderByDescending(held => held.FreeFloat)
            .GroupBy(held => FreeFloats.Show(rules, held.FreeFloat), held => held.Id);
        foreach (var same in groups)
        {
            yield return $"{same.Key}: {Names(same)}";
        }
    }

    /// <summary>A paragraph that ends in an address on this site is shown as a link.</summary>
    public IEnumerable<string> Factors()
    {
        yield return $"Shares and factors were fixed on the closes of {Announcer.Day(review.Dates.Pricing)}, "
            + "and follow each corporate action until they take effect.";
        var path = $"indices/{rules.Series[0].Code}/reviews/{review.Dates.Effective.Iso()}";
        yield return $"Shares, free floats and capping factors: /{path}#factors";
        yield return $"The same as a CSV file: /api/v1/{path}/composition.csv";
    }

    /// <summary>With the full stop that ends the sentence, which a name such as "Acme Co." already has.</summary>
    private string Names(IEnumerable<string> ids)
    {
        var names = ids.Select(nameOf).Order(StringComparer.Ordinal).DefaultIfEmpty("none");
        return $"{string.Join(", ", names).TrimEnd('.')}.";
    }
}
