using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// Refuses the settings that cannot work in an index that follows share counts. Most would be undone at the next open,
/// so the index would not be what its rule book says.
/// </summary>
internal static class FollowingConflicts
{
    /// <exception cref="RefusalException">With the first conflict.</exception>
    public static void Refuse(ActionPolicy policy, IReadOnlyList<ReviewRules> reviews)
    {
        if (policy.FollowedShares is not { } rule)
        {
            return;
        }

        RefuseEventSettings(policy, rule);
        foreach (var review in reviews)
        {
            RefuseOtherShares(review, rule);
            if (policy.FollowedIndex is { } followed)
            {
                RefuseMisspeltIndex(review, followed, policy);
                RefuseOwnChoices(review, followed, rule);
            }
        }
    }

    private static void RefuseEventSettings(ActionPolicy policy, FollowedSharesRule rule)
    {
        if (policy.FixedShares)
        {
            throw rule.Conflict("'fixed_shares'", "the shares cannot both stay and follow the counts");
        }

        if (policy.ShareUpdates is not null)
        {
            throw rule.Conflict("'share_updates'", "every change is applied already, and not only the large ones");
        }

        if (policy.Bids.Admission.Terms is not null)
        {
            throw rule.Conflict("'bid.admit'", "the buyer's own count brings in the shares that it pays with");
        }

        var testsSpinOffs =
            policy.SpinOffAdmission.Terms is not null || policy.TestsParent || policy.CommitteeDecidesSpinOffs;
        if (policy.FollowedIndex is not null && testsSpinOffs)
        {
            throw rule.Conflict("both 'follow_members_of' and a test under 'spin_off'", "membership decides who stays");
        }
    }

    private static void RefuseOtherShares(ReviewRules review, FollowedSharesRule rule)
    {
        if (!review.Weighting.OfType<ShareStep>().All(step => step is ListedSharesStep { UsesPricingDate: true }))
        {
            throw rule.Conflict(
                $"the shares that the review '{review.Kind}' sets",
                "the next open would replace them. It needs 'listed_shares', with both dates 'pricing'"
            );
        }
    }

    private static void RefuseMisspeltIndex(ReviewRules review, string followed, ActionPolicy policy)
    {
        var meant = review
            .Selection.OfType<MembersStep>()
            .Select(step => step.MeantBy(followed))
            .FirstOrDefault(name => name?.Equals(followed, StringComparison.OrdinalIgnoreCase) == false);
        if (meant is not null && policy.FollowedIndexSetting is { } setting)
        {
            throw setting.Error(
                $"'follow_members_of' is '{followed}', and the review '{review.Kind}' selects the members of "
                    + $"'{meant}'. Give both the same name."
            );
        }
    }

    /// <summary>A member that joins between reviews passes no screen, and has a capping factor of 1.</summary>
    private static void RefuseOwnChoices(ReviewRules review, string followed, FollowedSharesRule rule)
    {
        if (
            !review.Selection.All(step => step is ConstituentsStep || (step as MembersStep)?.IsOnlyOf(followed) == true)
        )
        {
            throw rule.Conflict(
                $"both 'follow_members_of' and the selection of the review '{review.Kind}'",
                $"the next open would bring back every member of {followed}. It may only select those members"
            );
        }

        if (!review.Weighting.All(step => step is ListedSharesStep or CapAtEffectiveStep))
        {
            throw rule.Conflict(
                $"both 'follow_members_of' and the weighting of the review '{review.Kind}'",
                "a joiner would have no weight by it. It may only have 'listed_shares' and 'cap_at_effective'"
            );
        }
    }
}
