using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Checks the members and share counts that an index follows, at the open where they count. No review stands between
/// those tables and its level.
/// </summary>
/// <param name="state">The index at the close before the day.</param>
internal sealed class MemberChecks(Quotes quotes, IndexState state, DateOnly day)
{
    /// <summary>So many joiners, or so many leavers, at one open are suspect if they are also a large part.</summary>
    private const int ManyChanges = 5;

    /// <summary>The part of the constituents from which many changes are suspect.</summary>
    private const double LargePart = 0.1;

    public List<Finding> Run()
    {
        var policy = quotes.Rules.Actions;
        var findings = new List<Finding>();
        var joiners = JoinerCloses.NewMembers(quotes, state.Live, state.Date, day);
        if (policy.FollowedIndex is { } followed && quotes.Market.Members.TryGetValue(followed, out var membership))
        {
            findings.AddRange(new JoinerChecks(quotes).OfNewMembers(joiners, state.Date, day));
            findings.AddRange(WrongCount(membership, followed));
            findings.AddRange(new MemberRowChecks(quotes.Market, followed, state.Date, day).Run());
            if (policy.FollowedShares is not null)
            {
                findings.AddRange(TooManyChanges(membership, joiners, followed));
                findings.AddRange(HiddenEnds(membership, followed));
                findings.AddRange(LeftOut(membership, followed));
            }
        }

        if (policy.FollowedShares is { } rule)
        {
            findings.AddRange(new FollowedCountChecks(quotes, state, day).Run(joiners, rule));
        }

        return findings;
    }

    private Finding Doubt(string subject, string detail) =>
        new(FindingKind.DoubtfulMembers, Severity.Serious, subject, day, detail);

    /// <summary>A number of members that the rule book does not expect, on every day that it lasts.</summary>
    private IEnumerable<Finding> WrongCount(Membership membership, string followed)
    {
        if (quotes.Rules.Actions.MemberCount is not { } expected)
        {
            yield break;
        }

        var count = membership.On(day).Count;
        if (!expected.Allows(count))
        {
            var detail = $"{followed} has {Words.Count(count, "member")}, and should have {expected}.";
            yield return Doubt(quotes.Rules.Id, $"{detail} A joiner's row or a leaver's 'to' may be missing.");
        }
    }

    /// <summary>Finds a file that ends memberships which go on, or that brings another index's members.</summary>
    private IEnumerable<Finding> TooManyChanges(Membership membership, List<Security> joiners, string followed)
    {
        var held = state.Live.Positions.Select(position => position.Security);
        var leavers = held.Except(membership.On(day)).ToList();
        var most = Math.Max(joiners.Count, leavers.Count);
        if (most >= ManyChanges && Decimals.Above(most, LargePart * state.Live.Positions.Length))
        {
            var ids = Words.Some(joiners.Concat(leavers).Select(security => security.Id));
            var detail =
                $"{joiners.Count} join {followed} and {leavers.Count} leave, of {state.Live.Positions.Length} "
                + $"constituents: {ids}. Check that the members file is whole, and is that of this index.";
            yield return Doubt(quotes.Rules.Id, detail);
        }
    }

    /// <summary>
    /// Finds a membership that ends while an overlapping one goes on. A file that is sent again with other 'from' dates
    /// leaves both rows standing, so the leaver would stay.
    /// </summary>
    private IEnumerable<Finding> HiddenEnds(Membership membership, string followed) =>
        from ended in membership.Spells
        where ended.To >= state.Date && ended.To < day
        from other in membership.Spells
        where other.Security == ended.Security && other.From < ended.To && other.Covers(day)
        select Doubt(
            ended.Security.Id,
            $"its membership of {followed} from {ended.From.Iso()} ends on {ended.To?.Iso()}, but that from "
                + $"{other.From.Iso()} goes on, so it stays. If it leaves, give that row its 'to' as well."
        );

    /// <summary>Finds the members that the index cannot hold, on their first day.</summary>
    private IEnumerable<Finding> LeftOut(Membership membership, string followed)
    {
        var book = new OpeningBook(quotes, state.Live, state.Date, day);
        foreach (var member in membership.On(day).Where(member => !book.Holds(member)))
        {
            if (member.LeftBy(day) is { } exit)
            {
                if (ListedMembers.IsOut(member, book) && !membership.Has(member, state.Date))
                {
                    var remedy = "If it trades again, add a relisting.";
                    yield return Doubt(member.Id, $"it joins {followed}, but stays out because of {exit}. {remedy}");
                }
            }
            else if (ListedMembers.AwaitsFirstClose(member, book) && IsFirstCloseLate(member, membership))
            {
                yield return Doubt(member.Id, $"it is a member of {followed}, but stays out until its first close.");
            }
        }
    }

    /// <summary>
    /// True on the first day that a member is out although it should have traded. It cannot have a close before the
    /// open at which it is spun off or relisted.
    /// </summary>
    private bool IsFirstCloseLate(Security member, Membership membership)
    {
        var listed = member.ListingEventsBy(day) is [.., var relisting] ? relisting.Date : member.SpunOffBy?.Date;
        var wasReported = listed <= quotes.Calendar.Previous(state.Date) && membership.Has(member, state.Date);
        return listed <= state.Date && !wasReported;
    }
}
