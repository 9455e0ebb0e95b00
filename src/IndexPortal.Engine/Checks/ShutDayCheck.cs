using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Looks for a day whose closes are all from exchanges that were shut. An index that is calculated on every day with
/// prices would get a level for it, from one row with a wrong date.
/// </summary>
internal sealed class ShutDayCheck(Quotes quotes)
{
    public IEnumerable<Finding> Run(CheckWindow window)
    {
        var market = quotes.Market;
        foreach (var day in quotes.Rules.FollowsPrices ? market.PriceDates.Where(window.Contains) : [])
        {
            var closing = market.Securities.Where(security => security.Prices.HasClose(day));
            if (closing.Any() && closing.All(security => IsShut(security, day)))
            {
                yield return OnShutDay([.. closing], day);
            }
        }
    }

    private bool IsShut(Security security, DateOnly day) =>
        quotes.Market.Exchanges.IsOpen(security.ExchangeOn(day), day) == false;

    private Finding OnShutDay(List<Security> closing, DateOnly day)
    {
        var ids = Words.Some(closing.Select(security => security.Id));
        var exchanges = Words.Some(closing.Select(security => security.ExchangeOn(day)).Distinct());
        var detail =
            $"it would have a level on this day only because of the closes of {ids}, and the calendar has "
            + $"{exchanges} shut. If their date is wrong, withdraw them. If there was trading, list the day as open "
            + "in the holidays table.";
        return new Finding(FindingKind.ClosesOnShutDay, Severity.Serious, quotes.Rules.Id, day, detail);
    }
}
