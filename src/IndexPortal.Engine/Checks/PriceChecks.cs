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

    /// <summary>
    /// A close has hardly moved if it has gone less than one part in so many of the way that a split takes it.
    /// </summary>
    private const double PartsOfSplit = 3;

    /// <summary>The quick search for jumps tightens its limit by this factor, so that rounding hides none.</summary>
    private const double RoundingMargin = 1.000001;

    private readonly BidChecks bids = new(quotes);

    private double Limit => quotes.Rules.Checks.PriceMove;

    public void Run(Security security, CheckWindow window, List<Finding> findings)
    {
        var prices = security.Prices;
        var first = Math.Max(1, prices.RowOn(window.After) + 1);
        var last = prices.RowOn(window.Through);
        var ahead = first <= last ? security.Actions.Between(prices.Date(first - 1), window.Through) : [];
        for (var row = first; row <= last; row++)
        {
            // Only a row with a jump or an event needs a look, so all before the next such row are skipped.
            var nextEventRow = ahead.IsEmpty ? last : Math.Min(last, prices.RowOn(ahead[0].Date.AddDays(-1)) + 1);
            row = NextJump(prices.Closes.Span, row, nextEventRow, Limit);
            var eventsDue = 0;
            while (eventsDue < ahead.Length && ahead[eventsDue].Date <= prices.Date(row))
            {
                eventsDue++;
            }

            var needsLook = eventsDue > 0 || Ratios.IsJump(prices.Close(row) / prices.Close(row - 1), Limit);
            if (needsLook && CheckRow(security, row, ahead[..eventsDue]) is { } finding)
            {
                findings.Add(finding);
            }

            ahead = ahead[eventsDue..];
        }
    }

    /// <summary>The first row from this one on whose close is a jump from the one before, or else the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextJump(ReadOnlySpan<double> closes, int row, int last, double limit)
    {
        // The first loop skips several quiet rows at a time. It multiplies, which is quicker than dividing.
        var least = new Vector<double>((1 - limit) * RoundingMargin);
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

    /// <summary>True if the close has hardly moved over a split that is large enough to see.</summary>
    private static bool LooksAdjusted(Move move, double split)
    {
        var withoutSplit = Math.Abs(Math.Log(move.Ratio / split));
        var hasHardlyMoved = withoutSplit < Math.Abs(Math.Log(split)) / PartsOfSplit;
        return Ratios.Factor(split, 1) >= VisibleSplit && hasHardlyMoved;
    }

    private static Finding Serious(FindingKind kind, Security security, DateOnly date, string detail) =>
        new(kind, Severity.Serious, security.Id, date, detail);

    /// <param name="events">The events since the close before.</param>
    private Finding? CheckRow(Security security, int row, ReadOnlySpan<Dated<CorporateAction>> events)
    {
        var prices = security.Prices;
        var before = new Dated<double>(prices.Date(row - 1), prices.Close(row - 1));
        var close = new Dated<double>(prices.Date(row), prices.Close(row));
        double expected;
        try
        {
            expected = quotes.CarryForward(security, before.Value, before.Date, close.Date);
        }
        catch (RefusalException refusal)
        {
            return Serious(FindingKind.ImplausibleAmount, security, close.Date, refusal.Message);
        }

        var move = new Move(before, close, expected);
        var split = security.SplitFactor(before.Date, close.Date);
        if (LooksAdjusted(move, split))
        {
            var detail =
                $"{move.InWords} although one share became {split.Plain()}. "
                + "The prices look adjusted for the split, or its date is wrong; closes must be as traded.";
            return Serious(FindingKind.AdjustedPrices, security, close.Date, detail);
        }

        if (Ratios.IsJump(move.Ratio, Limit))
        {
            return CheckJump(security, move, events.ToArray());
        }

        return move.IsAdjusted ? AgainstEvents(security, close.Date, events.ToArray()) : null;
    }

    private Finding? CheckJump(Security security, Move move, Dated<CorporateAction>[] events)
    {
        var date = move.Close.Date;
        var ratio = move.Ratio;
        var fitsOtherUnit =
            !Ratios.IsJump(ratio * PencePerPound, Limit) || !Ratios.IsJump(ratio / PencePerPound, Limit);
        if (fitsOtherUnit)
        {
            var switched =
                $"{move.InWords}, about 100×. It looks like a switch between pence and pounds, or cents and units.";
            return Serious(FindingKind.UnitSwitch, security, date, switched);
        }

        if (events.Any(entry => Explains(entry.Value, move.Close, ratio)))
        {
            // A resumption explains the jump, but does not vouch for the terms of the events beside it.
            return AgainstEvents(security, date, events);
        }

        var direction = ratio > 1 ? "up" : "down";
        var basis = move.IsAdjusted ? $" against {move.Expected.Plain()} after its events" : "";
        var detail =
            $"{move.InWords}, {direction} {Math.Abs(ratio - 1).Percent()}{basis}, with no event to explain it.";
        return Serious(FindingKind.PriceJump, security, date, detail);
    }

    private bool Explains(CorporateAction action, Dated<double> close, double move) =>
        action.Type switch
        {
            ActionType.Resumption or ActionType.Relisting => true,
            ActionType.Bid => bids.Explains(action, close, move),
            _ => false,
        };

    /// <summary>
    /// Tests whether the close shows its events. An index adjusts for an event in full, so whatever the close does not
    /// show of it moves the level.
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
        return EventNotInClose(security, date, move, actions, mayBeNews);
    }

    private static Finding EventNotInClose(
        Security security,
        DateOnly date,
        ExDayMove move,
        List<CorporateAction> actions,
        bool mayBeNews
    )
    {
        var severity = mayBeNews ? Severity.Warning : Severity.Serious;
        var moved = $"the close goes from {move.Before.Plain()} to {move.Close.Plain()}";
        var terms = actions.Select(action => $"{action.Type.Name()} ({action.DescribeTerms()}; {action.Terms.Origin})");
        var detail =
            $"{moved}, where its {string.Join(" and ", terms)} should take it to about "
            + $"{Words.Show(move.Expected, Unit.Number)}. "
            + (mayBeNews ? "It was suspended, so the move may be real. " : "")
            + "Check the event's terms and date, and that closes are as traded.";
        var eventsWithTerms = actions.Select(action => $"{action}, {action.DescribeTerms()}");
        return new Finding(FindingKind.EventNotInClose, severity, security.Id, date, detail)
        {
            Evidence = $"{moved}; {string.Join("; ", eventsWithTerms)}",
        };
    }

    /// <summary>A close beside the one before.</summary>
    /// <param name="Expected">The close before, adjusted for the events in between.</param>
    private readonly record struct Move(Dated<double> Before, Dated<double> Close, double Expected)
    {
        public double Ratio => Close.Value / Expected;

        /// <summary>Whether an event or a new currency has changed what the close should be.</summary>
        public bool IsAdjusted => Expected != Before.Value;

        public string InWords =>
            $"the close goes from {Before.Value.Plain()} on {Before.Date.Iso()} to {Close.Value.Plain()}";
    }
}
