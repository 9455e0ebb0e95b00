using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>A cap or target that a step has met, and that the review's final weights must still meet.</summary>
/// <param name="Step">The step's name in the rule book.</param>
/// <param name="Breach">Says how the weights miss it, or gives null if they do not.</param>
internal sealed record WeightLimit(string Section, string Step, Func<FinalWeights, string?> Breach)
{
    /// <summary>
    /// A warning for the review's report. It waits here for the final weights, because a swap starts the weighting
    /// again and would leave it out of date.
    /// </summary>
    public ReviewWarning? Warning { get; init; }

    /// <summary>Says how the weights with whole shares miss it, if that is worth a warning.</summary>
    public Func<FinalWeights, string?>? BreachByRounding { get; init; }

    /// <summary>An entry that only warns.</summary>
    public static WeightLimit Warns(string step, ReviewWarning warning) =>
        new(warning.Rule, step, _ => null) { Warning = warning };
}

/// <summary>
/// The weights that a review's shares and factors give at the pricing date's closes, after every step.
/// A later step can undo what an earlier one achieved, so each limit is tested on these once more.
/// </summary>
internal sealed class FinalWeights
{
    /// <summary>Turning weights into factors and back leaves errors far below this part of a figure.</summary>
    private const double Noise = 1e-9;

    private FinalWeights(List<(Security Security, double Size)> sizes)
    {
        var total = sizes.Sum(stock => stock.Size);
        Stocks = sizes.ConvertAll(stock => (stock.Security, stock.Size / total));
    }

    /// <summary>Each stock with its weight, in order of id.</summary>
    public IReadOnlyList<(Security Security, double Weight)> Stocks { get; }

    /// <summary>Tests every limit, and makes the review report the figures of its final weights.</summary>
    /// <param name="final">The composition, in which the caps that wait for the effective date are set already.</param>
    /// <exception cref="RefusalException">If a limit is missed, unless an exception accepts that.</exception>
    public static void Verify(Portfolio portfolio, Basket final)
    {
        var tested = Of(WithoutRounding(portfolio, final), portfolio);
        foreach (var limit in portfolio.Limits)
        {
            if (limit.Warning is { } warning)
            {
                portfolio.Warnings.Add(warning);
            }

            if (limit.Breach(tested) is { } breach)
            {
                AcceptOrRefuse(portfolio, limit, breach);
            }
            else if (limit.BreachByRounding?.Invoke(Of(final, portfolio)) is { } rounded)
            {
                var text = $"once shares are whole, {rounded}; give '{limit.Step}' a larger 'buffer'";
                portfolio.Warnings.Add(new ReviewWarning(limit.Section, text, []));
            }
        }

        portfolio.ReportOn?.Invoke(Of(final, portfolio));
    }

    /// <summary>Whether a value is above a limit by more than the noise of the arithmetic.</summary>
    public static bool Exceeds(double value, double limit) => value > limit + (Noise * Math.Abs(limit));

    /// <summary>The figure that a step worked out, unless the final weights really give another.</summary>
    public static double Revised(double figure, double final) =>
        Exceeds(final, figure) || Exceeds(figure, final) ? final : figure;

    /// <summary>The weighted average of a figure.</summary>
    public double Average(Func<Security, double> figure) => Stocks.Sum(stock => stock.Weight * figure(stock.Security));

    /// <summary>What some of the stocks weigh together.</summary>
    public double WeightOf(Func<Security, bool> isIn) => Average(security => isIn(security) ? 1 : 0);

    /// <summary>Says that the heaviest stock weighs more than the cap. Null if it does not.</summary>
    public string? StockAboveCap(double cap) => AboveCap(security => security.Id, cap);

    /// <summary>Says that the heaviest group weighs more than the cap. Null if it does not.</summary>
    public string? AboveCap(Func<Security, string> groupOf, double cap)
    {
        var totals = Stocks.AggregateBy(stock => groupOf(stock.Security), 0.0, (sum, stock) => sum + stock.Weight);
        var (name, weight) = totals.MaxBy(total => total.Value);
        return Exceeds(weight, cap)
            ? $"{name} weighs {Words.ShowBeside(weight, cap, Unit.Fraction)} against a cap of {cap.Percent()}"
            : null;
    }

    private static FinalWeights Of(Basket basket, Portfolio portfolio)
    {
        var pricing = portfolio.Dates.Pricing;
        return new([.. basket.Positions.Select(held => (held.Security, held.ValueOn(portfolio.Quotes, pricing)))]);
    }

    /// <summary>
    /// The composition as it would be with fractions of shares. A stock at its cap is above it half the time once its
    /// shares are whole, which is no breach. The caps of the effective date are set anew, since they react to rounding.
    /// </summary>
    private static Basket WithoutRounding(Portfolio portfolio, Basket final)
    {
        if (portfolio.Picks.TrueForAll(pick => pick.RoundedBy == 1))
        {
            return final;
        }

        var priced = portfolio.ToBasket();
        Position[] positions =
        [
            .. priced.Positions.Zip(portfolio.Picks, (held, pick) =>
                held with
                {
                    Shares = held.Shares / pick.RoundedBy,
                }
            ),
        ];
        var asIfEffectiveNow = portfolio.Dates with { Effective = portfolio.Dates.Pricing };
        return new Reviewer(portfolio.Quotes).Finish(asIfEffectiveNow, priced with { Positions = positions });
    }

    private static void AcceptOrRefuse(Portfolio portfolio, WeightLimit limit, string breach)
    {
        var miss = $"the steps after '{limit.Step}' undo it: in the final weights {breach}";
        if (portfolio.AcceptedShortfall is not { } accepted)
        {
            throw portfolio.Dates.Refusal(
                limit.Section,
                $"{miss}. Change the order or the limits of the steps, or ask for an exception."
            );
        }

        portfolio.Warnings.Add(new ReviewWarning(limit.Section, $"{miss}, which {accepted.Reference} accepts", []));
    }
}
