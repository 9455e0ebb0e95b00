using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// The events of one security, date and type, as one delivery after another gives and cancels them.
/// A cancellation withdraws the events whose terms it repeats, or all of them if it has no terms.
/// Wherever it could be read in two ways, a finding says which was taken.
/// </summary>
/// <param name="dropRepeats">Removes, or refuses, rows that give one event twice.</param>
internal sealed class Cancellations(Action<List<CorporateAction>> dropRepeats)
{
    /// <summary>A cancellation that matches nothing may be meant for an event so many days from its date.</summary>
    private const int NearDays = 14;

    /// <summary>The cancellations that have not been overruled by a later delivery.</summary>
    private readonly List<CorporateAction> inForce = [];
    private readonly List<CorporateAction> unmatched = [];

    /// <summary>The events that a cancellation took away, and that have not been given again since.</summary>
    private readonly List<CorporateAction> withdrawn = [];

    /// <summary>What is doubtful about the events as they now stand. A delivery that changes them settles it.</summary>
    private readonly List<Finding> doubts = [];

    /// <summary>The events that count after the deliveries taken so far.</summary>
    public List<CorporateAction> Standing { get; private set; } = [];

    /// <summary>
    /// Takes the next delivery's rows. Events replace the earlier ones, unless a cancellation says which.
    /// </summary>
    public void Take(List<CorporateAction> rows)
    {
        var given = rows.FindAll(row => !row.Terms.Cancelled);
        var cancellations = rows.FindAll(row => row.Terms.Cancelled);
        List<CorporateAction> earlier = cancellations.Count == 0 ? [] : [.. Standing];
        List<CorporateAction> candidates = [.. earlier, .. given];
        var oldDoubts = doubts.Count;
        foreach (var cancellation in cancellations.Where(HasTerms))
        {
            CancelByTerms(cancellation, given, earlier);
        }

        dropRepeats(given);
        if (cancellations.Find(cancellation => !HasTerms(cancellation)) is { } blanket)
        {
            CancelAll(blanket, given, earlier);
        }

        given.ForEach(NoteIfCancelledBefore);
        inForce.RemoveAll(cancellation => given.Exists(action => Matches(cancellation, action)));
        inForce.AddRange(cancellations.Where(cancellation => !given.Exists(action => Matches(cancellation, action))));
        earlier.RemoveAll(old => given.Exists(action => action.IsRepeatOf(old) || !action.CanRecurBeside(old)));
        List<CorporateAction> standing = [.. earlier, .. given];
        if (standing.Count != Standing.Count || !standing.TrueForAll(action => Standing.Exists(action.IsRepeatOf)))
        {
            doubts.RemoveRange(0, oldDoubts);
        }

        Standing = standing;
        withdrawn.AddRange(candidates);
        withdrawn.RemoveAll(old => Standing.Exists(old.IsRepeatOf));
    }

    /// <summary>Needs the securities' events to be in place.</summary>
    public IEnumerable<Finding> Findings() => doubts.Concat(unmatched.Select(MatchesNothing));

    private static bool HasTerms(CorporateAction cancellation) =>
        cancellation.Other is not null
        || cancellation.Terms is not { Amount: null, New: null, Old: null, Price: null, Percent: null };

    /// <summary>True if the event has each of the terms that the cancellation gives.</summary>
    private static bool Matches(CorporateAction cancellation, CorporateAction action)
    {
        var asked = cancellation.Terms;
        var terms = action.Terms;
        return (cancellation.Other is null || cancellation.Other == action.Other)
            && IsSameMoney(asked.Amount, terms.Amount)
            && IsSameMoney(asked.Price, terms.Price)
            && IsSame(asked.New / asked.Old, terms.New / terms.Old)
            && IsSame(asked.Percent, terms.Percent);

        // A cancellation that names no currency means the event's own. Pence and pounds are one currency.
        bool IsSameMoney(double? askedFor, double? actual)
        {
            var currency = asked.Currency ?? action.Currency;
            var inSameUnit = actual / Currencies.UnitsPerMajor(action.Currency) * Currencies.UnitsPerMajor(currency);
            return askedFor is null
                || (Currencies.Major(currency) == Currencies.Major(action.Currency) && IsSame(askedFor, inSameUnit));
        }
    }

    private static bool IsSame(double? asked, double? actual) =>
        asked is not { } wanted || (actual is { } found && Decimals.Clean(wanted) == Decimals.Clean(found));

    private static Finding MatchesNothing(CorporateAction cancellation)
    {
        var date = cancellation.Date;
        var nearest = cancellation
            .Security.Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Type == cancellation.Type && DaysApart(action) <= NearDays)
            .MinBy(DaysApart);
        var remedy = nearest is null
            ? "Check its id, type and date."
            : $"{Describe(nearest)} stands. If that one is meant, cancel it with its own date and terms.";
        var finding = Doubt(
            cancellation,
            "unmatched",
            $"{Cancelled(cancellation)}, but there is no such event. {remedy}"
        );

        // It is dated so that it holds the close of the event that may be meant.
        return nearest?.Date < date ? finding with { Date = nearest.Date } : finding;

        int DaysApart(CorporateAction action) => Math.Abs(action.Date.DayNumber - date.DayNumber);
    }

    private static string Cancelled(CorporateAction cancellation) =>
        $"the {cancellation.Type.Name()} of {cancellation.Date.Iso()}"
        + (HasTerms(cancellation) ? $" with the terms {cancellation.DescribeTerms()}" : "")
        + $" is cancelled ({cancellation.Terms.Origin})";

    private static string Describe(CorporateAction action) =>
        $"The one of {action.Date.Iso()} ({string.Join(", ", TermsAndOrigin(action))})";

    private static IEnumerable<string> TermsAndOrigin(CorporateAction action) =>
        new[] { action.DescribeTerms(), action.Terms.Origin.ToString() }.Where(text => text.Length > 0);

    /// <param name="cause">With the terms, it is what a decision on the finding covers.</param>
    private static Finding Doubt(CorporateAction row, string cause, string detail) =>
        new(FindingKind.DoubtfulCancellation, Severity.Serious, row.Security.Id, row.Date, detail)
        {
            Evidence = $"{cause} {row} {row.DescribeTerms()}",
        };

    private void CancelByTerms(CorporateAction cancellation, List<CorporateAction> given, List<CorporateAction> earlier)
    {
        var isRepeated = inForce.Exists(before => before.IsRepeatOf(cancellation));
        NoteIfInOtherCurrency(cancellation, [.. given, .. earlier]);
        var withdrawnHere = given.RemoveAll(action => Matches(cancellation, action));
        var withdrawnEarlier = earlier.RemoveAll(action => Matches(cancellation, action));
        if (withdrawnHere > 1)
        {
            SeveralCancelled(cancellation, withdrawnHere);
        }

        if (withdrawnHere + withdrawnEarlier > 0 || isRepeated)
        {
            return;
        }

        if (earlier.Count == 0)
        {
            unmatched.Add(cancellation);
            return;
        }

        var detail =
            $"{Cancelled(cancellation)}, but no event has those terms. "
            + $"{Describe(earlier[0])} is withdrawn. If it is real, deliver it again.";
        doubts.Add(Doubt(cancellation, "other terms", detail));
        earlier.Clear();
    }

    /// <summary>A figure without a currency is in the security's, so it may not mean that figure in another.</summary>
    private void NoteIfInOtherCurrency(CorporateAction cancellation, List<CorporateAction> events)
    {
        var isBareFigure = cancellation.Terms is { Currency: null } terms && (terms.Amount ?? terms.Price) is not null;
        var other = events.Find(action => Matches(cancellation, action) && action.Currency != cancellation.Currency);
        if (isBareFigure && other is not null)
        {
            var detail =
                $"{Cancelled(cancellation)} without a currency, and the security's is "
                + $"{cancellation.Currency}. {Describe(other)} is withdrawn. If it is real, deliver it again.";
            doubts.Add(Doubt(cancellation, "other currency", detail));
        }
    }

    private void CancelAll(CorporateAction cancellation, List<CorporateAction> given, List<CorporateAction> earlier)
    {
        var fresh = given.Find(action => !earlier.Exists(action.IsRepeatOf));
        if (earlier.Count > 0 && fresh is not null)
        {
            var detail =
                $"{Cancelled(cancellation)} without terms, beside a new one. {Describe(fresh)} counts, "
                + "in place of the earlier. If it is cancelled too, cancel it with its terms.";
            doubts.Add(Doubt(fresh, "replaced", detail));
            given.RemoveAll(action => earlier.Exists(action.IsRepeatOf));
            earlier.Clear();
            return;
        }

        if (given.Count > 1 && earlier.Count == 0)
        {
            SeveralCancelled(cancellation, given.Count);
        }

        if (given.Count + earlier.Count + inForce.Count == 0)
        {
            unmatched.Add(cancellation);
        }

        given.Clear();
        earlier.Clear();
    }

    private void SeveralCancelled(CorporateAction cancellation, int count)
    {
        var detail =
            $"{Cancelled(cancellation)}, which fits {count} events in the same delivery. "
            + "All are withdrawn. If one is real, deliver it again.";
        doubts.Add(Doubt(cancellation, "several", detail));
    }

    /// <summary>
    /// The later delivery counts, but it may be an old file that was sent again or came out of order.
    /// New terms after a cancellation are the usual way to correct an event, and raise nothing.
    /// </summary>
    private void NoteIfCancelledBefore(CorporateAction action)
    {
        var cameFirst = unmatched.Find(cancellation => inForce.Contains(cancellation) && Matches(cancellation, action));
        if ((cameFirst ?? withdrawn.Find(action.IsRepeatOf)) is null)
        {
            return;
        }

        unmatched.RemoveAll(cancellation => cancellation == cameFirst);
        var detail =
            $"the {action.Type.Name()} was cancelled by an earlier delivery and is now given "
            + $"({string.Join(", ", TermsAndOrigin(action))}). It counts. If the cancellation holds, cancel it again.";
        doubts.Add(Doubt(action, "given again", detail));
    }
}
