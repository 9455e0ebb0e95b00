using IndexPortal.Engine.Climate;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Carbon;

/// <summary>
/// What a review does when reweighting cannot reach its carbon target: it swaps the most intense stock for the largest
/// cleaner one of the reserve.
/// </summary>
internal sealed class StockReplacer(Portfolio portfolio, Field intensity)
{
    /// <summary>Swaps one stock. A stock that an exception includes is never swapped.</summary>
    /// <param name="waci">Where the reweighting gave up.</param>
    /// <returns>False if no swap is possible, and an exception accepts the miss.</returns>
    /// <exception cref="RefusalException">If no swap is possible, and no exception accepts the miss.</exception>
    public bool ReplaceWorst(List<Emitter> stocks, double waci, double target)
    {
        // Included stocks sort last, so the worst is one of them only if all stocks are.
        var worst = stocks.OrderBy(IsIncluded).ThenByDescending(stock => stock.Intensity).First();
        var miss =
            $"reweighting stops at a WACI of {Words.ShowBeside(waci, target, Unit.Number)} "
            + $"against a target of {Words.Show(target, Unit.Number)}";
        var joiner = IsIncluded(worst) ? null : LargestCleanerThan(worst);
        if (joiner is null)
        {
            AcceptOrRefuse(miss, excess: waci - target, worst);
            return false;
        }

        var leaver = worst.Pick.Security;
        portfolio.Replacements.Add(new Replacement(leaver.Id, joiner.Id, waci));
        portfolio.Swap(leaver, WhyOut(worst, joiner, miss), joiner, WhyIn(joiner, worst));
        return true;
    }

    private bool IsIncluded(Emitter stock) =>
        portfolio.Rulings.Exists(ruling => ruling.Kind == RulingKind.Include && ruling.Id == stock.Pick.Security.Id);

    private Security? LargestCleanerThan(Emitter worst)
    {
        var cleaner = portfolio.Reserve.Where(security => portfolio.Number(intensity, security) < worst.Intensity);
        return cleaner.MaxBy(portfolio.Ffmc);
    }

    private void AcceptOrRefuse(string miss, double excess, Emitter worst)
    {
        if (portfolio.AcceptedShortfall is not { } accepted)
        {
            throw portfolio.Refusal(
                $"{miss}, {excess.Plain()} too high, and after {Words.Count(portfolio.Swaps, "replacement")} "
                    + $"no eligible stock is left with a lower {intensity.Label} than {worst.Pick.Security.Id}. "
                    + "It needs an exception."
            );
        }

        portfolio.Warnings.Add(new ReviewWarning(portfolio.Section, $"{miss}, which {accepted.Reference} accepts", []));
    }

    private Reason WhyOut(Emitter worst, Security joiner, string miss)
    {
        var text =
            $"{miss}, and its {intensity.Label} {intensity.Show(worst.Intensity)} is the highest selected; "
            + $"{joiner.Id} replaces it";
        return new Reason(text, intensity, new Value(worst.Intensity));
    }

    private Reason WhyIn(Security joiner, Emitter worst)
    {
        var own = portfolio.Number(intensity, joiner);
        var text =
            $"it replaces {worst.Pick.Security.Id} as the largest eligible stock with a lower {intensity.Label}, "
            + intensity.Show(own);
        return new Reason(text, intensity, new Value(own), worst.Intensity.Plain());
    }
}
