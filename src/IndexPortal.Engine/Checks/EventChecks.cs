using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>Puts each of a security's events, announced ones too, through the checks for its type.</summary>
internal sealed class EventChecks(Quotes quotes, Relatives relatives, TwoFilesCheck twoFiles)
{
    private readonly PaymentChecks payments = new(quotes);
    private readonly TermsChecks terms = new(quotes);
    private readonly RepeatChecks repeats = new(quotes, relatives);
    private readonly RestatedPaymentChecks restatements = new(quotes);
    private readonly EventRateCheck rates = new(quotes);

    public void Run(Security security, CheckWindow window, List<Finding> findings)
    {
        foreach (var (_, action) in security.Actions.Between(window.After, window.Through))
        {
            Add(RepeatChecks.IsPayment(action) ? payments.Check(action) : terms.Check(action));
            Add(repeats.Check(action) ?? restatements.Check(action) ?? twoFiles.Check(action));
            Add(rates.Check(action));
        }

        // The share count in force is multiplied by every split since its date, even one before the window.
        var countDate = security.Shares.On(window.FirstDay)?.Date ?? window.After;
        foreach (var (_, action) in security.Actions.Between(countDate, window.After))
        {
            if (action.SplitFactor != 1)
            {
                Add(repeats.Check(action));
            }
        }

        Add(terms.CheckFirstClose(security, window));

        void Add(Finding? finding)
        {
            if (finding is not null)
            {
                findings.Add(finding);
            }
        }
    }
}
