using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>Compares each share count with the one before, and with the events between them.</summary>
internal sealed class ShareCountChecks(Quotes quotes)
{
    /// <summary>A count that misses a split of less than this part is not worth a finding.</summary>
    private const double LeastSplit = 0.04;

    /// <summary>How far from an event's date a vendor's count may show it.</summary>
    private const int VendorLagDays = 90;

    /// <summary>
    /// Ordinary changes are as large as a small bonus issue, so only a near-exact match points to one.
    /// </summary>
    private const double SmallSplitTolerance = 0.0005;

    private const double LargeSplitTolerance = 0.1;

    /// <summary>Ordinary changes are seldom this large, so from here a rough match points to the event.</summary>
    private const double MediumSplit = 1.2;

    /// <summary>A rough match is within this part of the event's effect.</summary>
    private const double RoughPart = 0.2;

    private readonly Lazy<ILookup<Security?, CorporateAction>> shareBidsByBuyer = new(() =>
        quotes
            .Market.Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Type == ActionType.Bid && action.Other is not null)
            .ToLookup(action => action.Other)
    );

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
            var factor = window.Contains(action.Date) ? ShareFactor(action) : action.SplitFactor;
            if (IsWorthChecking(factor) && CountedTwice(action, factor) is { } finding)
            {
                findings.Add(finding);
            }
        }
    }

    private static bool IsWorthChecking(double split) => split != 1 && !Ratios.AreClose(split, 1, LeastSplit);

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

    private double ToleranceFor(double split)
    {
        if (Ratios.IsJump(split, Limit))
        {
            return LargeSplitTolerance;
        }

        var size = Ratios.Factor(split, 1);
        return Decimals.Below(size, MediumSplit)
            ? SmallSplitTolerance
            : Math.Min(LargeSplitTolerance, (size - 1) * RoughPart);
    }

    /// <summary>How many shares one share becomes. Rights count only if the index adds their shares.</summary>
    private double ShareFactor(CorporateAction action)
    {
        if (action.Type != ActionType.Rights)
        {
            return action.SplitFactor;
        }

        // Shares that are not fungible are listed apart, and so are not in the count.
        var isAdded = action.Terms.Fungible && quotes.Rules.Actions.TakesUp(action) && HasValue(action);
        return isAdded ? 1 + action.Ratio : 1;
    }

    private bool HasValue(CorporateAction rights)
    {
        var security = rights.Security;
        var eve = rights.Date.AddDays(-1);
        try
        {
            return quotes.FindClose(security, eve) / security.SplitFactor(eve, rights.Date) is { } close
                && new ExPrices(quotes, security.CurrencyOn(eve)).RightsHaveValue(rights, close);
        }
        catch (RefusalException)
        {
            // The check on its terms reports what is missing.
            return false;
        }
    }

    private Finding? CheckRow(Security security, int index)
    {
        var rows = security.Shares.Entries;
        var earlier = rows[index - 1].Value;
        var row = rows[index].Value;
        return Compare(security, earlier, row)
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
            var factor = action.Type == ActionType.Rights ? ShareFactor(action) : 1;
            if (IsWorthChecking(factor) && Ratios.AreClose(row.Shares, withoutRights, ToleranceFor(factor)))
            {
                return OutOfStep(earlier, row, action, "without the new shares of");
            }
        }

        return null;
    }

    /// <summary>A count that has shown a split or issue, and then goes back to what it was before.</summary>
    /// <param name="dateBeforeEarlier">That of the count before <paramref name="earlier"/>.</param>
    private Finding? Reverts(Security security, DateOnly dateBeforeEarlier, SharesRow earlier, SharesRow row)
    {
        var lagStart = row.Date.AddDays(-VendorLagDays);
        var since = dateBeforeEarlier < lagStart ? dateBeforeEarlier : lagStart;
        foreach (var (date, action) in security.Actions.Between(since, earlier.Date))
        {
            var factor = ShareFactor(action);
            if (!IsWorthChecking(factor) || security.SharesOn(date.AddDays(-1)) is not { } before)
            {
                continue;
            }

            var tolerance = ToleranceFor(factor);
            var isBack =
                Ratios.AreClose(row.Shares, before, tolerance)
                && Ratios.AreClose(earlier.Shares, before * factor, tolerance);
            var mayBeUndone = security
                .Actions.Between(date, row.Date)
                .ToArray()
                .Any(later => later.Value.Type == ActionType.Tender || IsWorthChecking(later.Value.SplitFactor));
            if (isBack && !mayBeUndone)
            {
                return OutOfStep(earlier, row, action, "back to what it was before");
            }
        }

        return null;
    }

    private Finding? Compare(Security security, SharesRow earlier, SharesRow row)
    {
        var split = security.SplitFactor(earlier.Date, row.Date);
        var expected = earlier.Shares * split;
        var hasStayed = IsWorthChecking(split) && Ratios.AreClose(row.Shares, earlier.Shares, ToleranceFor(split));
        if (hasStayed && !FitsOtherEvents(security, earlier, row, expected, ToleranceFor(split)))
        {
            var detail =
                $"{Change(earlier, row)} ({row.Origin}), although one share became {split.Plain()} "
                + $"in between, which gives {expected.Plain()}. Deliver each count in the shares of its own date.";
            return new Finding(FindingKind.ShareCountOutOfStep, Severity.Serious, security.Id, row.Date, detail)
            {
                Evidence = $"{Change(earlier, row)}, split {split.Plain()}",
            };
        }

        var ratio = row.Shares / expected;
        if (
            !Ratios.IsJump(ratio, Limit)
            || !Ratios.IsJump(row.Shares / Nearest(security, earlier, row, expected), Limit)
        )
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

    /// <summary>Another event can undo a split or look like one, as a tender for a third undoes 3 for 2.</summary>
    private bool FitsOtherEvents(Security security, SharesRow earlier, SharesRow row, double expected, double tolerance)
    {
        var nearest = Nearest(security, earlier, row, expected);
        return nearest != expected && Ratios.AreClose(row.Shares, nearest, tolerance);
    }

    /// <summary>
    /// The count nearest to the row's that rights issues, buy-backs and shares paid for other companies can give.
    /// </summary>
    private double Nearest(Security security, SharesRow earlier, SharesRow row, double expected)
    {
        var since = DateOnly.FromDayNumber(Math.Min(earlier.Date.DayNumber, row.Date.DayNumber - VendorLagDays));
        var least = expected;
        var most = expected;
        foreach (var (_, action) in security.Actions.Between(since, row.Date))
        {
            if (action.Type == ActionType.Rights)
            {
                most *= 1 + action.Ratio;
            }
            else if (action.Type == ActionType.Tender)
            {
                least *= 1 - action.Part;
            }
        }

        foreach (var bid in shareBidsByBuyer.Value[security].Where(bid => bid.Date > since && bid.Date <= row.Date))
        {
            if (bid.Security.SharesOn(bid.Date) is { } targetShares)
            {
                most += targetShares * bid.Ratio * security.SplitFactor(bid.Date, row.Date);
            }
        }

        return Math.Clamp(row.Shares, least, most);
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

        var index = rows.Length - 1;
        while (index > 0 && rows[index - 1].Value.Shares == rows[index].Value.Shares)
        {
            index--;
        }

        if (index == 0 || rows[index].Date < split.Date.AddDays(-VendorLagDays))
        {
            return null;
        }

        var earlier = rows[index - 1].Value;
        var row = rows[index].Value;
        var expected = earlier.Shares * security.SplitFactor(earlier.Date, row.Date);
        var tolerance = ToleranceFor(factor);
        if (
            !Ratios.AreClose(row.Shares / expected, factor, tolerance)
            || FitsOtherEvents(security, earlier, row, expected, tolerance)
        )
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
