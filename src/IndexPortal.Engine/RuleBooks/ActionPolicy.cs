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
        Section = setting.Section();
        sections = Enum.GetValues<ActionType>().ToDictionary(type => type, type => OwnSection(For(type)) ?? Section);
        FixedShares = IsOn(setting, "fixed_shares");
        ScripIsBonus = For(ActionType.Scrip)?.Find("treat_as")?.Choice<ScripTreatment>() == ScripTreatment.Bonus;

        var rights = For(ActionType.Rights);
        RightsAddShares = !FixedShares && IsOn(rights, "add_shares");
        RightsBelowRatio = rights?.Find("only_below_ratio")?.Number(least: 0, most: 1000);
        RightsOnlyFungible = IsOn(rights, "only_fungible");
        TenderPremium = For(ActionType.Tender)?.Find("above_premium")?.Number(least: 0, most: 1);

        var spinOff = For(ActionType.SpinOff);
        SpinOffAdmission = new Admission(spinOff?.Find("admit"), mainReview);
        TestsParent = IsOn(spinOff, "test_parent");
        CommitteeDecidesSpinOffs = IsOn(spinOff, "committee_decides");

        SuspendedLeaveAtZero = IsOn(For(ActionType.Removal), "suspended_at_zero");
        var deadline = For(ActionType.Suspension)?.Find("decide_within");
        SuspensionDeadline = deadline is null ? null : Period.Read(deadline);

        Bids = new BidRule(For(ActionType.Bid), mainReview);
        RatingExit = setting.Find("rating_exit") is { } rating ? new RatingExit(rating) : null;
        ShareUpdates = setting.Find("share_updates") is { } updates ? new ShareUpdateRule(updates) : null;
        FollowedIndexSetting = setting.Find("follow_members_of");
        FollowedIndex = FollowedIndexSetting?.Text();
        FollowedShares = setting.Find("follow_shares") is { } shares ? new FollowedSharesRule(shares, Section) : null;
        MemberCount = ReadMemberCount(setting.Find("member_count"));

        Setting? For(ActionType type) => setting.Find(type.Name());
    }

    /// <summary>Whether a scrip dividend is reinvested like a dividend, or adds shares like a bonus issue.</summary>
    private enum ScripTreatment
    {
        Dividend,
        Bonus,
    }

    /// <summary>The section on corporate actions as a whole.</summary>
    public string Section { get; }

    /// <summary>
    /// True for a price-weighted index. No event changes the shares held, so a split changes the divisor.
    /// </summary>
    public bool FixedShares { get; }

    /// <summary>True if a scrip dividend adds shares. Otherwise it is reinvested like a dividend.</summary>
    public bool ScripIsBonus { get; }

    /// <summary>
    /// True if the index takes up the new shares of a rights issue. Otherwise only the price is adjusted.
    /// </summary>
    public bool RightsAddShares { get; }

    /// <summary>
    /// New shares are taken up only if there are fewer than this for each old one. Null means no limit.
    /// </summary>
    public double? RightsBelowRatio { get; }

    /// <summary>True if new shares are taken up only where they are interchangeable with the old ones.</summary>
    public bool RightsOnlyFungible { get; }

    /// <summary>The index adjusts for a tender whose premium is above this. Null means that it never does.</summary>
    public double? TenderPremium { get; }

    /// <summary>Who may stay after a spin-off.</summary>
    public Admission SpinOffAdmission { get; }

    /// <summary>True if the old company must pass the test after a spin-off too.</summary>
    public bool TestsParent { get; }

    /// <summary>True if the supervisor is asked, for each spin-off, whether the new company stays.</summary>
    public bool CommitteeDecidesSpinOffs { get; }

    /// <summary>True if a share that is removed while suspended leaves at zero, unless a price is given.</summary>
    public bool SuspendedLeaveAtZero { get; }

    /// <summary>How soon it must be decided whether a suspended constituent stays. Null means no limit.</summary>
    public Period? SuspensionDeadline { get; }

    public BidRule Bids { get; }

    public RatingExit? RatingExit { get; }

    public ShareUpdateRule? ShareUpdates { get; }

    /// <summary>An index whose members join and leave this one on their own dates.</summary>
    /// <remarks>They have one share each, unless the index has <see cref="FollowedShares"/>.</remarks>
    public string? FollowedIndex { get; }

    /// <summary>Where the rule book names that index, for an error about the name.</summary>
    internal Setting? FollowedIndexSetting { get; }

    /// <summary>How many members the followed index should have. Null means any number.</summary>
    public MemberCount? MemberCount { get; }

    /// <summary>Null unless the index holds each constituent at its latest share count and free float.</summary>
    public FollowedSharesRule? FollowedShares { get; }

    /// <summary>True if the index takes the new shares of that rights issue.</summary>
    public bool TakesUp(CorporateAction rights) =>
        RightsAddShares
        && (rights.Terms.Fungible || !RightsOnlyFungible)
        && (RightsBelowRatio is not { } limit || Decimals.Below(rights.Ratio, limit));

    /// <summary>The section on one type of event, or the general one if the type has none of its own.</summary>
    public string SectionOf(ActionType type) => sections[type];

    private MemberCount? ReadMemberCount(Setting? setting)
    {
        if (setting is null)
        {
            return null;
        }

        return FollowedIndex is null
            ? throw setting.Error(
                "'member_count' counts the members of 'follow_members_of'. Add that, or leave it out."
            )
            : MemberCount.Read(setting);
    }

    private static string? OwnSection(Setting? setting) => setting?.Find("section") is null ? null : setting.Section();

    /// <summary>Reads a flag that is off where it is left out.</summary>
    private static bool IsOn(Setting? setting, string key) => setting?.Find(key)?.Flag() ?? false;
}
