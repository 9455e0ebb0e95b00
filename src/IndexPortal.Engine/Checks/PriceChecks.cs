using System.Numerics;
using System.Runtime.CompilerServices;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>Compares each close with the one before and the events between, whether or not an index holds it.</summary>
internal sealed class PriceChecks(Quotes quotes)
{
    /// <summary>A smaller split could be mistaken for an ordinary day's move.</summary>
    private const double VisibleSplit = 1.2;

    private const double InvertedSplitTolerance = 0.1;

    private const double PencePerPound = 100;

    private readonly BidChecks bids = new(quotes);

    private double Limit => quotes.Rules.Checks.PriceMove;

    public void Run(Security security, CheckWindow window, List<Finding> findings)
    {
        var prices = security.Prices;
        var first = Math.Max(1, prices.RowOn(window.After) + 1);
        var last = prices.RowOn(window.Through);
        var actions = first <= last ? security.Actions.Between(prices.Date(first - 1), window.Through) : [];
        for (var row = first; row <= last; row++)
        {
            var nextEventRow = actions.IsEmpty ? last : Math.Min(last, prices.RowOn(actions[0].Date.AddDays(-1)) + 1);
            row = NextJump(prices.Closes.Span, row, nextEventRow, Limit);
            var count = 0;
            while (count < actions.Length && actions[count].Date <= prices.Date(row))
            {
                count++;
            }

            var needsLook = count > 0 || Ratios.IsJump(prices.Close(row) / prices.Close(row - 1), Limit);
            if (needsLook && Move(security, row, actions[..count]) is { } finding)
            {
                findings.Add(finding);
            }

            actions = actions[count..];
        }
    }

    /// <summary>The first row from this one on whose close is a jump from the one before, or else the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextJump(ReadOnlySpan<double> closes, int row, int last, double limit)
    {
        // Multiplying is quicker than dividing. The limit is a little tighter here, so that rounding hides no jump.
        var least = new Vector<double>((1 - limit) * 1.000001);
        for (; row + Vector<double>.Count <= last; row += Vector<double>.Count)
        {
            var now = new Vector<double>(closes[row..]);
            var before = new Vector<double>(closes[(row - 1)..]);
            if (Vector.LessThanOrEqualAny(Vector.MinNative(now, before), Vector.MaxNative(now, before) * least))
            {
                break;
            }
        }

        while (row < last && !Ratios.IsJump(closes[row] / closes[row - 1], limit))
        {
            row++;
        }

        return row;
    }

    /// <summary>True if the close is where it would be with the split's 'new' and 'old' the other way round.</summary>
    private static bool FitsInvertedSplit(ExDayMove move, double split)
    {
        var expectedIfInverted = move.Expected * split * split;
        return Ratios.Factor(split, 1) >= VisibleSplit
            && Ratios.AreClose(move.Close, expectedIfInverted, InvertedSplitTolerance);
    }

    private Finding? Move(Security security, int row, ReadOnlySpan<Dated<CorporateAction>> events)
    {
        var prices = security.Prices;
        var earlier = prices.Date(row - 1);
        var date = prices.Date(row);
        var before = prices.Close(row - 1);
        var close = prices.Close(row);
        double expected;
        try
        {
            expected = quotes.CarryForward(security, before, earlier, date);
        }
        catch (RefusalException refusal)
        {
            return Serious(FindingKind.ImplausibleAmount, refusal.Message);
        }

        var ratio = close / expected;
        var split = security.SplitFactor(earlier, date);
        var hasHardlyMoved = Math.Abs(Math.Log(ratio / split)) < Math.Abs(Math.Log(split)) / 3;
        if (Ratios.Factor(split, 1) >= VisibleSplit && hasHardlyMoved)
        {
            var adjusted =
                $"{Moved()} although one share became {split.Plain()}. "
                + "The prices look adjusted for the split, or its date is wrong; closes must be as traded.";
            return Serious(FindingKind.AdjustedPrices, adjusted);
        }

        if (!Ratios.IsJump(ratio, Limit))
        {
            return expected == before ? null : AgainstEvents(security, date, events.ToArray());
        }

        if (!Ratios.IsJump(ratio * PencePerPound, Limit) || !Ratios.IsJump(ratio / PencePerPound, Limit))
        {
            var switched =
                $"{Moved()}, about 100×. " + "It looks like a switch between pence and pounds, or cents and units.";
            return Serious(FindingKind.UnitSwitch, switched);
        }

        if (events.ToArray().Any(entry => Explains(entry.Value, new Dated<double>(date, close), ratio)))
        {
            // A resumption explains the jump, but does not vouch for the terms of the events beside it.
            return AgainstEvents(security, date, events.ToArray());
        }

        var move = $"{(ratio > 1 ? "up" : "down")} {Math.Abs(ratio - 1).Percent()}";
        var basis = expected == before ? "" : $" against {expected.Plain()} after its events";
        return Serious(FindingKind.PriceJump, $"{Moved()}, {move}{basis}, with no event to explain it.");

        string Moved() => $"the close goes from {before.Plain()} on {earlier.Iso()} to {close.Plain()}";

        Finding Serious(FindingKind kind, string detail) => new(kind, Severity.Serious, security.Id, date, detail);
    }

    private bool Explains(CorporateAction action, Dated<double> close, double move) =>
        action.Type switch
        {
            ActionType.Resumption or ActionType.Relisting => true,
            ActionType.Bid => bids.Explains(action, close, move),
            _ => false,
        };

    /// <summary>
    /// An index adjusts for an event in full, so whatever the close does not show of it moves the level.
    /// </summary>
    private Finding? AgainstEvents(Security security, DateOnly date, Dated<CorporateAction>[] events)
    {
        var actions = events.Select(entry => entry.Value).ToList();
        if (actions.Exists(action => action.Type is ActionType.Relisting or ActionType.Bid))
        {
            return null;
        }

        var isResumed = actions.RemoveAll(action => action.Type == ActionType.Resumption) > 0;

        // Without an event to adjust for, only the currency has changed.
        actions.RemoveAll(action => action.Type is ActionType.Dividend or ActionType.Suspension or ActionType.Removal);
        if (actions.Count == 0 || ExDayMove.Over(date, security, quotes) is not { } move)
        {
            return null;
        }

        var hasSpinOff = actions.Exists(action => action.Type == ActionType.SpinOff);
        var isMismatch = hasSpinOff ? move.IsMismatchForSpinOff : move.IsMismatch;
        if (!move.LacksEvents && !isMismatch)
        {
            return null;
        }

        // After a suspension a real move can be of any size, so only a close that points to the fault holds an index.
        var split = actions.Aggregate(1.0, (factor, action) => factor * action.SplitFactor);
        var mayBeNews = isResumed && !FitsInvertedSplit(move, split);
        var severity = mayBeNews ? Severity.Warning : Severity.Serious;
        var moved = $"the close goes from {move.Before.Plain()} to {move.Close.Plain()}";
        var terms = actions.Select(action => $"{action.Type.Name()} ({action.DescribeTerms()}; {action.Terms.Origin})");
        var detail =
            $"{moved}, where its {string.Join(" and ", terms)} should take it to about "
            + $"{Words.Show(move.Expected, Unit.Number)}. "
            + (mayBeNews ? "It was suspended, so the move may be real. " : "")
            + "Check the event's terms and date, and that closes are as traded.";
        return new Finding(FindingKind.EventNotInClose, severity, security.Id, date, detail)
        {
            Evidence = $"{moved}; {string.Join("; ", actions.Select(action => $"{action}, {action.DescribeTerms()}"))}",
        };
    }
}
