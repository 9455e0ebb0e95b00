using IndexPortal.Engine.Market;
using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>The live index's weights at the pricing date's closes, against which turnover is measured.</summary>
/// <param name="Stocks">The weight of each selected stock, which is 0 for a newcomer.</param>
/// <param name="Leavers">What the constituents that are not selected weigh together.</param>
internal sealed record LiveWeights(double[] Stocks, double Leavers)
{
    /// <summary>Whatever is sold is also bought, so the differences add up to twice the one-way turnover.</summary>
    public const double Ways = 2;

    /// <summary>The live weights. Null at a launch.</summary>
    public static LiveWeights? Of(ParentIndex parent)
    {
        var portfolio = parent.Portfolio;
        var live = portfolio.Live;
        if (live.Positions.Length == 0)
        {
            return null;
        }

        var values = new OrderedDictionary<Security, double>();
        foreach (var held in live.Positions)
        {
            // A review that is priced late meets the shares of a later day, and companies spun off since.
            var security = held.Security;
            var splitSince = security.SplitFactor(portfolio.Dates.Pricing, portfolio.LiveDate);
            var isListed = portfolio.Quotes.FindClose(security, portfolio.Dates.Pricing) is not null;
            values[security] = isListed ? held.ValueAt(portfolio.Price(security)) / splitSince : 0;
        }

        var total = live.Checked(values.Values.Sum(), portfolio.Dates.Pricing);
        double[] stocks = [.. parent.Stocks.Select(stock => values.GetValueOrDefault(stock) / total)];
        var leavers = values.Keys.Except(parent.Stocks).Sum(leaver => values[leaver] / total);
        return new LiveWeights(stocks, leavers);
    }

    /// <summary>The one-way turnover that leads to some weights.</summary>
    public double TurnoverTo(double[] weights)
    {
        var moved = weights.Zip(Stocks, (wanted, held) => Math.Abs(wanted - held)).Sum();
        return (moved + Leavers) / Ways;
    }

    /// <summary>What a limit on one-way turnover leaves for the selected stocks, once the leavers are sold.</summary>
    public DistanceLimit Distance(double turnover) => new(Stocks, (Ways * turnover) - Leavers);
}
