using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Looks for a payment that restates other events: the value of a spin-off or rights issue, or a total of payments.
/// </summary>
internal sealed class RestatedPaymentChecks(Quotes quotes)
{
    /// <summary>A vendor values a right or a new company at prices of its own choosing.</summary>
    private const double ValuationTolerance = 0.1;

    /// <summary>Compares the event with those before it, so that a finding is dated on the last of them.</summary>
    public Finding? Check(CorporateAction action)
    {
        var recent = action.Security.Actions.Between(action.Date.AddDays(-RepeatChecks.PaymentDays), action.Date);
        if (recent.Length < 2)
        {
            return null;
        }

        var earlier = recent
            .ToArray()
            .Select(entry => entry.Value)
            .TakeWhile(other => !ReferenceEquals(other, action))
            .ToList();
        try
        {
            return AsValueOfIssue(action, earlier) ?? AsTotal(action, earlier);
        }
        catch (RefusalException)
        {
            // The checks on amounts and terms report what cannot be valued or converted.
            return null;
        }
    }

    private static Finding Restated(CorporateAction payment, string relation, List<CorporateAction> others)
    {
        var described = others.Select(other => $"{other} ({other.DescribeTerms()}; {other.Terms.Origin})");
        var detail =
            $"the {payment.Type.Name()} of {payment.Amount} on {payment.Date.Iso()} ({payment.Terms.Origin}) "
            + $"looks like {relation} {string.Join(" and ", described)}. If it is, cancel it, or it counts twice.";
        List<CorporateAction> all = [payment, .. others];
        var date = all.Max(action => action.Date);
        return new Finding(FindingKind.RepeatedPayment, Severity.Serious, payment.Security.Id, date, detail)
        {
            Evidence = string.Join("; ", all.Select(action => $"{action}, {action.DescribeTerms()}")),
        };
    }

    private Finding? AsValueOfIssue(CorporateAction action, List<CorporateAction> earlier)
    {
        foreach (var other in earlier)
        {
            var payment = RepeatChecks.IsPayment(action) ? action : other;
            var issue = RepeatChecks.IsPayment(action) ? other : action;
            if (RepeatChecks.IsPayment(payment) && IsValueOf(issue, payment))
            {
                return Restated(payment, "the value of", [issue]);
            }
        }

        return null;
    }

    private bool IsValueOf(CorporateAction issue, CorporateAction payment)
    {
        // A real dividend can come close to the value by chance, so it must match exactly, and on the day.
        var isOtherRight = payment.Type == ActionType.OtherRight;
        var isIssue = issue.Type is ActionType.Rights or ActionType.SpinOff;
        if (!isIssue || (!isOtherRight && payment.Date != issue.Date))
        {
            return false;
        }

        var security = issue.Security;
        var eve = issue.Date.AddDays(-1);
        if (quotes.FindClose(security, eve) is not { } lastClose)
        {
            return false;
        }

        var close = lastClose / security.SplitFactor(eve, issue.Date);
        var currency = security.CurrencyOn(eve);
        var value = close - new ExPrices(quotes, currency).Carry(issue, close, issue.Date);
        var tolerance = isOtherRight ? ValuationTolerance : RepeatChecks.RoundingTolerance;
        return value > 0 && Ratios.AreClose(AmountPerShare(payment, currency, issue.Date), value, tolerance);
    }

    /// <summary>Finds a payment that is the total of any two others, or of all the others.</summary>
    private Finding? AsTotal(CorporateAction action, List<CorporateAction> earlier)
    {
        var payments = earlier.FindAll(RepeatChecks.IsPayment);
        if (!RepeatChecks.IsPayment(action) || payments.Count < 2)
        {
            return null;
        }

        for (var first = 0; first < payments.Count; first++)
        {
            for (var second = first + 1; second < payments.Count; second++)
            {
                if (TotalAmong([payments[first], payments[second], action]) is { } finding)
                {
                    return finding;
                }
            }
        }

        return TotalAmong([.. payments, action]);
    }

    /// <summary>A finding if the largest of the payments is the sum of the others.</summary>
    private Finding? TotalAmong(List<CorporateAction> payments)
    {
        var last = payments[^1];
        double Amount(CorporateAction payment) => AmountPerShare(payment, last.Currency, last.Date);

        var largestFirst = payments.OrderByDescending(Amount).ToList();
        var total = largestFirst[0];
        var parts = largestFirst[1..];
        var isConverted = payments.DistinctBy(payment => Currencies.Major(payment.Currency)).Count() > 1;
        var tolerance = isConverted ? RepeatChecks.ConversionTolerance : RepeatChecks.RoundingTolerance;
        var isTotal = Ratios.AreClose(Amount(total), parts.Sum(Amount), tolerance);
        return isTotal ? Restated(total, "the total of", parts) : null;
    }

    /// <summary>A payment's amount for each share of another date, which can lie before or after its own.</summary>
    private double AmountPerShare(CorporateAction payment, string currency, DateOnly sharesOf)
    {
        var security = payment.Security;
        var splits = security.SplitFactor(payment.Date, sharesOf) / security.SplitFactor(sharesOf, payment.Date);
        return new ExPrices(quotes, currency).AmountPerShare(payment) / splits;
    }
}
