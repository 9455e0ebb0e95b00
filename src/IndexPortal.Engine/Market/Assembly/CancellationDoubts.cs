using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Words the findings on cancellations that could be read in two ways. Each says which way was taken.
/// </summary>
internal static class CancellationDoubts
{
    /// <summary>A cancellation that matches nothing may be meant for an event so many days from its date.</summary>
    private const int NearDays = 14;

    /// <summary>
    /// There is no event to cancel. The security's events must be in place, to find one that may be meant.
    /// </summary>
    public static Finding MatchesNothing(CorporateAction cancellation)
    {
        var nearest = NearestEvent(cancellation);
        var remedy = nearest is null
            ? "Check its id, type and date."
            : $"{Describe(nearest)} stands. If that one is meant, cancel it with its own date and terms.";
        var detail = $"{Cancelled(cancellation)}, but there is no such event. {remedy}";
        var finding = Doubt(cancellation, "unmatched", detail);

        // It is dated so that it holds the close of the event that may be meant.
        return nearest is not null && nearest.Date < cancellation.Date ? finding with { Date = nearest.Date } : finding;
    }

    /// <summary>No event has the cancellation's terms, so an earlier one with other terms was withdrawn.</summary>
    public static Finding OtherTerms(CorporateAction cancellation, CorporateAction withdrawn)
    {
        var detail =
            $"{Cancelled(cancellation)}, but no event has those terms. "
            + $"{Describe(withdrawn)} is withdrawn. If it is real, deliver it again.";
        return Doubt(cancellation, "other terms", detail);
    }

    /// <summary>A figure without a currency withdrew an event that is not in the security's currency.</summary>
    public static Finding OtherCurrency(CorporateAction cancellation, CorporateAction withdrawn)
    {
        var detail =
            $"{Cancelled(cancellation)} without a currency, and the security's is "
            + $"{cancellation.Currency}. {Describe(withdrawn)} is withdrawn. If it is real, deliver it again.";
        return Doubt(cancellation, "other currency", detail);
    }

    /// <summary>
    /// A cancellation without terms came beside a new event, which was taken to replace the earlier one.
    /// </summary>
    public static Finding Replaced(CorporateAction cancellation, CorporateAction replacement)
    {
        var detail =
            $"{Cancelled(cancellation)} without terms, beside a new one. {Describe(replacement)} counts, "
            + "in place of the earlier. If it is cancelled too, cancel it with its terms.";
        return Doubt(replacement, "replaced", detail);
    }

    /// <summary>One cancellation withdrew several events of its own delivery.</summary>
    public static Finding FitsSeveral(CorporateAction cancellation, int count)
    {
        var detail =
            $"{Cancelled(cancellation)}, which fits {count} events in the same delivery. "
            + "All are withdrawn. If one is real, deliver it again.";
        return Doubt(cancellation, "several", detail);
    }

    /// <summary>An event that an earlier delivery cancelled was given again, and counts.</summary>
    public static Finding GivenAgain(CorporateAction action)
    {
        var detail =
            $"the {action.Type.Name()} was cancelled by an earlier delivery and is now given "
            + $"({TermsAndOrigin(action)}). It counts. If the cancellation holds, cancel it again.";
        return Doubt(action, "given again", detail);
    }

    private static CorporateAction? NearestEvent(CorporateAction cancellation)
    {
        return cancellation
            .Security.Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Type == cancellation.Type && DaysApart(action) <= NearDays)
            .MinBy(DaysApart);

        int DaysApart(CorporateAction action) => Math.Abs(action.Date.DayNumber - cancellation.Date.DayNumber);
    }

    private static string Cancelled(CorporateAction cancellation)
    {
        var what = $"the {cancellation.Type.Name()} of {cancellation.Date.Iso()}";
        var terms = CancellationTerms.HasTerms(cancellation) ? $" with the terms {cancellation.DescribeTerms()}" : "";
        return $"{what}{terms} is cancelled ({cancellation.Terms.Origin})";
    }

    private static string Describe(CorporateAction action) =>
        $"The one of {action.Date.Iso()} ({TermsAndOrigin(action)})";

    private static string TermsAndOrigin(CorporateAction action)
    {
        string[] parts = [action.DescribeTerms(), action.Terms.Origin.ToString()];
        return string.Join(", ", parts.Where(text => text.Length > 0));
    }

    /// <param name="cause">Names the doubt. A decision on the finding covers this cause with the row's terms.</param>
    private static Finding Doubt(CorporateAction row, string cause, string detail) =>
        new(FindingKind.DoubtfulCancellation, Severity.Serious, row.Security.Id, row.Date, detail)
        {
            Evidence = $"{cause} {row} {row.DescribeTerms()}",
        };
}
