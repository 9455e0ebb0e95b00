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
    /// <summary>The cancellations that have not been overruled by a later delivery.</summary>
    private readonly List<CorporateAction> inForce = [];

    /// <summary>The cancellations that found no event to withdraw.</summary>
    private readonly List<CorporateAction> unmatched = [];

    /// <summary>The events that a cancellation took away, and that have not been given again since.</summary>
    private readonly List<CorporateAction> withdrawn = [];

    /// <summary>What is doubtful about the events as they now stand. A delivery that changes them settles it.</summary>
    private readonly List<Finding> doubts = [];

    /// <summary>The events that count after the deliveries taken so far.</summary>
    public List<CorporateAction> Standing { get; private set; } = [];

    /// <summary>
    /// Takes the next delivery's rows. Its events replace all the earlier ones, unless it has a cancellation that says
    /// which of those go.
    /// </summary>
    public void Take(List<CorporateAction> rows)
    {
        var cancellations = rows.FindAll(row => row.Terms.Cancelled);
        var given = rows.FindAll(row => !row.Terms.Cancelled);
        List<CorporateAction> earlier = cancellations.Count == 0 ? [] : [.. Standing];
        List<CorporateAction> candidates = [.. earlier, .. given];
        var oldDoubts = doubts.Count;

        Cancel(cancellations, given, earlier);
        given.ForEach(NoteIfCancelledBefore);

        // An event that is given overrules each cancellation that fits it, and replaces its own earlier version.
        inForce.AddRange(cancellations);
        inForce.RemoveAll(cancellation => given.Exists(cancellation.Matches));
        earlier.RemoveAll(old => given.Exists(action => action.IsRepeatOf(old) || !action.CanRecurBeside(old)));

        List<CorporateAction> standing = [.. earlier, .. given];
        if (!IsAsBefore(standing))
        {
            doubts.RemoveRange(0, oldDoubts);
        }

        Standing = standing;
        withdrawn.AddRange(candidates);
        withdrawn.RemoveAll(old => Standing.Exists(old.IsRepeatOf));
    }

    /// <summary>What is still doubtful after the last delivery. The securities' events must be in place.</summary>
    public IEnumerable<Finding> Findings() => doubts.Concat(unmatched.Select(CancellationDoubts.MatchesNothing));

    private bool IsAsBefore(List<CorporateAction> events) =>
        events.Count == Standing.Count && events.TrueForAll(action => Standing.Exists(action.IsRepeatOf));

    /// <summary>
    /// Takes what a delivery cancels out of two lists: the events given in that delivery, and the earlier ones.
    /// </summary>
    private void Cancel(List<CorporateAction> cancellations, List<CorporateAction> given, List<CorporateAction> earlier)
    {
        foreach (var cancellation in cancellations.Where(CancellationTerms.HasTerms))
        {
            CancelByTerms(cancellation, given, earlier);
        }

        dropRepeats(given);
        if (cancellations.Find(cancellation => !CancellationTerms.HasTerms(cancellation)) is { } withoutTerms)
        {
            CancelAll(withoutTerms, given, earlier);
        }
    }

    private void CancelByTerms(CorporateAction cancellation, List<CorporateAction> given, List<CorporateAction> earlier)
    {
        var isRepeated = inForce.Exists(before => before.IsRepeatOf(cancellation));
        NoteIfInOtherCurrency(cancellation, [.. given, .. earlier]);
        var withdrawnHere = given.RemoveAll(cancellation.Matches);
        var withdrawnEarlier = earlier.RemoveAll(cancellation.Matches);
        if (withdrawnHere > 1)
        {
            doubts.Add(CancellationDoubts.FitsSeveral(cancellation, withdrawnHere));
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

        doubts.Add(CancellationDoubts.OtherTerms(cancellation, earlier[0]));
        earlier.Clear();
    }

    /// <summary>
    /// Adds a doubt if a figure without a currency fits an event in another currency than the security's. Such a figure
    /// is normally in the security's, so it may not mean that event.
    /// </summary>
    private void NoteIfInOtherCurrency(CorporateAction cancellation, List<CorporateAction> events)
    {
        var terms = cancellation.Terms;
        var isBareFigure = terms.Currency is null && (terms.Amount is not null || terms.Price is not null);
        var other = events.Find(action => cancellation.Matches(action) && action.Currency != cancellation.Currency);
        if (isBareFigure && other is not null)
        {
            doubts.Add(CancellationDoubts.OtherCurrency(cancellation, other));
        }
    }

    /// <summary>
    /// Applies a cancellation without terms. It withdraws everything, except new events that come beside it to replace
    /// earlier ones.
    /// </summary>
    private void CancelAll(CorporateAction cancellation, List<CorporateAction> given, List<CorporateAction> earlier)
    {
        var replacement = given.Find(action => !earlier.Exists(action.IsRepeatOf));
        if (earlier.Count > 0 && replacement is not null)
        {
            doubts.Add(CancellationDoubts.Replaced(cancellation, replacement));
            given.RemoveAll(action => earlier.Exists(action.IsRepeatOf));
            earlier.Clear();
            return;
        }

        if (given.Count > 1 && earlier.Count == 0)
        {
            doubts.Add(CancellationDoubts.FitsSeveral(cancellation, given.Count));
        }

        if (given.Count == 0 && earlier.Count == 0 && inForce.Count == 0)
        {
            unmatched.Add(cancellation);
        }

        given.Clear();
        earlier.Clear();
    }

    /// <summary>
    /// Adds a doubt if an earlier delivery cancelled this very event. The later delivery counts, but it may be an old
    /// file that was sent again or came out of order. New terms after a cancellation are the usual way to correct an
    /// event, and raise nothing.
    /// </summary>
    private void NoteIfCancelledBefore(CorporateAction action)
    {
        var cameFirst = unmatched.Find(cancellation => inForce.Contains(cancellation) && cancellation.Matches(action));
        if (cameFirst is null && !withdrawn.Exists(action.IsRepeatOf))
        {
            return;
        }

        unmatched.RemoveAll(cancellation => cancellation == cameFirst);
        doubts.Add(CancellationDoubts.GivenAgain(action));
    }
}
