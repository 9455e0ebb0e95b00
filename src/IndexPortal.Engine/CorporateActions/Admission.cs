using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>Who may be in the index after a share bid or a spin-off. Without a setting, nobody.</summary>
internal sealed class Admission
{
    private readonly string? index;
    private readonly string? universe;
    private readonly bool constituents;

    public Admission(Setting? setting, ReviewRules mainReview)
    {
        index = setting?.Find("member_of")?.Text();
        constituents = setting?.Find("constituents")?.Flag() ?? false;
        if (setting?.Find("universe") is { } named)
        {
            universe = mainReview.Universes.Contains(named.Text())
                ? named.Text()
                : throw named.Error($"the first review has no 'universe' step named '{named.Text()}'.{Words.Suggestion(named.Text(), mainReview.Universes)}");
        }
    }

    /// <summary>Who is admitted, in words; null if nobody is.</summary>
    public string? Terms => string.Join(" or ", new[] { constituents ? "a constituent" : null, index is null ? null : $"a member of {index}", universe is null ? null : $"in the {universe}" }.OfType<string>())
        is { Length: > 0 } terms ? terms : null;

    /// <summary>Why the security is not admitted on that day's close, or null if it is.</summary>
    public string? Objection(Security security, DateOnly date, Basket basket, Quotes quotes)
    {
        if ((constituents && basket.Contains(security)) || (index is not null && quotes.Market.IsMember(security, index, date)))
        {
            return null;
        }

        if (universe is not null)
        {
            return new Reviewer(quotes).ExclusionFrom(universe, security, date, basket) is { } exclusion ? $"{exclusion.Reason} ({exclusion.Rule})" : null;
        }

        return index is null ? "the rule book admits nobody between reviews" : $"it is not a member of {index} on {date.Iso()}";
    }
}
