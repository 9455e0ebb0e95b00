using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>Compares each share count with the one before, and with the events between them.</summary>
internal sealed class ShareCountChecks(Quotes quotes)
{
    private readonly ShareCountEvents events = new(quotes);

    private double Limit => quotes.Rules.Checks.ShareMove;

    public void Run(Security security, CheckWindow window, List<Finding> findings)
    {
        var rows = security.Shares.Entries;
        if (rows.Count < 2)
        {
            return;
        }

        foreach (var index in window.RowsInUse(security.Shares, (one, next) => one.Shares == next.Shares))
        {
            if (index > 0 && CheckRow(security, index) is { } finding)
            {
                findings.Add(finding);
            }
        }

        // The count in force is multiplied by every split since its date, even one before the window.
        var since = security.Shares.On(window.After)?.Date ?? window.After;
        foreach (var (_, action) in security.Actions.Between(since, window.Through))
        {
            // A rights issue adds shares only to an index that is running on its date.
            var factor = window.Contains(action.Date) ? events.ShareFactor(action) : action.SplitFactor;
            if (ShareCountEvents.IsWorthChecking(factor) && CountedTwice(action, factor) is { } finding)
            {
                findings.Add(finding);
            }
        }
    }

    /// <summary>The place of the first row that has the same count as the last one and all between.</summary>
    private static int LastChange(ReadOnlySpan<Dated<SharesRow>> rows)
    {
        var index = rows.Length - 1;
        while (index > 0 && rows[index - 1].Value.Shares == rows[index].Value.Shares)
        {
            index--;
        }

        return index;
    }

    private static string Change(SharesRow earlier, SharesRow row) =>
        $"the share count goes from {earlier.Shares.Plain()} on {earlier.Date.Iso()} to {row.Shares.Plain()}";

    private static Finding OutOfStep(SharesRow earlier, SharesRow row, CorporateAction action, string fault)
    {
        var issue = $"{action} ({action.DescribeTerms()})";
        var detail =
            $"{Change(earlier, row)} ({row.Origin}), {fault} {issue}. "
            + "Deliver each count in the shares of its own date, new shares included.";
        return new Finding(FindingKind.ShareCountOutOfStep, Severity.Serious, action.Security.Id, row.Date, detail)
        {
            Evidence = $"{Change(earlier, row)}, {issue}",
        };
    }

    private Finding? CheckRow(Security security, int index)
    {
        var rows = security.Shares.Entries;
        var earlier = rows[index - 1].Value;
        var row = rows[index].Value;
        return MissesSplit(security, earlier, row)
            ?? Jumps(security, earlier, row)
            ?? MissesRights(security, earlier, row)
            ?? (index > 1 ? Reverts(security, rows[index - 2].Date, earlier, row) : null);
    }

    /// <summary>A count from after a rights issue that lacks its shares takes them out of the index again.</summary>
    private Finding? MissesRights(Security security, SharesRow earlier, SharesRow row)
    {
        var actions = security.Actions.Between(earlier.Date, row.Date).ToArray();
        var withoutRights = earlier.Shares * security.SplitFactor(earlier.Date, row.Date);
        foreach (var (_, tender) in actions.Where(entry => entry.Value.Type == ActionType.Tender))
        {
            withoutRights *= 1 - tender.Part;
        }

        foreach (var (_, action) in actions)
        {
            var factor = action.Type == ActionType.Rights ? events.ShareFactor(action) : 1;
            if (
                ShareCountEvents.IsWorthChecking(factor)
                && Ratios.AreClose(row.Shares, withoutRights, events.ToleranceFor(factor))
            )
            {
                return OutOfStep(earlier, row, action, "without the new shares of");
            }
        }

        return null;
    }

    /// <summary>A count that has shown a split or issue, and then goes back to what it was before.</summary>
    /// <param name="dateBeforeEarlier">The date of the count before <paramref name="earlier"/>.</param>
    private Finding? Reverts(Security security, DateOnly dateBeforeEarlier, SharesRow earlier, SharesRow row)
    {
        var lagStart = row.Date.AddDays(-ShareCountEvents.VendorLagDays);
        var since = dateBeforeEarlier < lagStart ? dateBeforeEarlier : lagStart;
        foreach (var (date, action) in security.Actions.Between(since, earlier.Date))
        {
            var factor = events.ShareFactor(action);
            if (!ShareCountEvents.IsWorthChecking(factor) || security.SharesOn(date.AddDays(-1)) is not { } before)
            {
                continue;
            }

            var tolerance = events.ToleranceFor(factor);
            var isBack =
                Ratios.AreClose(row.Shares, before, tolerance)
                && Ratios.AreClose(earlier.Shares, before * factor, tolerance);
            var mayBeUndone = security
                .Actions.Between(date, row.Date)
                .ToArray()
                .Any(later =>
                    later.Value.Type == ActionType.Tender || ShareCountEvents.IsWorthChecking(later.Value.SplitFactor)
                );
            if (isBack && !mayBeUndone)
            {
                return OutOfStep(earlier, row, action, "back to what it was before");
            }
        }

        return null;
    }

    /// <summary>A count that stays where it was, although there has been a split.</summary>
    private Finding? MissesSplit(Security security, SharesRow earlier, SharesRow row)
    {
        var split = security.SplitFactor(earlier.Date, row.Date);
        if (!ShareCountEvents.IsWorthChecking(split))
        {
            return null;
        }

        var expected = earlier.Shares * split;
        var tolerance = events.ToleranceFor(split);
        var hasStayed = Ratios.AreClose(row.Shares, earlier.Shares, tolerance);
        if (!hasStayed || events.FitsOtherEvents(security, earlier, row, expected, tolerance))
        {
            return null;
        }

        var detail =
            $"{Change(earlier, row)} ({row.Origin}), although one share became {split.Plain()} "
            + $"in between, which gives {expected.Plain()}. Deliver each count in the shares of its own date.";
        return new Finding(FindingKind.ShareCountOutOfStep, Severity.Serious, security.Id, row.Date, detail)
        {
            Evidence = $"{Change(earlier, row)}, split {split.Plain()}",
        };
    }

    /// <summary>A count that is far from anything that the events since the earlier one can give.</summary>
    private Finding? Jumps(Security security, SharesRow earlier, SharesRow row)
    {
        var split = security.SplitFactor(earlier.Date, row.Date);
        var expected = earlier.Shares * split;
        var ratio = row.Shares / expected;
        if (!Ratios.IsJump(ratio, Limit))
        {
            return null;
        }

        var nearest = events.Nearest(security, earlier, row, expected);
        if (!Ratios.IsJump(row.Shares / nearest, Limit))
        {
            return null;
        }

        var basis = split == 1 ? "the earlier count" : $"the {expected.Plain()} that its splits give";
        var jump =
            $"{Change(earlier, row)} ({row.Origin}), {Ratios.Describe(ratio)} {basis}, "
            + "and no event explains it. Check its unit and its date, "
            + "and deliver the right count or the missing event.";
        return new Finding(FindingKind.ShareCountJump, Severity.Serious, security.Id, row.Date, jump)
        {
            Evidence = $"{Change(earlier, row)}, split {split.Plain()}",
        };
    }

    /// <summary>
    /// A count dated before a split or issue is multiplied by it. One that already shows it gets it twice.
    /// </summary>
    private Finding? CountedTwice(CorporateAction split, double factor)
    {
        var security = split.Security;
        var rows = security.Shares.Through(split.Date);
        if (rows.IsEmpty || rows[^1].Date == split.Date)
        {
            return null;
        }

        var index = LastChange(rows);

        if (index == 0 || rows[index].Date < split.Date.AddDays(-ShareCountEvents.VendorLagDays))
        {
            return null;
        }

        var earlier = rows[index - 1].Value;
        var row = rows[index].Value;
        var expected = earlier.Shares * security.SplitFactor(earlier.Date, row.Date);
        var tolerance = events.ToleranceFor(factor);
        var showsSplit = Ratios.AreClose(row.Shares / expected, factor, tolerance);
        if (!showsSplit || events.FitsOtherEvents(security, earlier, row, expected, tolerance))
        {
            return null;
        }

        var evidence = $"{Change(earlier, row)} on {row.Date.Iso()}";
        var detail =
            $"{evidence} ({row.Origin}), so it already shows the {split.Type.Name()} of "
            + $"{split.DescribeTerms()}, which is then counted twice. "
            + "Deliver each count in the shares of its own date.";
        return new Finding(FindingKind.ShareCountOutOfStep, Severity.Serious, security.Id, split.Date, detail)
        {
            Evidence = evidence,
        };
    }
}
