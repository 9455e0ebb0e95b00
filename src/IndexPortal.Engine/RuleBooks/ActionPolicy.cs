using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>How one rule book treats each kind of event.</summary>
internal sealed class ActionPolicy
{
    private readonly Dictionary<ActionType, string> sections;

    public ActionPolicy(Setting setting, ReviewRules mainReview)
    {
        var fallback = setting.Section();
        sections = Enum.GetValues<ActionType>()
            .ToDictionary(
                type => type,
                type => Of(type) is { } own && own.Find("section") is not null ? own.Section() : fallback
            );
        FixedShares = setting.Find("fixed_shares")?.Flag() ?? false;
        ScripIsBonus = Of(ActionType.Scrip)?.Find("treat_as")?.Choice<ScripTreatment>() == ScripTreatment.Bonus;

        var rights = Of(ActionType.Rights);
        RightsAddShares = !FixedShares && (rights?.Find("add_shares")?.Flag() ?? false);
        RightsBelowRatio = rights?.Find("only_below_ratio")?.Number(0, 1000);
        RightsOnlyFungible = rights?.Find("only_fungible")?.Flag() ?? false;
        TenderPremium = Of(ActionType.Tender)?.Find("above_premium")?.Number(0, 1);

        var spinOff = Of(ActionType.SpinOff);
        SpinOffAdmission = new Admission(spinOff?.Find("admit"), mainReview);
        TestsParent = spinOff?.Find("test_parent")?.Flag() ?? false;
        CommitteeDecidesSpinOffs = spinOff?.Find("committee_decides")?.Flag() ?? false;
        SuspendedLeaveAtZero = Of(ActionType.Removal)?.Find("suspended_at_zero")?.Flag() ?? false;
        SuspensionDeadline = Of(ActionType.Suspension)?.Find("decide_within") is { } deadline
            ? Period.Read(deadline)
            : null;
        Bids = new BidRule(Of(ActionType.Bid), mainReview);
        RatingExit = setting.Find("rating_exit") is { } rating ? new RatingExit(rating) : null;
        ShareUpdates = setting.Find("share_updates") is { } updates ? new ShareUpdateRule(updates) : null;
        FollowedIndex = setting.Find("follow_members_of")?.Text();
        Section = fallback;

        Setting? Of(ActionType type) => setting.Find(type.Name());
    }

    private enum ScripTreatment
    {
        Dividend,
        Bonus,
    }

    public string Section { get; }

    /// <summary>A price-weighted index: no event changes the shares held, so a split changes the divisor.</summary>
    public bool FixedShares { get; }

    public bool ScripIsBonus { get; }

    public bool RightsAddShares { get; }

    /// <summary>Exclusive.</summary>
    public double? RightsBelowRatio { get; }

    public bool RightsOnlyFungible { get; }

    /// <summary>Exclusive. Null if the index never adjusts for a tender.</summary>
    public double? TenderPremium { get; }

    public Admission SpinOffAdmission { get; }

    public bool TestsParent { get; }

    /// <summary>The supervisor is asked, for each spin-off, whether the new company stays.</summary>
    public bool CommitteeDecidesSpinOffs { get; }

    public bool SuspendedLeaveAtZero { get; }

    public Period? SuspensionDeadline { get; }

    public BidRule Bids { get; }

    public RatingExit? RatingExit { get; }

    public ShareUpdateRule? ShareUpdates { get; }

    /// <summary>An index whose members join and leave this one on their own dates, with one share each.</summary>
    public string? FollowedIndex { get; }

    /// <summary>True if the index takes the new shares of that rights issue.</summary>
    public bool TakesUp(CorporateAction rights) =>
        RightsAddShares
        && (rights.Terms.Fungible || !RightsOnlyFungible)
        && (RightsBelowRatio is not { } limit || Decimals.Below(rights.Ratio, limit));

    public string SectionOf(ActionType type) => sections[type];
}

/// <summary>A rating that takes a constituent out between reviews.</summary>
internal sealed class RatingExit(Setting setting)
{
    public string Section { get; } = setting.Section();

    public string Field { get; } = setting["field"].Text();

    public string Rating { get; } = setting["is"].Text();

    /// <summary>Rated on T, it is out from T plus so many trading days.</summary>
    public int OutAfter { get; } = setting["out_after_trading_days"].Whole(1, 60);

    public bool Matches(Value value) => Rating.Equals(value.Text, StringComparison.OrdinalIgnoreCase);
}
