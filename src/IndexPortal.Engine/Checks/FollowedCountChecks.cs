using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Checks the share counts that an index is about to follow, for what the <see cref="ShareCountChecks"/> cannot see: a
/// first count, one that is overdue, and one that shows a split which is still to come.
/// </summary>
/// <param name="state">The index at the close before the day.</param>
internal sealed class FollowedCountChecks(Quotes quotes, IndexState state, DateOnly day)
{
    /// <summary>Among fewer constituents than this, a joiner may well be the largest.</summary>
    private const int LeastToCompare = 20;

    private readonly DateOnly countedBy = FollowedShares.CountedBy(day);
    private readonly ShareCountEvents events = new(quotes);

    public IEnumerable<Finding> Run(List<Security> joiners, FollowedSharesRule rule)
    {
        var held = state.Live.Positions.Select(position => position.Security);
        var counted = held.Where(security => security.Shares.On(countedBy)?.Date >= state.Date);
        Finding?[] findings =
        [
            .. counted.Concat(joiners).Select(AheadOfSplit),
            .. joiners.Select(LargestOnFirstCount),
            .. new MissingFreeFloats(quotes).Among(joiners, countedBy, day, Severity.Serious),
            .. state.Live.SpinOffs.Select(UnlikeHandedOut),
            rule.ExpectWithin is { } period ? Overdue(held, period) : null,
        ];
        return findings.OfType<Finding>();
    }

    private Finding Serious(FindingKind kind, string subject, string detail) =>
        new(kind, Severity.Serious, subject, day, detail);

    /// <summary>A count that has grown by just what a coming split gives would weigh too much until then.</summary>
    private Finding? AheadOfSplit(Security security)
    {
        if (security.Shares.Through(countedBy) is not [.., var earlier, var row])
        {
            return null;
        }

        // A large change is a jump, which has a finding of its own. So has a split that is due by this open.
        var ratio = row.Value.Shares / (earlier.Value.Shares * security.SplitFactor(earlier.Date, row.Date));
        if (Ratios.IsJump(ratio, quotes.Rules.Checks.ShareMove))
        {
            return null;
        }

        foreach (var (_, split) in security.Actions.Between(day, row.Date.AddDays(ShareCountEvents.VendorLagDays)))
        {
            var factor = split.SplitFactor;
            if (ShareCountEvents.IsWorthChecking(factor) && Ratios.AreClose(ratio, factor, events.ToleranceFor(factor)))
            {
                var detail =
                    $"its count of {row.Value.Shares.Plain()} on {row.Date.Iso()} already shows {split} "
                    + $"({split.DescribeTerms()}). Deliver each count in the shares of its own date.";
                return Serious(FindingKind.ShareCountOutOfStep, security.Id, detail);
            }
        }

        return null;
    }

    /// <summary>A first count has no other to be compared with, so it is compared with the index.</summary>
    private Finding? LargestOnFirstCount(Security joiner)
    {
        if (
            state.Live.Positions.Length < LeastToCompare
            || joiner.Shares.Through(countedBy) is not [var only]
            || joiner.Prices.RowOn(state.Date) < 0
        )
        {
            return null;
        }

        var position = FollowedShares.PositionOf(joiner, new OpeningBook(quotes, state.Live, state.Date, day));
        var largest = state.Live.Positions.Max(held => held.ValueOn(quotes, state.Date) / held.Capping);
        var ratio = position.ValueOn(quotes, state.Date) / largest;
        if (ratio <= 1)
        {
            return null;
        }

        var detail =
            $"its only count, {only.Value.Shares.Plain()} on {only.Date.Iso()}, makes it {Ratios.Describe(ratio)} "
            + "the largest constituent. Check the count's unit, and the close.";
        return Serious(FindingKind.ShareCountJump, joiner.Id, detail);
    }

    /// <summary>A spun-off company that stays should have about the free float shares that were handed out.</summary>
    private Finding? UnlikeHandedOut(SpinOff spinOff)
    {
        var child = spinOff.Child;
        var book = new OpeningBook(quotes, state.Live, state.Date, day);
        if (state.Live.Find(child) is not { Shares: > 0, FreeFloat: > 0 } held || !SpinOffs.Stays(book, spinOff))
        {
            return null;
        }

        if (child.Shares.On(countedBy) is null)
        {
            var lack =
                $"it stays after its spin-off, but has no share count on or before {countedBy.Iso()}. "
                + $"The {held.Shares.Plain()} shares that were handed out stand.";
            return Serious(FindingKind.ShareCountOverdue, child.Id, lack);
        }

        var own = FollowedShares.PositionOf(child, book);
        var ratio = own.Held() / (held.Shares * held.FreeFloat);
        if (ratio <= 0 || !Ratios.IsJump(ratio, quotes.Rules.Checks.ShareMove))
        {
            return null;
        }

        var detail =
            $"its own count of {own.Shares.Plain()} gives {Ratios.Describe(ratio)} the free float shares that "
            + $"{spinOff.Parent.Id} handed out. Check the count, its free float and the spin-off's terms.";
        return Serious(FindingKind.ShareCountJump, child.Id, detail);
    }

    /// <summary>The counts whose successor was due by this open. That shows a file that is late or partial.</summary>
    private Finding? Overdue(IEnumerable<Security> held, Period period)
    {
        var ids = held.Where(FallsDue).Select(security => security.Id).ToList();
        if (ids.Count == 0)
        {
            return null;
        }

        var detail =
            $"no share count has come within {period} of the last for {Words.Count(ids.Count, "constituent")}: "
            + $"{Words.Some(ids)}. Earlier counts stand.";
        return Serious(FindingKind.ShareCountOverdue, quotes.Rules.Id, detail);

        bool FallsDue(Security security) =>
            security.Shares.On(countedBy) is { } row
            && period.After(row.Date, quotes.Calendar) is var due
            && due >= state.Date
            && due < day;
    }
}
