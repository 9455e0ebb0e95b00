using IndexPortal.Engine;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Announcements;

/// <summary>
/// Puts a change into the words of a notice. It never quotes an adjustment's own account,
/// which can hold a research value.
/// </summary>
/// <param name="rulings">The index's approved exceptions.</param>
internal sealed class EventWording(EventChange change, RuleBook rules, IReadOnlyList<Ruling> rulings)
{
    private const int FingerprintLength = 16;
    private const int RatioDecimals = 6;
    private const int PriceDecimals = 4;

    /// <summary>Two prices that differ by less than this part are the same.</summary>
    private const double SamePrice = 1e-9;

    public string Name => NameOf(change.Security);

    public IReadOnlyList<NoticedEvent> Events => [.. change.Causes.SelectMany(EventsOf).Distinct()];

    /// <summary>
    /// A hash of what the notice says. It does not change with prices, so a notice is amended only when there is news.
    /// </summary>
    public string Fingerprint => Packed.Hash(change.Day, Events, Causes, Treatment)[..FingerprintLength];

    /// <summary>What happens to the security in this index, without the figures that move with prices.</summary>
    public string Treatment
    {
        get
        {
            if (!change.IsWorkedOut)
            {
                return "Its treatment cannot be worked out from the data so far, and follows in another notice.";
            }

            var sentences = OwnTreatment().Concat(change.Received.Select(Receipt)).ToList();
            if (sentences.Count == 0)
            {
                return "No adjustment is made.";
            }

            var treatment = string.Join(' ', sentences);
            return change.IsPending ? $"In the composition announced for the coming review: {treatment}" : treatment;
        }
    }

    private string Causes => string.Join(" and ", change.Causes.Select(Describe));

    public static string Kinds(IEnumerable<NoticedEvent> events) =>
        string.Join(" and ", events.Select(noticed => noticed.Type.Replace('_', ' ')).Distinct());

    public string Summary(bool isApplied)
    {
        var outlook = change.IsWorkedOut ? "to be applied" : "expected";
        var verb = isApplied ? "applied" : outlook;
        return $"{Name}: {Causes}, {verb} at the open of {Announcer.Day(change.Day)}.";
    }

    /// <summary>A paragraph with the figures that move with prices, or null if there are none.</summary>
    public string? Figures(bool isApplied)
    {
        var figures = EachFigure().ToList();
        var basis = isApplied ? "As applied" : "For indication, on the latest closes";
        return figures.Count == 0 ? null : $"{basis}: {string.Join("; ", figures)}.";
    }

    private static string Price(double price, string currency) =>
        $"{Decimals.Round(price, PriceDecimals).Plain()} {currency}";

    private static string Describe(ChangeCause cause)
    {
        var terms = string.Join("; ", cause.Actions.Select(Terms).Where(text => text.Length > 0));
        var kind = cause.Type.Replace('_', ' ');
        return terms.Length == 0 ? $"{kind} under {cause.Rule}" : $"{kind} ({terms}) under {cause.Rule}";
    }

    private static string Terms(CorporateAction action) =>
        action.Type == ActionType.Bid
            ? $"{action.DescribeTerms()}, unconditional on {Announcer.Day(action.Date)}".TrimStart(',', ' ')
            : action.DescribeTerms();

    private IEnumerable<NoticedEvent> EventsOf(ChangeCause cause) =>
        cause
            .Actions.Select(action => action.Date)
            .DefaultIfEmpty(change.Day)
            .Select(date => new NoticedEvent(cause.Type, date));

    private string NameOf(Security security) => security.NameOn(change.Day).ReplaceLineEndings(" ");

    private IEnumerable<string> EachFigure()
    {
        if (change is { ChangesPrice: true, Before: { } before, After: { } after })
        {
            var adjusted = Price(after.Close, after.Currency);
            yield return $"the close of {Price(before.Close, before.Currency)} becomes {adjusted}";
        }

        if (change.Exit is { } exit)
        {
            yield return $"the exit price is {Price(exit.Close, exit.Currency)}";
        }

        foreach (var received in change.Received)
        {
            yield return $"the index has {received.After.Shares.Plain()} shares of {NameOf(received.Security)}";
        }

        if (change is { DivisorBefore: { } old, DivisorAfter: { } next })
        {
            yield return old == next
                ? "the divisor is unchanged"
                : $"with all of that day's events the divisor goes from {old.Plain()} to {next.Plain()}";
        }
    }

    private IEnumerable<string> OwnTreatment()
    {
        if (change.Leaves)
        {
            yield return $"It leaves the index{ExitTerms()}.";
        }

        if (change.Joins)
        {
            yield return "It joins the index.";
        }

        if (change is not { Before: { } before, After: { } after })
        {
            yield break;
        }

        if (change.ChangesShares)
        {
            yield return SharesTreatment(before, after);
        }

        if (change.ChangesFreeFloat)
        {
            yield return $"Its free float becomes {FreeFloats.Show(rules, after.FreeFloat)}.";
        }

        if (change.ChangesPrice)
        {
            yield return change.ChangesShares
                ? "Its last close is adjusted."
                : "Its last close is adjusted; its shares stay.";
        }

        if (change.Suspends)
        {
            yield return "It does not trade, and stays in the index for now.";
        }
    }

    /// <summary>
    /// Says how the shares change. An event with terms is told as a ratio, which still holds if a review changes the
    /// shares first.
    /// </summary>
    private string SharesTreatment(Constituent before, Constituent after)
    {
        var followsTerms = change.Causes.All(cause => cause.Actions.Count > 0) && before.Shares > 0;
        if (!followsTerms)
        {
            return $"Its shares in the index become {after.Shares.Plain()}.";
        }

        var ratio = Decimals.Round(after.Shares / before.Shares, RatioDecimals);
        return $"Its shares in the index are multiplied by {ratio.Plain()}.";
    }

    private string ExitTerms()
    {
        var exception = rulings
            .Where(ruling => ruling.Kind is RulingKind.RemovalTerms or RulingKind.BidTreatment)
            .LastOrDefault(ruling => ruling.Id == change.Security.Id && ruling.Expires >= change.Day);
        var byException = exception is null ? "" : $", with the exception to {exception.Describe()}";
        return ExitPrice() + byException;
    }

    private string ExitPrice()
    {
        if (change.Exit is not { } exit)
        {
            return "";
        }

        if (change.Actions.Any(action => action.Type == ActionType.Bid) && change.Received.Count > 0)
        {
            return " in exchange for the buyer's shares";
        }

        if (exit.Close == 0)
        {
            return " at a price of zero";
        }

        var hasGivenPrice = change.Actions.Any(action => action is { Type: ActionType.Removal, Terms.Price: not null });
        var isLastClose = Math.Abs(exit.Close - exit.Open) <= SamePrice * exit.Open;
        return isLastClose && !hasGivenPrice ? " at its last close" : " at the price set";
    }

    private string Receipt(SharesReceived received)
    {
        var name = NameOf(received.Security);
        if (!received.IsNew)
        {
            return $"The index receives more shares of its constituent {name}.";
        }

        return received.After.Close == 0
            ? $"{name} joins the index at no value; whether it stays is settled after its first close."
            : $"{name} joins the index.";
    }
}
