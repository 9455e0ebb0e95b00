using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Announcements;

namespace IndexPortal.Operations.Reviews;

/// <summary>The paragraphs of a review's notices that say who is in, and with which figures and limits.</summary>
internal sealed class ReviewWording(RuleBook rules, Review review, AnnouncedComposition composition, MarketData market)
{
    private readonly HashSet<string> coming = [.. composition.Coming.Select(held => held.Id)];

    /// <summary>Says which limits of an optimisation gave way and how far, or that no soft one did.</summary>
    public static IEnumerable<string> Limits(OptimisationReport? optimisation)
    {
        var limits = optimisation?.Limits ?? [];
        var gaveWay = limits.Where(limit => limit.GivingWay() is not null).ToList();
        if (gaveWay.Count == 0 && limits.Any(limit => limit.IsSoft))
        {
            return ["No limit gave way."];
        }

        return gaveWay.Select(limit => $"The limit '{limit.Name}' ({limit.Rule}) {limit.GivingWay()}.");
    }

    /// <summary>Says how many constituents there will be, and who is added and removed.</summary>
    /// <param name="selected">The ids that the review itself came out with.</param>
    public IEnumerable<string> Members(IEnumerable<string> selected)
    {
        var count = Words.Count(coming.Count, "constituent");
        yield return $"After the close of {Announcer.Day(review.Dates.Effective)} the index will have {count}.";
        yield return $"Added: {Names(coming.Except(composition.Current))}";
        yield return $"Removed: {Names(composition.Current.Except(coming))}";
        var gone = selected.Except(coming).ToList();
        if (gone.Count > 0)
        {
            yield return $"Selected, but out by then through an event since the cut-off: {Names(gone)}";
        }
    }

    /// <summary>Lists the free floats, the highest first. Companies with the same figure stand together.</summary>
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

    /// <summary>
    /// Says where the shares and factors are. A paragraph that ends in an address on this site is shown as a link.
    /// </summary>
    public IEnumerable<string> Factors()
    {
        yield return $"Shares and factors were fixed on the closes of {Announcer.Day(review.Dates.Pricing)}, "
            + "and follow each corporate action until they take effect.";
        var path = $"indices/{rules.Series[0].Code}/reviews/{review.Dates.Effective.Iso()}";
        yield return $"Shares, free floats and capping factors: /{path}#factors";
        yield return $"The same as a CSV file: /api/v1/{path}/composition.csv";
    }

    /// <summary>Says, in the notice of a selection, when its shares and factors will be announced.</summary>
    public string WhenFactorsFollow(DateOnly today)
    {
        var due = review.Dates.CompositionAnnouncement;
        var isLate = !review.IsBackTested && due < today;
        var when = isLate ? "in the next notice" : $"on {Announcer.Day(due)}";
        return $"Shares and factors follow {when}.";
    }

    private string NameOf(string id) => market.Find(id)?.NameOn(composition.Closed) ?? id;

    /// <summary>
    /// Lists names in order and ends the sentence. A name such as "Acme Co." brings its own full stop.
    /// </summary>
    private string Names(IEnumerable<string> ids)
    {
        var names = ids.Select(NameOf).Order(StringComparer.Ordinal).DefaultIfEmpty("none");
        return $"{string.Join(", ", names).TrimEnd('.')}.";
    }
}
