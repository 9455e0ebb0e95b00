using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <summary>How an index treats each kind of event, in plain words.</summary>
internal static class ActionOutline
{
    private const string SpecialDividend =
        "A special dividend lowers the price, and the divisor keeps the level unchanged";

    public static IEnumerable<RuleLine> Of(ActionPolicy policy)
    {
        yield return Line(ActionType.Split, Split(policy));
        yield return Line(ActionType.SpecialDividend, SpecialDividend);
        yield return Line(ActionType.Scrip, Scrip(policy));
        yield return Line(ActionType.Rights, Rights(policy));
        yield return Line(ActionType.Tender, Tender(policy));
        yield return Line(ActionType.SpinOff, SpinOff(policy));
        yield return Line(ActionType.Bid, policy.Bids.Description);
        yield return Line(ActionType.Removal, Removal(policy));
        if (policy.FollowedIndex is { } followed)
        {
            yield return new RuleLine(policy.Section, Members(policy, followed));
        }

        if (policy.FollowedShares is { } shares)
        {
            yield return new RuleLine(shares.Section, shares.Description);
        }

        if (policy.ShareUpdates is { } updates)
        {
            yield return new RuleLine(updates.Section, updates.Description);
        }

        if (policy.SuspensionDeadline is { } deadline)
        {
            var text =
                $"A suspended constituent keeps its last price, and whether it stays is decided within {deadline}";
            yield return Line(ActionType.Suspension, text);
        }

        if (policy.RatingExit is { } exit)
        {
            var change = $"{exit.Field.Replace('_', ' ')} becomes {exit.Rating}";
            var delay = Words.Count(exit.OutAfter, "trading day");
            yield return new RuleLine(exit.Section, $"A constituent whose {change} is out {delay} later");
        }

        RuleLine Line(ActionType type, string text) => new(policy.SectionOf(type), text);
    }

    internal static string Members(ActionPolicy policy, string followed)
    {
        var holding = policy.FollowedShares is null ? "one share" : "its shares times its free float";
        return $"Members of {followed} join and leave on their own dates, at the close before; a joiner has {holding}";
    }

    private static string Split(ActionPolicy policy) =>
        policy.FixedShares
            ? "A split changes the price and the divisor; the shares held stay"
            : "A split changes shares and price in proportion; the divisor stays";

    private static string Scrip(ActionPolicy policy) =>
        policy.ScripIsBonus ? "A scrip dividend counts as a bonus issue" : "A scrip dividend counts as a dividend";

    private static string Rights(ActionPolicy policy)
    {
        const string OnPrice = "A rights issue below the market price lowers the price by the value of the right";
        if (!policy.RightsAddShares)
        {
            return $"{OnPrice}; the new shares are not taken up";
        }

        var ifFungible = policy.RightsOnlyFungible ? " if they are fungible" : "";
        var ifSmall = policy.RightsBelowRatio is { } ratio
            ? $", for issues of under {ratio.Plain()} new shares to each old one"
            : "";
        return $"{OnPrice}; the new shares are added{ifFungible}{ifSmall}";
    }

    private static string Tender(ActionPolicy policy) =>
        policy.TenderPremium is { } premium
            ? $"A tender offer is adjusted for if its premium is above {premium.Percent()}"
            : "A tender offer is not adjusted for";

    private static string SpinOff(ActionPolicy policy)
    {
        var terms = policy is { FollowedIndex: { } followed, FollowedShares: not null }
            ? $"a member of {followed} by then"
            : policy.SpinOffAdmission.Terms;
        var afterFirstClose = terms is null ? "leaves" : $"stays if it is {terms}";
        var parentTest = policy.TestsParent
            ? "; the parent is put to the same test, and leaves on the eve if neither can stay"
            : "";
        return $"A spun-off company enters at no value, and after its first close {afterFirstClose}{parentTest}";
    }

    private static string Removal(ActionPolicy policy)
    {
        var ifSuspended = policy.SuspendedLeaveAtZero ? "; a suspended one without a given price leaves at zero" : "";
        return $"A delisted constituent leaves at the price given, or else at its last{ifSuspended}";
    }
}
