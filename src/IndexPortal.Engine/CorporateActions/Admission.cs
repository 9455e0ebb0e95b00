using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>Says who may be in the index after a share bid or a spin-off. Without a setting, nobody may.</summary>
internal sealed class Admission
{
    /// <summary>Another index whose members are admitted.</summary>
    private readonly string? index;

    /// <summary>A universe of the main review. A security that would reach it is admitted.</summary>
    private readonly string? universe;

    private readonly bool admitsConstituents;

    /// <summary>The steps on the way to the universe that ask for membership of a parent index.</summary>
    private readonly List<MembersStep> memberships = [];

    public Admission(Setting? setting, ReviewRules mainReview)
    {
        index = setting?.Find("member_of")?.Text();
        admitsConstituents = setting?.Find("constituents")?.Flag() ?? false;
        if (setting?.Find("universe") is not { } named)
        {
            return;
        }

        universe = named.Text();
        if (!mainReview.Universes.Contains(universe))
        {
            var suggestion = Words.Suggestion(universe, mainReview.Universes);
            throw named.Error($"the first review has no 'universe' step named '{universe}'.{suggestion}");
        }

        var stepsBefore = mainReview.Selection.TakeWhile(step => (step as UniverseStep)?.Name != universe);
        memberships.AddRange(stepsBefore.OfType<MembersStep>());
    }

    /// <summary>Who is admitted, in words; null if nobody is.</summary>
    public string? Terms
    {
        get
        {
            string?[] ways =
            [
                admitsConstituents ? "a constituent" : null,
                index is null ? null : $"a member of {index}",
                universe is null ? null : $"in the {universe}",
            ];
            var terms = string.Join(" or ", ways.OfType<string>());
            return terms.Length > 0 ? terms : null;
        }
    }

    /// <summary>Why the security is not admitted on that day's close, or null if it is.</summary>
    public string? Objection(Security security, DateOnly date, Basket basket, Quotes quotes)
    {
        if (IsAdmittedOutright(security, date, basket, quotes))
        {
            return null;
        }

        if (universe is not null)
        {
            var exclusion = new Reviewer(quotes).ExclusionFrom(universe, security, date, basket);
            return exclusion is null ? null : $"{exclusion.Reason} ({exclusion.Rule})";
        }

        return index is null
            ? "the rule book admits nobody between reviews"
            : $"it is not a member of {index} on {date.Iso()}";
    }

    /// <summary>True if the memberships of that day alone rule the security out, whatever its close will be.</summary>
    public bool IsOutsideParents(Security security, DateOnly date, Basket basket, Quotes quotes) =>
        !IsAdmittedOutright(security, date, basket, quotes)
        && (universe is null || memberships.Exists(step => !step.Admits(security, date, quotes.Market)));

    /// <summary>True if admission is by a universe, and the security does not reach it on that day's close.</summary>
    public bool FailsUniverse(Security security, DateOnly date, Basket basket, Quotes quotes) =>
        universe is not null && Objection(security, date, basket, quotes) is not null;

    private bool IsAdmittedOutright(Security security, DateOnly date, Basket basket, Quotes quotes) =>
        (admitsConstituents && basket.Contains(security))
        || (index is not null && quotes.Market.IsMember(security, index, date));
}
